#include "solver/poly/modulo.h"

#include "solver/base/assertion.h"

void poly_reduce_modulo(fmpq_mpoly_t poly, ulong prime, const fmpq_mpoly_ctx_t ring) {
    ASSERT(fmpz_fdiv_ui(fmpq_denref(poly->content), prime) != 0);
    ulong inverse = n_invmod(fmpz_fdiv_ui(fmpq_denref(poly->content), prime), prime);
    ulong content = fmpz_fdiv_ui(fmpq_numref(poly->content), prime) * inverse % prime;
    fmpz *coefficients = poly->zpoly->coeffs;
    for (slong i = 0; i < poly->zpoly->length; i++)
        fmpz_set_ui(coefficients + i, fmpz_fdiv_ui(coefficients + i, prime) * content % prime);
    fmpq_one(poly->content);
    /* This also drops the terms that became zero. */
    fmpq_mpoly_combine_like_terms(poly, ring);
}
