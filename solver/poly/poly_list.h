/* A growing list of polynomials over Q. Zero-initialise it. */
#ifndef CRITD_SOLVER_POLY_POLY_LIST_H
#define CRITD_SOLVER_POLY_POLY_LIST_H

#include "solver/base/flint_compat.h"

typedef struct {
    fmpq_mpoly_struct *items;
    slong length;
    slong capacity;
    slong borrowed; /* it owns the items after these */
} poly_list;

/* Appends the zero polynomial. The pointer holds until the next append. */
fmpq_mpoly_struct *poly_list_append(poly_list *list, const fmpq_mpoly_ctx_t ring);
void poly_list_append_copy(poly_list *list, const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring);
/* Spares the copy while the list owns no item, so the terms of `poly` must outlive the list and
 * neither may change them. */
void poly_list_borrow(poly_list *list, const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring);
void poly_list_clear(poly_list *list, const fmpq_mpoly_ctx_t ring);

#endif
