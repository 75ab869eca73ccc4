#include "solver/poly/poly_sets.h"

#include <flint/fmpq_mpoly_factor.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"

void poly_list_extend(poly_list *list, const poly_list *more, const fmpq_mpoly_ctx_t ring) {
    for (slong i = 0; i < more->length; i++)
        poly_list_append_copy(list, more->items + i, ring);
}

poly_list poly_list_joined(const poly_list *first, const poly_list *second,
                           const fmpq_mpoly_ctx_t ring) {
    poly_list joined = {0};
    poly_list_extend(&joined, first, ring);
    if (second != NULL)
        poly_list_extend(&joined, second, ring);
    return joined;
}

void poly_list_pop(poly_list *list, const fmpq_mpoly_ctx_t ring) {
    ASSERT(list->length > list->borrowed);
    fmpq_mpoly_clear(list->items + --list->length, ring);
}

/* FLINT keeps the integer part primitive, with a positive leading coefficient. */
bool poly_list_has_associate(const poly_list *list, const fmpq_mpoly_t poly,
                             const fmpq_mpoly_ctx_t ring) {
    for (slong i = 0; i < list->length; i++)
        if (fmpz_mpoly_equal(list->items[i].zpoly, poly->zpoly, ring->zctx))
            return true;
    return false;
}

static void add_if_new(poly_list *list, const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring) {
    if (poly_list_has_associate(list, poly, ring))
        return;
    poly_list_append_copy(list, poly, ring);
    fmpq_one(list->items[list->length - 1].content);
}

slong poly_list_add_factors(poly_list *list, const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring) {
    if (fmpq_mpoly_is_fmpq(poly, ring))
        return 0;
    fmpq_mpoly_factor_t factors;
    fmpq_mpoly_factor_init(factors, ring);
    slong count = 0;
    if (fmpq_mpoly_total_degree_si(poly, ring) > 1 && fmpq_mpoly_factor(factors, poly, ring)) {
        for (slong i = 0; i < factors->num; i++) {
            add_if_new(list, factors->poly + i, ring);
            count += fmpz_get_si(factors->exp + i);
        }
    } else {
        add_if_new(list, poly, ring);
        count = 1;
    }
    fmpq_mpoly_factor_clear(factors, ring);
    return count;
}

void poly_list_product(fmpq_mpoly_t product, const poly_list *list, const fmpq_mpoly_ctx_t ring) {
    fmpq_mpoly_one(product, ring);
    for (slong i = 0; i < list->length; i++)
        fmpq_mpoly_mul(product, product, list->items + i, ring);
}

bool poly_has_squarefree_lead(const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring) {
    const slong count = fmpq_mpoly_ctx_nvars(ring);
    ulong *exponents = array_new(count, sizeof *exponents);
    fmpq_mpoly_get_term_exp_ui(exponents, poly, 0, ring);
    slong j = 0;
    while (j < count && exponents[j] <= 1)
        j++;
    flint_free(exponents);
    return j == count;
}

/* The leading monomial of a repeated factor would be repeated in the polynomial's. */
void poly_squarefree_part(fmpq_mpoly_t part, const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring) {
    if (poly_has_squarefree_lead(poly, ring)) {
        fmpq_mpoly_set(part, poly, ring);
        fmpq_one(part->content);
        return;
    }
    poly_list factors = {0};
    poly_list_add_factors(&factors, poly, ring);
    poly_list_product(part, &factors, ring);
    poly_list_clear(&factors, ring);
}

/* FLINT's composition multiplies each term's exponents by a matrix. */
void poly_embed_at(fmpq_mpoly_t image, const fmpq_mpoly_ctx_t ring, slong first,
                   const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t from_ring) {
    ASSERT(image != poly && fmpq_mpoly_ctx_ord(ring) == fmpq_mpoly_ctx_ord(from_ring));
    ASSERT(first + fmpq_mpoly_ctx_nvars(from_ring) <= fmpq_mpoly_ctx_nvars(ring));
    ulong *exponents = array_zeroed(fmpq_mpoly_ctx_nvars(ring), sizeof *exponents);
    fmpq_mpoly_zero(image, ring);
    for (slong k = 0; k < poly->zpoly->length; k++) {
        fmpz_mpoly_get_term_exp_ui(exponents + first, poly->zpoly, k, from_ring->zctx);
        fmpz_mpoly_push_term_fmpz_ui(image->zpoly, poly->zpoly->coeffs + k, exponents, ring->zctx);
    }
    fmpq_set(image->content, poly->content);
    flint_free(exponents);
}

void poly_list_embed(poly_list *images, const fmpq_mpoly_ctx_t ring, slong first,
                     const poly_list *polys, const fmpq_mpoly_ctx_t from_ring) {
    for (slong i = 0; polys != NULL && i < polys->length; i++)
        poly_embed_at(poly_list_append(images, ring), ring, first, polys->items + i, from_ring);
}

void poly_leading_form(fmpq_mpoly_t form, const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring) {
    ASSERT(fmpq_mpoly_ctx_ord(ring) == ORD_DEGREVLEX);
    slong count = fmpq_mpoly_ctx_nvars(ring), degree = fmpq_mpoly_total_degree_si(poly, ring);
    slong *exponents = array_new(count, sizeof *exponents), length = 0;
    for (; length < poly->zpoly->length; length++) {
        fmpq_mpoly_get_term_exp_si(exponents, poly, length, ring);
        slong sum = 0;
        for (slong i = 0; i < count; i++)
            sum += exponents[i];
        if (sum < degree)
            break;
    }
    fmpq_mpoly_set(form, poly, ring);
    fmpz_mpoly_truncate(form->zpoly, length, ring->zctx);
    fmpq_mpoly_reduce(form, ring);
    flint_free(exponents);
}

bool poly_is_homogeneous(const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring) {
    fmpq_mpoly_t form;
    fmpq_mpoly_init(form, ring);
    poly_leading_form(form, poly, ring);
    const bool is_whole = form->zpoly->length == poly->zpoly->length;
    fmpq_mpoly_clear(form, ring);
    return is_whole;
}
