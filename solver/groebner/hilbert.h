/* Dimension, degree and Hilbert series, from leading monomials. */
#ifndef CRITD_SOLVER_GROEBNER_HILBERT_H
#define CRITD_SOLVER_GROEBNER_HILBERT_H

#include "solver/groebner/basis.h"

/* For a complete basis: the series is `numerator` / (1-t)^dimension, in lowest terms. Returns the
 * dimension, -1 for the unit ideal. */
slong hilbert_series(fmpz_poly_t numerator, groebner_basis *basis);

/* The numerator at 1. */
void hilbert_degree(fmpz_t degree, const fmpz_poly_t numerator);

#endif
