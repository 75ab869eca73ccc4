/* Division of long, dense polynomials. A symbolic matrix would spend far more on naming each
 * monomial than on its arithmetic; this visits only the heads, and cancels a whole line at a time.
 *
 * The divisors are those elements of a grevlex basis whose leads are heads, which in generic
 * position is all of them until the ideal has dimension 0. */
#ifndef CRITD_SOLVER_IDEAL_LONG_DIVISION_H
#define CRITD_SOLVER_IDEAL_LONG_DIVISION_H

#include "solver/ideal/dense_polys.h"
#include "solver/ideal/recursive_dense.h"

/* The remainders of polynomials in lines, which are cleared. */
dense_polys long_division_of_lines(groebner_basis *basis, recursive_dense lines);

/* Whether dense polynomials of this degree have enough terms for each head. */
static inline bool lines_are_long(size_t variables, size_t degree) {
    return degree >= 3 * variables;
}

/* Whether long_division is quicker for these than a symbolic matrix. */
bool long_division_pays(const dense_polys *polys, const monomial_table *table);

/* Replaces them by their remainders. */
void long_division(dense_polys *polys, groebner_basis *basis);

#endif
