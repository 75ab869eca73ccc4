/* Arithmetic on vectors of residues. Include after one of the simd_*.h headers. */
#ifndef CRITD_SOLVER_LINALG_VECTOR_RESIDUES_H
#define CRITD_SOLVER_LINALG_VECTOR_RESIDUES_H

#include "solver/linalg/kernel.h"

/* From [0, 2 bound) to [0, bound). */
SIMD_INLINE words reduce_once(words x, words bound) {
    return minimum(x, x - bound);
}

/* From (-p, p) to [0, p). */
SIMD_INLINE words make_positive(words x, words p) {
    return minimum(x, x + p);
}

/* The signed representative of least magnitude. */
SIMD_INLINE words centre(words x, words p) {
    words half = (p - 1) >> 1;
    return reduce_once(x + half, p) - half;
}

SIMD_INLINE words odd_lanes(words x) {
    return (words)((longs)x >> 32);
}

/* Shoup's product by a factor whose modulus_quotient is known. */
SIMD_INLINE words multiply_by(words x, words factor, words quotient, words p) {
    words estimate =
        high_words(multiply_unsigned(x, quotient), multiply_unsigned(odd_lanes(x), quotient));
    return reduce_once(x * factor - estimate * p, p);
}

SIMD_FUNCTION void vector_scale(residue *row, size_t length, residue factor, const modulus *mod) {
    words p = broadcast(mod->p), factors = broadcast(factor);
    words quotient = broadcast(modulus_quotient(factor, mod->p));
    for (size_t j = 0; j < length; j += LANES) {
        words x = load_first(row + j, length - j);
        store_first(row + j, multiply_by(x, factors, quotient, p), length - j);
    }
}

SIMD_FUNCTION void vector_subtract_multiple(residue *row, const residue *other, size_t length,
                                            residue factor, const modulus *mod) {
    words p = broadcast(mod->p), factors = broadcast(factor);
    words quotient = broadcast(modulus_quotient(factor, mod->p));
    for (size_t j = 0; j < length; j += LANES) {
        words multiple = multiply_by(load_first(other + j, length - j), factors, quotient, p);
        words difference = load_first(row + j, length - j) - multiple;
        store_first(row + j, make_positive(difference, p), length - j);
    }
}

#endif
