/* Forward and backward interval propagation, or HC4 [BGGP99]. */
#ifndef CRITD_SOLVER_INTERVAL_PROPAGATION_H
#define CRITD_SOLVER_INTERVAL_PROPAGATION_H

#include "solver/interval/graph.h"

/* The stated range of each node. Release with flint_free. */
interval *graph_stated_box(const graph *g);

/* Shrinks the box, keeping every point whose nodes all lie in it. Returns false if there is none.
 * Adds the cost to `work`, in the units of a work_budget. */
bool propagate(interval *box, const graph *g, double *work);

#endif
