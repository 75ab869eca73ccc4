#include "solver/linalg/modulus.h"

#include "solver/base/assertion.h"

modulus modulus_of(residue p) {
    ASSERT(p >= 2 && p < UINT32_C(1) << 31);
    ASSERT_COSTLY(n_is_prime(p));
    modulus mod = {.p = p, .reciprocal = 1.0F / (float)p, .inverse = p};
    nmod_init(&mod.flint, p);
    /* Newton's iteration doubles the three correct bits that p has as its own inverse. */
    for (int step = 0; step < 4; step++)
        mod.inverse *= 2 - p * mod.inverse;
    mod.radix = (residue)((UINT64_C(1) << 32) % p);
    mod.centred_radix = mod.radix > p / 2 ? mod.radix - p : mod.radix;
    mod.radix_quotient = modulus_quotient(mod.radix, p);
    uint64_t half = p / 2;
    uint64_t folded = (half << 31) + (UINT64_C(1) << 32);
    mod.fold_period = (uint32_t)FLINT_MIN((INT64_MAX - folded) / (half * half), UINT32_MAX);
    return mod;
}

residue residue_inverse(residue a, const modulus *mod) {
    ASSERT(a != 0 && a < mod->p);
    uint32_t larger = mod->p, smaller = a;
    int64_t previous = 0, current = 1;
    while (smaller > 1) {
        uint32_t quotient = larger / smaller, remainder = larger % smaller;
        int64_t next = previous - (int64_t)quotient * current;
        larger = smaller;
        smaller = remainder;
        previous = current;
        current = next;
    }
    return (residue)(current < 0 ? current + mod->p : current);
}
