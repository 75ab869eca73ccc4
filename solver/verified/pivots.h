/* The numerical rank of a Jacobian. It only chooses what to try, and decides nothing. */
#ifndef CRITD_SOLVER_VERIFIED_PIVOTS_H
#define CRITD_SOLVER_VERIFIED_PIVOTS_H

#include "solver/interval/sparse.h"

/* Chooses polynomials, and as many variables, with a well-conditioned Jacobian at x, by complete
 * pivoting. Variables with the scale 0 are left out. Returns how many. */
int choose_pivots(int *rows, int *columns, const sparse_poly *polys, int count, const double *x,
                  const double *scales, int variable_count);

#endif
