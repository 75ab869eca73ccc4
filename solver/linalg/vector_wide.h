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

/* The sums are set one by one, since GCC keeps an initialised array in memory. */
SIMD_INLINE void wide_tile(const tile *work, int rows, const modulus *mod) {
    const size_t steps = work->steps;
    const bool must_fold = steps * mod->p >= UINT64_C(1) << 33;
    const words *b = work->b + work->column / LANES * steps, *const b_end = b + steps;
    const uint32_t *a = work->a;
    longs even[TILE_ROWS], odd[TILE_ROWS];
#pragma GCC unroll 8
    for (int r = 0; r < rows; r++)
        even[r] = odd[r] = (longs){0};
    do {
        const words *const end = b + FLINT_MIN((size_t)(b_end - b), mod->fold_period);
        do {
            const words b_even = *b, b_odd = odd_lanes(b_even);
#pragma GCC unroll 8
            for (int r = 0; r < rows; r++) {
                const words factor = broadcast(a[r]);
                even[r] += multiply_signed(factor, b_even);
                odd[r] += multiply_signed(factor, b_odd);
            }
            a += LANES;
        } while (++b < end);
        if (!must_fold)
            break;
        const words radix = broadcast(mod->centred_radix);
#pragma GCC unroll 8
        for (int r = 0; r < rows; r++) {
            even[r] = wide_fold(even[r], radix);
            odd[r] = wide_fold(odd[r], radix);
        }
    } while (b < b_end);
    const words p = broadcast(mod->p), inverse = broadcast(mod->inverse);
#pragma GCC unroll 8
    for (int r = 0; r < rows; r++) {
        residue *c = work->c[r] + work->column;
        const words sum =
            high_words(wide_montgomery(even[r], inverse, p), wide_montgomery(odd[r], inverse, p));
        store_first(c, make_positive(load_first(c, work->count) - make_positive(sum, p), p),
                    work->count);
    }
}

#endif
