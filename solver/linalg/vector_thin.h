/* Products of few terms for primes below 2^16, where reducing a sum costs more than making it. A is
 * split into bytes, against B and 256 B, so that there is one short sum to reduce. */
#ifndef CRITD_SOLVER_LINALG_VECTOR_THIN_H
#define CRITD_SOLVER_LINALG_VECTOR_THIN_H

#include "solver/linalg/vector_tile.h"

/* A term is below 2^24, so up to 127 would fit. Fewer rows of C do not repay the packing of B. */
enum { THIN_DEPTH = 24, THIN_LEAST_ROWS = 8 };

/* The quotient is below 2^16, so single precision gets it to within 0.51. */
SIMD_INLINE words reduce_short_sum(words sum, const modulus *mod) {
    const words p = broadcast(mod->p);
    const floats quotient = __builtin_convertvector((signed_words)sum, floats) * mod->reciprocal;
    return make_positive(sum - round_to_words(quotient) * p, p);
}

SIMD_INLINE void thin_pack_a(words *packed, row_set a, size_t k, size_t count) {
    for (size_t l = 0; l < k; l++) {
        const words x = load_first(row_at(a, l), count);
        packed[l] = (x | x << 8) & 0x00FF00FF;
    }
}

/* Negated, so that sums start from C. */
SIMD_INLINE void thin_pack_b(words *packed, row_set b, size_t k, size_t width, const modulus *mod) {
    const words p = broadcast(mod->p);
    for (size_t l = 0; l < k; l++) {
        const residue *row = row_at(b, l);
        for (size_t j = 0; j < width; j += LANES) {
            const words x = load_first(row + j, width - j);
            packed[j / LANES * k + l] =
                (-centre(x, p) & 0xFFFF) | -centre(reduce_short_sum(x << 8, mod), p) << 16;
        }
    }
}

SIMD_INLINE void thin_tile(const tile *work, int rows, const modulus *mod) {
    const words *b = work->b + work->column / LANES * work->steps;
    const uint32_t *a = work->a;
    words sums[LANES];
#pragma GCC unroll 16
    for (int r = 0; r < rows; r++)
        sums[r] = load_first(work->c[r] + work->column, work->count);
    for (size_t step = 0; step < work->steps; step++, a += LANES)
#pragma GCC unroll 16
        for (int r = 0; r < rows; r++)
            sums[r] += pair_products(broadcast(a[r]), b[step]);
#pragma GCC unroll 16
    for (int r = 0; r < rows; r++)
        store_first(work->c[r] + work->column, reduce_short_sum(sums[r], mod), work->count);
}

#endif
