/* Single polynomials on their way into and out of a basis. */
#ifndef CRITD_SOLVER_GROEBNER_TERMS_H
#define CRITD_SOLVER_GROEBNER_TERMS_H

#include "solver/groebner/basis.h"
#include "solver/poly/poly_list.h"

/* A sum of terms in no particular order. Zero-initialise it. */
typedef struct {
    monomial_list monomials;
    residue *coefficients; /* one for each monomial; may be zero */
    size_t capacity;
} term_sum;

void term_sum_add(term_sum *sum, monomial m, residue coefficient, residue p);
void term_sum_clear(term_sum *sum);

/* Adds factor * multiplier * poly in the monomials of `basis`, whose last variables may be more. */
void term_sum_add_poly(term_sum *sum, groebner_basis *basis, const fmpz_mpoly_t poly,
                       const fmpz_mpoly_ctx_t ring, residue factor, monomial multiplier);

/* The same for an element of another basis. */
void term_sum_add_element(term_sum *sum, groebner_basis *basis, const groebner_basis *from,
                          size_t element, residue factor, monomial multiplier);

/* Moves the sum to the waiting generators, which leaves it empty. */
void basis_add_sum(groebner_basis *basis, term_sum *sum);

/* The monomial of one term of `poly`. */
monomial monomial_of_term(monomial_table *table, const fmpz_mpoly_t poly, slong term,
                          const fmpz_mpoly_ctx_t ring);

/* An element, with residues as integers. `ring` has the basis' variables and order. */
void basis_element_to_poly(fmpz_mpoly_t poly, const groebner_basis *basis, size_t element,
                           const fmpz_mpoly_ctx_t ring);

#endif
