/* The values that a fit approaches where its variables run off, or leave the feasible set. */
#ifndef CRITD_SOLVER_MODEL_BOUNDARY_H
#define CRITD_SOLVER_MODEL_BOUNDARY_H

#include "solver/model/closure.h"
#include "solver/model/local_optima.h"

/* It must not move. */
typedef struct {
    graph_closure closure;
    optimum_search search; /* no limit is better than its best point, if it has one */
    bool is_limit;         /* true proves that feasible points approach that point */
} boundary_optimum;

/* `is_limit` is only sought if the point is better than the best `inside`. A failure sticks to the
 * geometry of `result->search`. */
void find_boundary_optimum(boundary_optimum *result, const optimum_search *inside,
                           bool to_infinity);
void boundary_optimum_clear(boundary_optimum *result);

#endif
