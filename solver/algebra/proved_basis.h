/* A grevlex basis over Q that is proved, not only confirmed.
 *
 * The basis G of the homogenised generators J is lifted, and checked exactly to be a Gröbner basis
 * that reduces J to zero. In each degree, J has over Q at least the rank that it has modulo the
 * model prime, which is G's; so J = <G> (Arnold's argument). Setting the new variable to 1 then
 * gives a Gröbner basis of the generators themselves. */
#ifndef CRITD_SOLVER_ALGEBRA_PROVED_BASIS_H
#define CRITD_SOLVER_ALGEBRA_PROVED_BASIS_H

#include "solver/algebra/answer.h"
#include "solver/base/environment.h"
#include "solver/groebner/basis.h"
#include "solver/poly/poly_list.h"

typedef struct {
    const fmpq_mpoly_ctx_struct *ring;
    poly_list elements;
    groebner_basis leads; /* the leading ideal, modulo an arbitrary prime */
    slong dimension;
    fmpz_poly_t series;
} proved_basis;

/* Returns false if the proof does not go through. `basis` is initialised either way. */
bool proved_basis_find(proved_basis *basis, const poly_list *generators,
                       const fmpq_mpoly_ctx_t ring, const solver_environment *environment);
void proved_basis_clear(proved_basis *basis);

/* Replaces `poly` by its normal form. */
void proved_basis_reduce(fmpq_mpoly_t poly, const proved_basis *basis);

/* Copies `from` into `ring`, which may have more variables at the end. Of those that it lacks, each
 * is set to 1. */
void poly_into_ring(fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring, const fmpz_mpoly_t from,
                    const fmpz_mpoly_ctx_t from_ring);

#endif
