/* Products for primes below 2^16, in three VNNI instructions for four terms. Two give the sum
 * modulo 2^32. The third, on residues rounded to bytes, gives it to within 2^31, and together they
 * fix it. */
#ifndef CRITD_SOLVER_LINALG_VECTOR_NARROW_VNNI_H
#define CRITD_SOLVER_LINALG_VECTOR_NARROW_VNNI_H

#include "solver/linalg/vector_halves.h"

/* A byte is 127/2^15 of its residue, so a product of bytes stands for (2^15/127)^2 times as much,
 * with an error below 8.5e6. PACKED_DEPTH such errors stay below 2^31. */
enum { NARROW_TERMS = 4, BYTE_SCALE = 127, BYTE_PRODUCT_WEIGHT = 66572 };

/* The unsigned factor of a byte product carries this offset. */
static const uint32_t BYTE_OFFSETS = 0x80808080;

/* With the intrinsics, GCC 12 copies every sum to another register and back. */
SIMD_INLINE words add_half_products(words sum, words b, const uint32_t *a) {
    __asm__("vpdpwssd %2%{1to16%}, %1, %0" : "+v"(sum) : "v"(b), "m"(*a));
    return sum;
}

SIMD_INLINE words add_byte_products(words sum, words unsigned_b, const uint32_t *signed_a) {
    __asm__("vpdpbusd %2%{1to16%}, %1, %0" : "+v"(sum) : "v"(unsigned_b), "m"(*signed_a));
    return sum;
}

SIMD_INLINE void pack_four_rows(words *packed, row_set rows, size_t l, size_t k, size_t count,
                                words p) {
    const __m512i scale = _mm512_set1_epi16(BYTE_SCALE);
    packed[0] = pair_of_rows(rows, l, k, count, p);
    packed[1] = pair_of_rows(rows, l + 2, k, count, p);
    halves first = (halves)_mm512_mulhrs_epi16((__m512i)packed[0], scale);
    halves second = (halves)_mm512_mulhrs_epi16((__m512i)packed[1], scale);
    packed[2] = (words)((first & 0xFF) | second << 8);
}

/* The first vector takes out of each row's byte sum what the offsets will put in. */
SIMD_INLINE void narrow_pack_a(words *packed, row_set a, size_t k, size_t count, words p) {
    __m512i offset_sums = _mm512_setzero_si512();
    words *step = packed + 1;
    for (size_t l = 0; l < k; l += NARROW_TERMS, step += 3) {
        pack_four_rows(step, a, l, k, count, p);
        offset_sums =
            _mm512_dpbusd_epi32(offset_sums, (__m512i)broadcast(BYTE_OFFSETS), (__m512i)step[2]);
    }
    packed[0] = -(words)offset_sums;
}

SIMD_INLINE void narrow_pack_b(words *packed, row_set b, size_t k, size_t width, words p) {
    size_t panel = (k + NARROW_TERMS - 1) / NARROW_TERMS * 3;
    for (size_t l = 0; l < k; l += NARROW_TERMS, packed += 3)
        for (size_t j = 0; j < width; j += LANES) {
            words *step = packed + j / LANES * panel;
            pack_four_rows(step, rows_from(b, 0, j), l, k, width - j, p);
            step[2] ^= BYTE_OFFSETS;
        }
}

SIMD_INLINE void narrow_tile(const tile *work, int rows, const modulus *mod) {
    const words *b = work->b + work->column / LANES * 3 * work->steps;
    const uint32_t *a = work->a + LANES;
    words wrapped[TILE_ROWS], rough[TILE_ROWS];
#pragma GCC unroll 8
    for (int r = 0; r < rows; r++) {
        wrapped[r] = (words){0};
        rough[r] = broadcast(work->a[r]);
    }
    for (size_t step = 0; step < work->steps; step++, a += (size_t)3 * LANES, b += 3) {
        words first = b[0], second = b[1], bytes = b[2];
#pragma GCC unroll 8
        for (int r = 0; r < rows; r++)
            wrapped[r] = add_half_products(wrapped[r], first, a + r);
#pragma GCC unroll 8
        for (int r = 0; r < rows; r++) {
            rough[r] = add_byte_products(rough[r], bytes, a + (size_t)2 * LANES + r);
            wrapped[r] = add_half_products(wrapped[r], second, a + LANES + r);
        }
    }
#pragma GCC unroll 8
    for (int r = 0; r < rows; r++) {
        residue *c = work->c[r] + work->column;
        words rest = wrapped[r] - load_first(c, work->count) - rough[r] * BYTE_PRODUCT_WEIGHT;
        store_first(c, negate_split_sum(rest, rough[r], BYTE_PRODUCT_WEIGHT, mod), work->count);
    }
}

#endif
