/* Multiplication by one variable in the quotient, for many elements at a time. */
#ifndef CRITD_SOLVER_FGLM_MULTIPLICATION_MAP_H
#define CRITD_SOLVER_FGLM_MULTIPLICATION_MAP_H

#include "solver/fglm/quotient.h"

typedef struct {
    const modulus *mod;
    chain_matrix matrix;
    uint32_t *units; /* by chain: the column of its row's only entry if that is 1, or NO_INDEX */
} multiplication_map;

void multiplication_map_init(multiplication_map *times, groebner_basis *basis,
                             const staircase *stairs, size_t variable);
void multiplication_map_clear(multiplication_map *times);

/* The rows of `out` and `vectors` do not overlap. */
void multiplication_map_apply(row_set out, const multiplication_map *times, row_set vectors,
                              size_t count);

#endif
