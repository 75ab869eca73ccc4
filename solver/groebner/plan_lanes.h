/* Single lanes of a plan. */
#ifndef CRITD_SOLVER_GROEBNER_PLAN_LANES_H
#define CRITD_SOLVER_GROEBNER_PLAN_LANES_H

#include "solver/groebner/plan.h"

/* The first load of a lane or of a later one. */
size_t plan_first_load(const reduction_plan *plan, size_t lane);

/* One row in scalar arithmetic, for when too few rows would share a vector. */
void plan_run_lane(residue *out, const reduction_plan *plan, const groebner_basis *basis,
                   size_t lane);

#endif
