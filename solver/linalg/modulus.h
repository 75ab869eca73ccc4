/* Arithmetic modulo a prime below 2^31. */
#ifndef CRITD_SOLVER_LINALG_MODULUS_H
#define CRITD_SOLVER_LINALG_MODULUS_H

#include <stdbool.h>
#include <stdint.h>

#include "solver/base/flint_compat.h"

/* Always reduced: from 0 to p - 1. */
typedef uint32_t residue;

typedef struct {
    residue p;
    nmod_t flint;
    float reciprocal;
    /* For Montgomery reduction by 2^32, which the kernels use from 2^16 on. */
    uint32_t inverse;        /* of p, modulo 2^32 */
    residue radix;           /* 2^32 mod p */
    uint32_t centred_radix;  /* the same, of least magnitude */
    uint32_t radix_quotient; /* see modulus_quotient */
    uint32_t fold_period;    /* products of centred residues that fit a folded 64-bit sum */
} modulus;

modulus modulus_of(residue p);

/* Whether residues fit 16 bits, for which the kernels have quicker products. */
static inline bool prime_is_narrow(ulong p) {
    return p < 1 << 16;
}

/* `a` must not be zero. */
residue residue_inverse(residue a, const modulus *mod);

/* floor(factor * 2^32 / p), with which Shoup's method multiplies by `factor`. */
static inline uint32_t modulus_quotient(residue factor, residue p) {
    return (uint32_t)(((uint64_t)factor << 32) / p);
}

static inline residue residue_add(residue a, residue b, residue p) {
    residue sum = a + b;
    return sum >= p ? sum - p : sum;
}

static inline residue residue_subtract(residue a, residue b, residue p) {
    return a >= b ? a - b : a + (p - b);
}

static inline residue residue_negate(residue a, residue p) {
    return a == 0 ? 0 : p - a;
}

static inline residue residue_multiply(residue a, residue b, residue p) {
    return (residue)((uint64_t)a * b % p);
}

static inline residue residue_of(slong value, residue p) {
    slong remainder = value % (slong)p;
    return (residue)(remainder < 0 ? remainder + p : remainder);
}

#endif
