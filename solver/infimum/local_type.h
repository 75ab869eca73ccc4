/* Whether a degenerate or singular critical point is a local minimum or maximum. */
#ifndef CRITD_SOLVER_INFIMUM_LOCAL_TYPE_H
#define CRITD_SOLVER_INFIMUM_LOCAL_TYPE_H

#include "solver/base/environment.h"
#include "solver/points/real_points.h"

/* For the points of one problem, which share a budget so that a cheap job stays cheap. */
typedef struct {
    const critd_problem *problem;
    solver_environment environment;
    double work_left;
    const char *doubt; /* static; NULL if all that was decided is proved */
} local_decider;

local_decider local_decider_new(const critd_problem *problem, int threads);

/* As `decide_local` of a real_point_task, for a point that is isolated in its critical ideal. */
local_type decide_local_type(void *context, algebraic_point *point, formula_graph *graph,
                             const bool *is_tight);

#endif
