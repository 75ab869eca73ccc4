/* Products for primes from 2^16 to 2^31, in 64-bit sums. One factor is packed times 2^32, which
 * Montgomery's reduction of the sums takes out again. */
#ifndef CRITD_SOLVER_LINALG_VECTOR_WIDE_H
#define CRITD_SOLVER_LINALG_VECTOR_WIDE_H

#include "solver/linalg/vector_tile.h"

/* Serves both factors: A is a single panel. */
SIMD_INLINE void wide_pack(words *packed, row_set rows, size_t k, size_t width, bool times_radix,
                           const modulus *mod) {
    const words p = broadcast(mod->p), radix = broadcast(mod->radix);
    const words quotient = broadcast(mod->radix_quotient);
    for (size_t l = 0; l < k; l++) {
        const residue *row = row_at(rows, l);
        for (size_t j = 0; j < width; j += LANES) {
            words x = load_first(row + j, width - j);
            packed[j / LANES * k + l] =
                centre(times_radix ? multiply_by(x, radix, quotient, p) : x, p);
        }
    }
}

/* A congruent sum of magnitude at most 2^30 p + 2^32. */
SIMD_INLINE longs wide_fold(longs sum, words centred_radix) {
    return multiply_signed((words)(sum >> 32), centred_radix) + (sum & 0xFFFFFFFF);
}

/* Clears the low word; for a sum under 2^31 p the high word is then between -p and p. */
SIMD_INLINE longs wide_montgomery(longs sum, words inverse, words p) {
    return sum - multiply_signed((words)multiply_signed((words)sum, inverse), p);
}

SIMD_INLINE void wide_tile(const tile *work, int rows, const modulus *mod) {
    const words p = broadcast(mod->p), inverse = broadcast(mod->inverse);
    const words radix = centre(broadcast(mod->radix), p);
    const size_t steps = work->steps, width = work->width, period = mod->fold_period;
    const bool must_fold = steps * mod->p >= UINT64_C(1) << 33;
    const words *b = work->b;
    for (size_t j = 0; j < width; j += LANES) {
        longs even[TILE_ROWS] = {0}, odd[TILE_ROWS] = {0};
        const uint32_t *a = work->a;
#pragma GCC unroll 8
        for (int r = 0; r < rows; r++)
            __builtin_prefetch(work->c[r] + j + LANES, 1);
        for (size_t step = 0; step < steps;) {
            for (size_t end = FLINT_MIN(steps, step + period); step < end; step++, a += LANES) {
                words b_even = *b++, b_odd = odd_lanes(b_even);
#pragma GCC unroll 8
                for (int r = 0; r < rows; r++) {
                    words factor = broadcast(a[r]);
                    even[r] += multiply_signed(factor, b_even);
                    odd[r] += multiply_signed(factor, b_odd);
                }
            }
#pragma GCC unroll 8
            for (int r = 0; r < rows && must_fold; r++) {
                even[r] = wide_fold(even[r], radix);
                odd[r] = wide_fold(odd[r], radix);
            }
        }
#pragma GCC unroll 8
        for (int r = 0; r < rows; r++) {
            words sum = high_words(wide_montgomery(even[r], inverse, p),
                                   wide_montgomery(odd[r], inverse, p));
            words c = load_first(work->c[r] + j, width - j);
            store_first(work->c[r] + j, make_positive(c - make_positive(sum, p), p), width - j);
        }
    }
}

#endif
