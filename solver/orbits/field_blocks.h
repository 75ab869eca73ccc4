/* The unknown coefficients of a tangent field, in blocks that can be solved for one by one. */
#ifndef CRITD_SOLVER_ORBITS_FIELD_BLOCKS_H
#define CRITD_SOLVER_ORBITS_FIELD_BLOCKS_H

#include "solver/orbits/term_matrix.h"

/* The coefficient of x_k d/dx_j has the index k n + j, where x_n stands for 1. */
typedef struct {
    uint32_t index;
    uint32_t block; /* its first index, so that the order is the same for all random choices */
    uint64_t weight;
} unknown;

/* A new array of all n (n + 1), block by block. */
unknown *list_unknowns(const term_matrix *span, uint64_t *state);

static inline size_t block_size(const unknown *first, const unknown *end) {
    size_t size = 1;
    while (first + size < end && first[size].block == first->block)
        size++;
    return size;
}

#endif
