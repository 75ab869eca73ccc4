/* Several steps at once, as Lehmer's method takes several steps of Euclid's algorithm.
 *
 * What a Krylov step does depends only on the columns that leave. So the steps run on a small
 * matrix of those columns, which also records them as a matrix of short polynomials in T, and that
 * is applied to the rest by fast multiplication. */
#ifndef CRITD_SOLVER_FGLM_BLOCKED_STEPS_H
#define CRITD_SOLVER_FGLM_BLOCKED_STEPS_H

#include "solver/fglm/transition_matrix.h"

/* Zero-initialise it. */
typedef struct {
    /* The next may be known before the call that applies it. */
    transition_matrix now, next;
    convolution_panels panels;
    size_t blocks; /* so far */
} blocked_steps;

/* Returns false, with the basis unchanged, if no block of steps would pay or a rank falls short.
 * After a block of steps, the basis may change only by another call of this. */
bool krylov_blocked_steps(krylov_basis *chains, blocked_steps *state);
void blocked_steps_clear(blocked_steps *state);

#endif
