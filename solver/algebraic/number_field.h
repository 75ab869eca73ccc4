/* Exact values of formulas at the roots of one irreducible factor m of a parametrization's
 * polynomial. An element is N(T) / m'(T), kept as N: in that form its coefficients stay about as
 * long as those of m, where a plain polynomial in T would have them deg m times longer. */
#ifndef CRITD_SOLVER_ALGEBRAIC_NUMBER_FIELD_H
#define CRITD_SOLVER_ALGEBRAIC_NUMBER_FIELD_H

#include "solver/algebraic/formula.h"
#include "solver/poly/parametrization.h"

typedef struct number_field number_field;

/* Which minimal polynomials are proved. The others are confirmed at random primes, as the
 * coefficients of a probable parametrization are. */
typedef enum { PROVE_ALL, PROVE_CHEAP, PROVE_NONE } value_proofs;

typedef struct {
    value_proofs effort;
    bool was_skipped; /* so what was decided is only probable */
} proof_policy;

/* `points` and `graph` are borrowed. */
number_field *number_field_new(const fmpz_poly_t factor, const parametrization *points,
                               const formula_graph *graph);
void number_field_free(number_field *field);

slong number_field_degree(const number_field *field);
/* Whether the formula is rational at these roots; if so, `value` is set. */
bool number_field_rational(fmpq_t value, number_field *field, formula item);
/* True proves, cheaply, that the degree of the formula's value is above `degree`. */
bool number_field_degree_exceeds(number_field *field, formula item, slong degree);
/* Of an irrational value. It lives as long as the field. */
const fmpz_poly_struct *number_field_minimal_polynomial(number_field *field, formula item,
                                                        proof_policy *proofs);

#endif
