/* The infimum of any polynomial problem over Q, by algebra alone. */
#ifndef CRITD_SOLVER_INFIMUM_INFIMUM_H
#define CRITD_SOLVER_INFIMUM_INFIMUM_H

#include "solver/base/environment.h"
#include "solver/verdict/verdict.h"

/* Treats every variable as real. `result` comes initialised. It is settled on success; on failure,
 * such as "over_budget", it is enclosed by what was found. `listener` may be NULL. */
bool algebraic_infimum(verdict *result, const critd_problem *problem,
                       const verdict_listener *listener, const solver_environment *environment,
                       critd_error *error);

#endif
