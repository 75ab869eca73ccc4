/* The critical points of a potential over Q, by multipliers. */
#ifndef CRITD_SOLVER_MODEL_CRITICAL_POINTS_H
#define CRITD_SOLVER_MODEL_CRITICAL_POINTS_H

#include "solver/model/trial.h"

/* The task's `multiplied` equations may be more than their `rank`. Short combinations then stand
 * for them, once they give as many points as random ones do modulo a random prime. `answer` is
 * initialised, and has a parametrization unless its dimension is positive. */
void solve_by_multipliers(algebra_answer *answer, lagrange_task task, slong rank, geometry *space);

#endif
