/* The real points of a result, as lists of rational numbers in another system's language. */
#ifndef CRITD_API_EXPORT_POINTS_H
#define CRITD_API_EXPORT_POINTS_H

#include "api/export/script.h"

/* Goes after a ring. Writes nothing for a format that holds only one list. */
void script_add_points(export_script *script, const json_t *result);

#endif
