/* Bounds on variables whose own powers outgrow the other terms of a polynomial. */
#ifndef CRITD_SOLVER_PRESOLVE_GROWTH_H
#define CRITD_SOLVER_PRESOLVE_GROWTH_H

#include "solver/interval/sparse.h"

/* Shrinks the unbounded sides of the box, keeping its points with sign * poly <= level. */
void bound_by_growth(interval *box, int variable_count, const sparse_poly *poly, int sign,
                     double level);

#endif
