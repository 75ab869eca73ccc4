#include "solver/poly/random.h"

#include "solver/poly/measure.h"
#include "solver/poly/monomials.h"

/* SplitMix64. FLINT's generator is not used because it changes between versions. */
static uint64_t next_word(uint64_t *state) {
    uint64_t word = *state += 0x9E3779B97F4A7C15U;
    word = (word ^ (word >> 30)) * 0xBF58476D1CE4E5B9U;
    word = (word ^ (word >> 27)) * 0x94D049BB133111EBU;
    return word ^ (word >> 31);
}

static slong next_below(uint64_t *state, uint64_t bound) {
    /* Words below 2^64 mod bound would favour the small residues. */
    uint64_t word;
    do
        word = next_word(state);
    while (word < -bound % bound);
    return (slong)(word % bound);
}

static slong next_coefficient(uint64_t *state, ulong characteristic) {
    if (characteristic != 0)
        return next_below(state, characteristic);
    slong value = next_below(state, 2 * RANDOM_COEFFICIENT_BOUND) - RANDOM_COEFFICIENT_BOUND;
    return value < 0 ? value : value + 1;
}

void poly_random_dense(fmpq_mpoly_t poly, slong degree, ulong characteristic, uint64_t *state,
                       const fmpq_mpoly_ctx_t ring) {
    slong count = fmpq_mpoly_ctx_nvars(ring);
    ulong *exponents = flint_malloc(count * sizeof *exponents);
    fmpq_mpoly_zero(poly, ring);
    fmpz_mpoly_fit_length(poly->zpoly, (slong)monomials_up_to((double)count, (double)degree),
                          ring->zctx);
    for (slong d = degree; d >= 0; d--) {
        monomials_first(exponents, count, d);
        do {
            slong coefficient = next_coefficient(state, characteristic);
            if (coefficient != 0)
                fmpz_mpoly_push_term_si_ui(poly->zpoly, coefficient, exponents, ring->zctx);
        } while (monomials_next(exponents, count));
    }
    fmpq_one(poly->content);
    fmpq_mpoly_reduce(poly, ring);
    flint_free(exponents);
}
