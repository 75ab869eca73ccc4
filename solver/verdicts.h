/* The verdicts of a solution, and what stands in for the solution until it is finished. */
#ifndef CRITD_SOLVER_VERDICTS_H
#define CRITD_SOLVER_VERDICTS_H

#include "solver/solution.h"

/* Tells the listener what holds before any work: the verdicts asked for lie between the infinities.
 * Only the problem's variables and options are read. */
void announce_open_verdicts(const critd_problem *problem, const solution_listener *listener);

/* Finds those that the problem's outputs name. `listener` may be NULL. */
bool solve_verdicts(critd_solution *solution, const critd_problem *problem,
                    const solution_listener *listener, const solver_environment *environment,
                    critd_error *error);

#endif
