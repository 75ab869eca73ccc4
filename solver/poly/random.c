#include "solver/poly/random.h"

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

/* A packed monomial is the sum of its variables' packed forms. */
static void pack_monomial(ulong *packed, const ulong *exponents, const ulong *variables,
                          slong count, slong words) {
    mpoly_monomial_zero(packed, words);
    for (slong v = 0; v < count; v++)
        if (exponents[v] > 0)
            mpoly_monomial_madd(packed, packed, exponents[v], variables + v * words, words);
}

void poly_random_dense(fmpq_mpoly_t poly, slong degree, ulong characteristic, uint64_t *state,
                       const fmpq_mpoly_ctx_t ring) {
    const mpoly_ctx_struct *packing = ring->zctx->minfo;
    const flint_bitcnt_t bits =
        mpoly_fix_bits(FLINT_MAX(MPOLY_MIN_BITS, FLINT_BIT_COUNT(degree) + 1), packing);
    const slong count = packing->nvars, words = mpoly_words_per_exp(bits, packing);
    ulong *exponents = flint_malloc(count * (1 + words) * sizeof *exponents);
    ulong *variables = exponents + count;
    for (slong v = 0; v < count; v++)
        mpoly_gen_monomial_sp(variables + v * words, v, bits, packing);
    fmpz_mpoly_struct *terms = poly->zpoly;
    fmpq_mpoly_zero(poly, ring);
    fmpz_mpoly_fit_length_reset_bits(terms, (slong)monomials_up_to((double)count, (double)degree),
                                     bits, ring->zctx);
    for (slong d = degree; d >= 0; d--) {
        monomials_first(exponents, count, d);
        do {
            const slong coefficient = next_coefficient(state, characteristic);
            fmpz_set_si(terms->coeffs + terms->length, coefficient);
            pack_monomial(terms->exps + terms->length * words, exponents, variables, count, words);
            terms->length += coefficient != 0;
        } while (monomials_next(exponents, count));
    }
    fmpq_one(poly->content);
    fmpq_mpoly_reduce(poly, ring);
    flint_free(exponents);
}
