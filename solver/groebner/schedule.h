/* Orders the reducers of a plan into as few passes as it can. */
#ifndef CRITD_SOLVER_GROEBNER_SCHEDULE_H
#define CRITD_SOLVER_GROEBNER_SCHEDULE_H

#include "solver/groebner/plan.h"

/* `groups` has a pass for each block and multiplier, with its reducers by decreasing pivot; the
 * pivot columns are in decreasing order too. Sets the plan's passes to pieces of those. */
void plan_schedule(reduction_plan *plan, const plan_pass *groups, size_t group_count,
                   const poly_block *blocks);

#endif
