/* The unsolved critical ideal, as a part of a script. */
#ifndef CRITD_API_EXPORT_IDEAL_H
#define CRITD_API_EXPORT_IDEAL_H

#include "api/export/script.h"

/* Models and parameters are solved through several ideals, none of which stands for them alone. */
bool has_one_critical_ideal(const critd_problem *problem);

/* Begins the script and defines the ideal. On failure nothing is written or left to clear. */
bool script_begin_with_ideal(export_script *script, FILE *out, const export_format *format,
                             const critd_problem *problem, critd_error *error);

#endif
