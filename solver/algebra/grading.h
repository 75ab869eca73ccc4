/* The change of order for an ideal that a root of unity maps to itself [FS13].
 *
 * If the degrees of each generator's terms agree modulo g, so do those of each normal form, and the
 * points' polynomial is one in T^g, times T if the origin is a point. Every variable lies in the
 * part of the quotient with degrees 1 modulo g. That part is g times smaller, and T^g acts on it.
 */
#ifndef CRITD_SOLVER_ALGEBRA_GRADING_H
#define CRITD_SOLVER_ALGEBRA_GRADING_H

#include "solver/fglm/krylov.h"
#include "solver/poly/poly_list.h"

typedef struct {
    size_t order;      /* g; 1 if there is no such symmetry to use */
    uint32_t *classes; /* for each monomial of the staircase: its degree modulo g */
    uint32_t *places;  /* the same: how many of its class come before it */
    uint32_t *sizes;   /* of each class */
} quotient_grading;

/* For the unsaturated ideal of the generators, with simple points that its last variable
 * separates. The table may have one more variable, for a linear form. */
void grading_init(quotient_grading *grading, const poly_list *generators,
                  const fmpq_mpoly_ctx_t ring, const staircase *stairs,
                  const monomial_table *table);
void grading_clear(quotient_grading *grading);

/* As krylov_solve, but if T is not cyclic, `result` says only that. */
void graded_krylov_solve(krylov_form *result, chain_matrix matrix, const quotient_grading *grading,
                         const modulus *mod);

#endif
