/* The AVX-512 primitives under vector_kernel.h. */
#ifndef CRITD_SOLVER_LINALG_SIMD_AVX512_H
#define CRITD_SOLVER_LINALG_SIMD_AVX512_H

#include <immintrin.h>

#define LANES 16
#include "solver/linalg/simd_types.h"

SIMD_INLINE words load_first(const uint32_t *from, size_t count) {
    if (count >= LANES)
        return (words)_mm512_loadu_si512(from);
    return (words)_mm512_maskz_loadu_epi32((__mmask16)((1U << count) - 1), from);
}

SIMD_INLINE void store_first(uint32_t *to, words value, size_t count) {
    if (count >= LANES)
        _mm512_storeu_si512(to, (__m512i)value);
    else
        _mm512_mask_storeu_epi32(to, (__mmask16)((1U << count) - 1), (__m512i)value);
}

SIMD_INLINE words broadcast(uint32_t value) {
    return (words)_mm512_set1_epi32((int)value);
}

SIMD_INLINE words minimum(words a, words b) {
    return (words)_mm512_min_epu32((__m512i)a, (__m512i)b);
}

SIMD_INLINE longs multiply_signed(words a, words b) {
    return (longs)_mm512_mul_epi32((__m512i)a, (__m512i)b);
}

SIMD_INLINE longs multiply_unsigned(words a, words b) {
    return (longs)_mm512_mul_epu32((__m512i)a, (__m512i)b);
}

SIMD_INLINE words high_words(longs even, longs odd) {
    return (words)_mm512_mask_shuffle_epi32((__m512i)odd, 0x5555, (__m512i)even, _MM_PERM_DDBB);
}

SIMD_INLINE words pair_products(words a, words b) {
    return (words)_mm512_madd_epi16((__m512i)a, (__m512i)b);
}

SIMD_INLINE words round_to_words(floats value) {
    return (words)_mm512_cvtps_epi32((__m512)value);
}

#endif
