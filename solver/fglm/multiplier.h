/* Multiplication by one variable in the quotient, for many elements at a time. */
#ifndef CRITD_SOLVER_FGLM_MULTIPLIER_H
#define CRITD_SOLVER_FGLM_MULTIPLIER_H

#include "solver/fglm/quotient.h"

typedef struct {
    const modulus *mod;
    chain_matrix matrix;
    uint32_t *units; /* by chain: the column of its row's only entry if that is 1, or NO_INDEX */
} multiplier;

void multiplier_init(multiplier *times, groebner_basis *basis, const staircase *stairs,
                     size_t variable);
void multiplier_clear(multiplier *times);

/* The rows of `out` and `vectors` do not overlap. */
void multiplier_apply(row_set out, const multiplier *times, row_set vectors, size_t count);

#endif
