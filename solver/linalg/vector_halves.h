/* What both methods for primes below 2^16 share: two terms at a time in the halves of a word, and
 * a sum that comes in two 32-bit parts. */
#ifndef CRITD_SOLVER_LINALG_VECTOR_HALVES_H
#define CRITD_SOLVER_LINALG_VECTOR_HALVES_H

#include "solver/linalg/vector_tile.h"

/* Rows l and l + 1, centred; those from `k` on are zero. */
SIMD_INLINE words pair_of_rows(row_set rows, size_t l, size_t k, size_t count, words p) {
    words pair = {0};
    if (l < k)
        pair = load_first(row_at(rows, l), count);
    if (l + 1 < k)
        pair |= load_first(row_at(rows, l + 1), count) << 16;
    halves residues = (halves)pair, prime = (halves)(p | p << 16);
    return (words)(residues - (prime & (halves)(residues > prime >> 1)));
}

/* -(weight high + low) mod p. The quotient is below 2^22.1, so four roundings to single precision
 * and one to an integer leave it within 1.6 of the truth. */
SIMD_INLINE words negate_split_sum(words low, words high, uint32_t weight, const modulus *mod) {
    const words p = broadcast(mod->p);
    const float reciprocal = mod->reciprocal;
    floats quotient =
        __builtin_convertvector((signed_words)high, floats) * ((float)weight * reciprocal) +
        __builtin_convertvector((signed_words)low, floats) * reciprocal;
    words remainder = round_to_words(quotient) * p + (p + p - low - high * weight);
    return reduce_once(reduce_once(remainder, p + p), p);
}

#endif
