/* Polynomials modulo a prime over one support, on their way to becoming generators. */
#ifndef CRITD_SOLVER_IDEAL_DENSE_POLYS_H
#define CRITD_SOLVER_IDEAL_DENSE_POLYS_H

#include "solver/groebner/basis.h"

typedef struct {
    monomial_list support; /* decreasing */
    residue *coefficients; /* `count` rows over the support */
    size_t count;
} dense_polys;

/* Whether `count` polynomials have enough of the terms up to their degree to be stored so. */
bool polys_are_dense(const fmpz_mpoly_struct *polys, size_t count, const fmpz_mpoly_ctx_t ring);

/* The greatest of their degrees, and at least 0. */
slong polys_degree(const fmpz_mpoly_struct *polys, size_t count, const fmpz_mpoly_ctx_t ring);

static inline uint32_t dense_polys_degree(const dense_polys *polys, const monomial_table *table) {
    return polys->support.count > 0 ? monomial_degree(table, polys->support.items[0]) : 0;
}

void dense_polys_clear(dense_polys *polys);

/* The partial derivatives of a single polynomial. */
dense_polys dense_polys_gradient(const dense_polys *poly, groebner_basis *basis);

/* Replaces them by their normal forms modulo the basis's elements, through a symbolic matrix. */
void dense_polys_reduce(dense_polys *polys, groebner_basis *basis);

/* Makes a block of generators of them, and clears them. Returns the block's index. */
uint32_t dense_polys_move_to_basis(groebner_basis *basis, dense_polys *polys);

#endif
