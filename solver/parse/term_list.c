#include "solver/parse/term_list.h"

#include "solver/base/memory.h"

void term_list_init(term_list *list, const fmpq_mpoly_ctx_t ring) {
    *list = (term_list){.capacity = 0};
    fmpz_mpoly_init(list->monomials, ring->zctx);
}

void term_list_clear(term_list *list, const fmpq_mpoly_ctx_t ring) {
    for (slong i = 0; i < list->monomials->length; i++)
        fmpq_clear(list->coefficients + i);
    flint_free(list->coefficients);
    fmpz_mpoly_clear(list->monomials, ring->zctx);
}

void term_list_push(term_list *list, fmpq_t coefficient, const ulong *exponents,
                    const fmpq_mpoly_ctx_t ring) {
    slong count = list->monomials->length;
    list->coefficients =
        array_reserve(list->coefficients, &list->capacity, count + 1, sizeof(fmpq));
    fmpq_init(list->coefficients + count);
    fmpq_swap(list->coefficients + count, coefficient);
    fmpz_mpoly_push_term_ui_ui(list->monomials, count + 1, exponents, ring->zctx);
}

void term_list_negate(term_list *list) {
    for (slong i = 0; i < list->monomials->length; i++)
        fmpq_neg(list->coefficients + i, list->coefficients + i);
}

static fmpq *coefficient_at(const term_list *list, slong term) {
    return list->coefficients + list->monomials->coeffs[term] - 1;
}

/* Leaves the sum of these terms in the first, and zeros. By halves, few sums are large. */
static void add_up(const term_list *list, slong first, slong count) {
    if (count == 1)
        return;
    slong half = count / 2;
    add_up(list, first, half);
    add_up(list, first + half, count - half);
    fmpq_add(coefficient_at(list, first), coefficient_at(list, first),
             coefficient_at(list, first + half));
    fmpq_zero(coefficient_at(list, first + half));
}

static void combine_like_terms(term_list *list, const fmpq_mpoly_ctx_t ring) {
    fmpz_mpoly_struct *monomials = list->monomials;
    fmpz_mpoly_sort_terms(monomials, ring->zctx);
    slong words = mpoly_words_per_exp(monomials->bits, ring->zctx->minfo);
    for (slong first = 0, end = 1; first < monomials->length; first = end++) {
        while (end < monomials->length &&
               mpoly_monomial_equal(monomials->exps + words * first, monomials->exps + words * end,
                                    words))
            end++;
        add_up(list, first, end - first);
    }
}

static void clear_denominators(fmpq_mpoly_t poly, term_list *list, const fmpq_mpoly_ctx_t ring) {
    fmpz_mpoly_struct *monomials = list->monomials;
    fmpq_one(poly->content);
    fmpz *common = fmpq_denref(poly->content);
    for (slong i = 0; i < monomials->length; i++)
        if (!fmpz_is_one(fmpq_denref(list->coefficients + i)))
            fmpz_lcm(common, common, fmpq_denref(list->coefficients + i));
    for (slong i = 0; i < monomials->length; i++) {
        fmpq *coefficient = coefficient_at(list, i);
        fmpz_zero(monomials->coeffs + i);
        if (!fmpq_is_zero(coefficient)) {
            fmpz_divexact(monomials->coeffs + i, common, fmpq_denref(coefficient));
            fmpz_mul(monomials->coeffs + i, monomials->coeffs + i, fmpq_numref(coefficient));
        }
        fmpq_clear(coefficient);
    }
    fmpz_mpoly_swap(poly->zpoly, monomials, ring->zctx);
    fmpq_mpoly_combine_like_terms(poly, ring);
}

void term_list_flush(fmpq_mpoly_t sum, term_list *list, const fmpq_mpoly_ctx_t ring) {
    if (list->monomials->length == 0)
        return;
    fmpq_mpoly_t collected;
    fmpq_mpoly_init(collected, ring);
    combine_like_terms(list, ring);
    clear_denominators(collected, list, ring);
    if (fmpq_mpoly_is_zero(sum, ring))
        fmpq_mpoly_swap(sum, collected, ring);
    else
        fmpq_mpoly_add(sum, sum, collected, ring);
    fmpq_mpoly_clear(collected, ring);
}
