/* Vectors of LANES words, for the instruction set that SIMD_TARGET names.
 *
 * Each instruction set supplies these primitives; the compiler supplies the operators.
 *   load_first, store_first    at most `count` lanes; the others load as zero
 *   broadcast, minimum         on unsigned words
 *   multiply_signed/_unsigned  64-bit products of the even lanes
 *   high_words                 the upper halves of two vectors of longs, interleaved
 *   pair_products              in each lane, the sum of both products of signed halves
 *   round_to_words             to the nearest integers */
#ifndef CRITD_SOLVER_LINALG_SIMD_TYPES_H
#define CRITD_SOLVER_LINALG_SIMD_TYPES_H

#include <stddef.h>
#include <stdint.h>

#define SIMD_FUNCTION static __attribute__((target(SIMD_TARGET)))
#define SIMD_INLINE static inline __attribute__((always_inline, target(SIMD_TARGET)))

typedef uint32_t words __attribute__((vector_size(4 * LANES), may_alias));
typedef int32_t signed_words __attribute__((vector_size(4 * LANES)));
typedef uint16_t halves __attribute__((vector_size(4 * LANES)));
typedef int16_t signed_halves __attribute__((vector_size(4 * LANES)));
typedef uint64_t longs __attribute__((vector_size(4 * LANES)));
typedef float floats __attribute__((vector_size(4 * LANES)));

#endif
