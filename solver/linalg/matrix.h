/* Dense matrices modulo a prime, on the kernel in use and on OpenMP's threads. */
#ifndef CRITD_SOLVER_LINALG_MATRIX_H
#define CRITD_SOLVER_LINALG_MATRIX_H

#include "solver/linalg/kernel.h"

/* For plain loops that only move or add. A clone is chosen before ThreadSanitizer is ready. */
#if defined(__x86_64__) && !defined(CRITD_NO_CLONES)
#define WIDEST_VECTORS __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define WIDEST_VECTORS
#endif

static inline size_t divide_up(size_t count, size_t unit) {
    return (count + unit - 1) / unit;
}

static inline size_t round_up(size_t count, size_t unit) {
    return divide_up(count, unit) * unit;
}

/* Leaves a vector of slack after a row, and is an odd number of cache lines, so that a column does
 * not fall into one cache set. */
static inline size_t padded_stride(size_t width) {
    return round_up(width + VECTOR_LANES, VECTOR_LANES) | VECTOR_LANES;
}

void matrix_subtract_product(const product *task, const modulus *mod);

/* The first column with a nonzero entry, or `length`. */
size_t row_leading_column(const residue *row, size_t length);

#endif
