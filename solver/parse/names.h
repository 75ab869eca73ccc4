/* Finds the variables of a problem that lists none, and refuses names that may mean something
 * else. Give every condition to names_collect, then call names_check. */
#ifndef CRITD_SOLVER_PARSE_NAMES_H
#define CRITD_SOLVER_PARSE_NAMES_H

#include "solver/parse/condition.h"
#include "solver/parse/variables.h"

typedef struct name_census name_census;

/* The names that the table already has are declared, and pass every check. Release the census with
 * flint_free. */
name_census *names_begin(variable_table *table);
/* `source` numbers the text, for names_check to say where a fault is. */
bool names_collect(name_census *census, const condition *text, slong source, critd_error *error);
/* On success the table is in natural order. On failure `source` is that of the fault. */
bool names_check(name_census *census, slong *source, critd_error *error);

#endif
