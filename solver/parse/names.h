/* Finds the variables of a problem that lists none, and refuses names that may mean something
 * else. Give every polynomial to names_collect, then call names_check. */
#ifndef CRITD_SOLVER_PARSE_NAMES_H
#define CRITD_SOLVER_PARSE_NAMES_H

#include "solver/parse/lexer.h"
#include "solver/parse/variables.h"

typedef struct {
    slong source; /* the polynomial where the name first appears */
    long column;
    bool stands_alone;   /* somewhere, no bracket follows it */
    bool takes_argument; /* somewhere, a bracket with only a name in it follows */
} name_use;

/* Zero-initialise all but `table`, which starts empty. */
typedef struct {
    variable_table *table;
    name_use uses[LIMIT_VARIABLES];
} name_census;

/* `source` numbers the text, for names_check to say where a fault is. */
bool names_collect(name_census *census, const char *text, slong source, critd_error *error);
/* On success the table is in natural order. On failure `source` is that of the fault. */
bool names_check(name_census *census, slong *source, critd_error *error);

/* Fails if the name is that of a well-known function or irrational constant. */
bool names_refuse_reserved(const token *name, critd_error *error);

#endif
