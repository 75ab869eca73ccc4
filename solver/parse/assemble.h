/* Expands the measured sources of a statement into a problem. */
#ifndef CRITD_SOLVER_PARSE_ASSEMBLE_H
#define CRITD_SOLVER_PARSE_ASSEMBLE_H

#include "solver/parse/statement.h"

/* `problem` is initialised only on success. */
bool assemble_problem(critd_problem *problem, const problem_statement *statement,
                      critd_error *error);
/* Meets the same errors, but only replaces the bounds on the texts' sizes by their true values. */
bool assemble_measures(problem_statement *statement, critd_error *error);

#endif
