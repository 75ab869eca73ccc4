/* Exact facts about formulas at the points of one parametrization. The cheap way comes first: on a
 * generic problem small primes show that nothing is rational, and nothing is ever factored. */
#ifndef CRITD_SOLVER_REAL_EXACT_VALUES_H
#define CRITD_SOLVER_REAL_EXACT_VALUES_H

#include "solver/real/number_field.h"

typedef struct exact_values exact_values;

/* Both arguments are borrowed. */
exact_values *exact_values_new(const parametrization *points, const formula_graph *graph);
void exact_values_free(exact_values *exact);

/* True proves that the formula is irrational at every point; false proves nothing. */
bool exact_never_rational(exact_values *exact, formula item);
/* The irreducible factors of the parametrization's polynomial, found on the first call. */
const fmpz_poly_factor_struct *exact_factors(exact_values *exact);
number_field *exact_field(exact_values *exact, slong factor);

#endif
