/* Turns the strings of a statement into its conditions. */
#ifndef CRITD_SOLVER_PARSE_SOURCES_H
#define CRITD_SOLVER_PARSE_SOURCES_H

#include "solver/parse/statement.h"

/* Replaces each source by one for each of its conditions, with `parsed` set, and refuses those that
 * its role, the field or the outputs do not allow. */
bool sources_split(problem_statement *statement, critd_error *error);

#endif
