/* Proved bounds from approximate multipliers [NS04].
 * For any multipliers, the target is their sum of the cuts plus a remainder, and the box bounds
 * both. Poor multipliers give a weak bound, never a wrong one. */
#ifndef CRITD_SOLVER_RELAXATION_DUAL_BOUND_H
#define CRITD_SOLVER_RELAXATION_DUAL_BOUND_H

#include "solver/relaxation/relaxation.h"

/* A lower bound of sign * node from the relaxation's multipliers. With NO_NODE it is one of zero,
 * so a positive bound shows that the box holds no point. */
double dual_bound(relaxation *r, int node, double sign);

/* The same over Q, after correcting the multipliers so that remainders which are nearly zero
 * vanish. It can meet the optimum exactly, and copes with unbounded columns. Fails if infinite. */
bool exact_dual_bound(fmpq_t bound, relaxation *r, int node, double sign);

/* Reduced-cost tightening, once `node` has been minimised: shrinks the box to the points at which
 * the node does not exceed its upper end. */
void tighten_by_multipliers(relaxation *r, int node);

/* For each node, its weight in the remainder. Sums are opened, and their constants are added to
 * `constant`. Release with flint_free. */
interval *dual_remainder(interval *constant, const relaxation *r, int node, double sign);

#endif
