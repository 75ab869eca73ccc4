/* Several exchanges at once, as Lehmer's method takes several steps of Euclid's algorithm.
 *
 * What an exchange does depends only on the columns that leave. So the exchanges run on a small
 * matrix of those columns, which also records them as a matrix of short polynomials in T, and that
 * is applied to the rest by fast multiplication. */
#ifndef CRITD_SOLVER_FGLM_LEAP_H
#define CRITD_SOLVER_FGLM_LEAP_H

#include "solver/fglm/leap_factors.h"

/* Zero-initialise it. */
typedef struct {
    leap_factors now, next; /* the next may be known before the call that takes that leap */
    convolution_panels panels;
    size_t leaps; /* so far */
} leap_state;

/* Returns false, with the basis unchanged, if no leap would pay or a rank falls short. After a
 * leap, the basis may change only by another call of this. */
bool chain_basis_leap(chain_basis *chains, leap_state *state);
void leap_state_clear(leap_state *state);

#endif
