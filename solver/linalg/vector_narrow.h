/* Products for primes below 2^16. B is split into bytes, so that PACKED_DEPTH terms fit a 32-bit
 * sum. */
#ifndef CRITD_SOLVER_LINALG_VECTOR_NARROW_H
#define CRITD_SOLVER_LINALG_VECTOR_NARROW_H

#include "solver/linalg/vector_halves.h"

enum { NARROW_TERMS = 2 };

SIMD_INLINE void narrow_pack_a(words *packed, row_set a, size_t k, size_t count, words p) {
    for (size_t l = 0; l < k; l += 2)
        packed[l / 2] = pair_of_rows(a, l, k, count, p);
}

SIMD_INLINE void narrow_pack_b(words *packed, row_set b, size_t k, size_t width, words p) {
    size_t panel = k + k % 2;
    for (size_t l = 0; l < k; l += 2)
        for (size_t j = 0; j < width; j += LANES) {
            words pair = pair_of_rows(rows_from(b, 0, j), l, k, width - j, p);
            packed[j / LANES * panel + l] = pair & 0x00FF00FF;
            packed[j / LANES * panel + l + 1] = (words)((signed_halves)pair >> 8);
        }
}

SIMD_INLINE void narrow_tile(const tile *work, int rows, const modulus *mod) {
    const words *b = work->b + work->column / LANES * 2 * work->steps;
    const uint32_t *a = work->a;
    words low[TILE_ROWS], high[TILE_ROWS];
#pragma GCC unroll 8
    for (int r = 0; r < rows; r++)
        low[r] = high[r] = (words){0};
#pragma GCC unroll 2
    for (size_t step = 0; step < work->steps; step++, a += LANES, b += 2) {
        const words b_low = b[0], b_high = b[1];
#pragma GCC unroll 8
        for (int r = 0; r < rows; r++) {
            const words factor = broadcast(a[r]);
            low[r] += pair_products(factor, b_low);
            high[r] += pair_products(factor, b_high);
        }
    }
#pragma GCC unroll 8
    for (int r = 0; r < rows; r++) {
        residue *c = work->c[r] + work->column;
        store_first(c, negate_split_sum(low[r] - load_first(c, work->count), high[r], 256, mod),
                    work->count);
    }
}

#endif
