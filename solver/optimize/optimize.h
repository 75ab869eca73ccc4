/* The infimum of a problem, by whichever method suits it. */
#ifndef CRITD_SOLVER_OPTIMIZE_OPTIMIZE_H
#define CRITD_SOLVER_OPTIMIZE_OPTIMIZE_H

#include "solver/base/environment.h"
#include "solver/verdict/verdict.h"

/* `result` comes initialised. It is left enclosed only where the problem's `gap` allows that, or no
 * method can go on. `listener` may be NULL. */
bool find_infimum(verdict *result, const critd_problem *problem, const verdict_listener *listener,
                  const solver_environment *environment, critd_error *error);

#endif
