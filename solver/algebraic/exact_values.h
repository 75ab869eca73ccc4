/* Exact facts about formulas at the points of one parametrization. The cheap way comes first: on a
 * generic problem small primes show that nothing is rational, and nothing is ever factored. */
#ifndef CRITD_SOLVER_ALGEBRAIC_EXACT_VALUES_H
#define CRITD_SOLVER_ALGEBRAIC_EXACT_VALUES_H

#include "solver/algebraic/number_field.h"

typedef struct exact_values exact_values;

/* Both arguments are borrowed. */
exact_values *exact_values_new(const parametrization *points, const formula_graph *graph);
void exact_values_free(exact_values *exact);

/* Splits off an irreducible polynomial and returns its index among the factors, or -1 if it is not
 * one. What is split off no longer hinders the small primes. */
slong exact_split_off(exact_values *exact, const fmpz_poly_t factor);
/* The parametrization's polynomial over the factors found so far. */
const fmpz_poly_struct *exact_rest(const exact_values *exact);

/* True proves that the formula is irrational at every point that was not split off. */
bool exact_never_rational(exact_values *exact, formula item);
/* True proves that its degree is above this one there, and nothing is factored for that. */
bool exact_degrees_exceed(exact_values *exact, formula item, slong degree);
/* Lets the first test profit from what was split off after it was first used. */
void exact_renew_screens(exact_values *exact);
/* The irreducible factors of the parametrization's polynomial, completed on the first call. */
const fmpz_poly_factor_struct *exact_factors(exact_values *exact);
number_field *exact_field(exact_values *exact, slong factor);

#endif
