/* Local minimisation in floating point, by NLopt's SLSQP [Kraft88]. */
#ifndef CRITD_SOLVER_LOCAL_DESCENT_H
#define CRITD_SOLVER_LOCAL_DESCENT_H

#include "solver/presolve/program.h"

/* Moves x towards a local minimum within `bounds`, and returns whether it ends nearly feasible. A
 * variable's size is taken to be at least its entry in `units`. */
bool descend(double *x, const program *p, const interval *bounds, const double *units,
             double *work);

/* Whether no row is violated by much, against the size of its terms. */
bool is_nearly_feasible(const program *p, const double *x, const double *units);

#endif
