/* Splits the text of a constraint into its conditions. */
#ifndef CRITD_SOLVER_PARSE_CONSTRAINT_H
#define CRITD_SOLVER_PARSE_CONSTRAINT_H

#include "solver/parse/sides.h"

/* `declared` may be empty. The sides are not parsed. Every error has a column. */
bool constraint_split(const char *text, const variable_table *declared, condition_listener listener,
                      critd_error *error);
/* The condition `name` >= `bound` or <=, as `sign` says. */
bool constraint_bound(const char *name, token_kind sign, const char *bound,
                      const variable_table *declared, condition_listener listener,
                      critd_error *error);

/* The bytes of "subject to", "s.t." or the like at the start of the text, with its colon; or 0. */
size_t constraint_lead_in(const char *text);

#endif
