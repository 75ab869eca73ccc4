#include "solver/poly/modulo.h"

#include <flint/nmod_mpoly_factor.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"

/* To the residues that are at most `largest`. */
static void reduce(fmpq_mpoly_t poly, ulong prime, ulong largest, const fmpq_mpoly_ctx_t ring) {
    ASSERT(fmpz_fdiv_ui(fmpq_denref(poly->content), prime) != 0);
    ulong inverse = n_invmod(fmpz_fdiv_ui(fmpq_denref(poly->content), prime), prime);
    ulong content = fmpz_fdiv_ui(fmpq_numref(poly->content), prime) * inverse % prime;
    fmpz *coefficients = poly->zpoly->coeffs;
    for (slong i = 0; i < poly->zpoly->length; i++) {
        const ulong value = fmpz_fdiv_ui(coefficients + i, prime) * content % prime;
        fmpz_set_si(coefficients + i, (slong)value - (value > largest ? (slong)prime : 0));
    }
    fmpq_one(poly->content);
    /* This also drops the terms that became zero. */
    fmpq_mpoly_combine_like_terms(poly, ring);
}

void poly_reduce_modulo(fmpq_mpoly_t poly, ulong prime, const fmpq_mpoly_ctx_t ring) {
    reduce(poly, prime, prime - 1, ring);
}

void poly_centre_modulo(fmpq_mpoly_t poly, ulong prime, const fmpq_mpoly_ctx_t ring) {
    reduce(poly, prime, prime / 2, ring);
}

void poly_squarefree_modulo(fmpq_mpoly_t poly, ulong prime, const fmpq_mpoly_ctx_t ring) {
    ulong *exponents = array_new(fmpq_mpoly_ctx_nvars(ring), sizeof *exponents);
    nmod_mpoly_ctx_t field;
    nmod_mpoly_t image;
    nmod_mpoly_factor_t factors;
    nmod_mpoly_ctx_init(field, fmpq_mpoly_ctx_nvars(ring), fmpq_mpoly_ctx_ord(ring), prime);
    nmod_mpoly_init(image, field), nmod_mpoly_factor_init(factors, field);
    for (slong k = 0; k < poly->zpoly->length; k++) {
        fmpq_mpoly_get_term_exp_ui(exponents, poly, k, ring);
        nmod_mpoly_push_term_ui_ui(image, fmpz_fdiv_ui(poly->zpoly->coeffs + k, prime), exponents,
                                   field);
    }
    bool has_repeats = false;
    if (nmod_mpoly_factor_squarefree(factors, image, field))
        for (slong i = 0; i < factors->num; i++) {
            has_repeats |= !fmpz_is_one(factors->exp + i);
            fmpz_one(factors->exp + i);
        }
    if (has_repeats && nmod_mpoly_factor_expand(image, factors, field)) {
        fmpq_mpoly_zero(poly, ring);
        for (slong k = 0; k < image->length; k++) {
            nmod_mpoly_get_term_exp_ui(exponents, image, k, field);
            fmpq_mpoly_push_term_ui_ui(poly, image->coeffs[k], exponents, ring);
        }
        fmpq_mpoly_combine_like_terms(poly, ring);
    }
    nmod_mpoly_clear(image, field), nmod_mpoly_factor_clear(factors, field);
    nmod_mpoly_ctx_clear(field);
    flint_free(exponents);
}
