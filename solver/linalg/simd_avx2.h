/* The AVX2 primitives under vector_kernel.h. */
#ifndef CRITD_SOLVER_LINALG_SIMD_AVX2_H
#define CRITD_SOLVER_LINALG_SIMD_AVX2_H

#include <immintrin.h>

#define LANES 8
#include "solver/linalg/simd_types.h"

SIMD_INLINE __m256i first_lanes(size_t count) {
    return _mm256_cmpgt_epi32(_mm256_set1_epi32((int)count),
                              _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
}

SIMD_INLINE words load_first(const uint32_t *from, size_t count) {
    if (count >= LANES)
        return (words)_mm256_loadu_si256((const __m256i *)from);
    return (words)_mm256_maskload_epi32((const int *)from, first_lanes(count));
}

SIMD_INLINE void store_first(uint32_t *to, words value, size_t count) {
    if (count >= LANES) {
        _mm256_storeu_si256((__m256i *)to, (__m256i)value);
        return;
    }
    /* A masked store is microcoded on AMD processors. */
    for (size_t lane = 0; lane < count; lane++)
        to[lane] = value[lane];
}

SIMD_INLINE words broadcast(uint32_t value) {
    return (words)_mm256_set1_epi32((int)value);
}

SIMD_INLINE words minimum(words a, words b) {
    return (words)_mm256_min_epu32((__m256i)a, (__m256i)b);
}

SIMD_INLINE longs multiply_signed(words a, words b) {
    return (longs)_mm256_mul_epi32((__m256i)a, (__m256i)b);
}

SIMD_INLINE longs multiply_unsigned(words a, words b) {
    return (longs)_mm256_mul_epu32((__m256i)a, (__m256i)b);
}

SIMD_INLINE words high_words(longs even, longs odd) {
    return (words)_mm256_blend_epi32((__m256i)(even >> 32), (__m256i)odd, 0xAA);
}

SIMD_INLINE words pair_products(words a, words b) {
    return (words)_mm256_madd_epi16((__m256i)a, (__m256i)b);
}

SIMD_INLINE words round_to_words(floats value) {
    return (words)_mm256_cvtps_epi32((__m256)value);
}

#endif
