/* From a problem to its solution: the solver's entry point. */
#ifndef CRITD_SOLVER_SOLVE_H
#define CRITD_SOLVER_SOLVE_H

#include "solver/base/environment.h"
#include "solver/base/error.h"
#include "solver/problem/problem.h"
#include "solver/solution.h"

/* `solution` is initialised even on failure: release it with solution_clear. `listener` may be
 * NULL. */
bool solve_problem(critd_solution *solution, const critd_problem *problem,
                   const solution_listener *listener, const solver_environment *environment,
                   critd_error *error);

#endif
