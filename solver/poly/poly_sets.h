/* Lists of polynomials that stand for their common zeros, or for the zeros of their product. */
#ifndef CRITD_SOLVER_POLY_POLY_SETS_H
#define CRITD_SOLVER_POLY_POLY_SETS_H

#include <stdbool.h>

#include "solver/poly/poly_list.h"

void poly_list_extend(poly_list *list, const poly_list *more, const fmpq_mpoly_ctx_t ring);
/* A new list with the items of both. `second` may be NULL. */
poly_list poly_list_joined(const poly_list *first, const poly_list *second,
                           const fmpq_mpoly_ctx_t ring);
/* A view of one polynomial, which needs no clearing. */
static inline poly_list poly_list_of(const fmpq_mpoly_t poly) {
    return (poly_list){(fmpq_mpoly_struct *)poly, 1, 1, 1};
}
/* Drops the last item, which the list must own. */
void poly_list_pop(poly_list *list, const fmpq_mpoly_ctx_t ring);

/* Whether an item is a constant multiple of `poly`, which is not zero. */
bool poly_list_has_associate(const poly_list *list, const fmpq_mpoly_t poly,
                             const fmpq_mpoly_ctx_t ring);
/* Appends the irreducible factors that the list lacks. Returns how many factors `poly` has, with
 * their multiplicities. A polynomial that FLINT cannot factor counts as irreducible. */
slong poly_list_add_factors(poly_list *list, const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring);
void poly_list_product(fmpq_mpoly_t product, const poly_list *list, const fmpq_mpoly_ctx_t ring);
/* Of a nonzero polynomial. */
bool poly_has_squarefree_lead(const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring);
/* The product of the distinct factors of a nonzero polynomial, with coprime integer coefficients.
 */
void poly_squarefree_part(fmpq_mpoly_t part, const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring);

/* Copies into a ring with the same order, whose variables from `first` on start with those of
 * `from_ring`. */
void poly_embed_at(fmpq_mpoly_t image, const fmpq_mpoly_ctx_t ring, slong first,
                   const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t from_ring);
static inline void poly_embed(fmpq_mpoly_t image, const fmpq_mpoly_ctx_t ring,
                              const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t from_ring) {
    poly_embed_at(image, ring, 0, poly, from_ring);
}
/* Appends such a copy of each. `polys` may be NULL. */
void poly_list_embed(poly_list *images, const fmpq_mpoly_ctx_t ring, slong first,
                     const poly_list *polys, const fmpq_mpoly_ctx_t from_ring);

/* The terms of the highest degree. */
void poly_leading_form(fmpq_mpoly_t form, const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring);
bool poly_is_homogeneous(const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring);

#endif
