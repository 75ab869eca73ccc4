/* Linear functionals on the quotient by a finite ideal over Q.
 *
 * A functional is an fmpq_poly whose coefficient i is its value at monomial i of the staircase. An
 * element f acts on it as (f u)(g) = u(f g). */
#ifndef CRITD_SOLVER_EXACT_FUNCTIONAL_H
#define CRITD_SOLVER_EXACT_FUNCTIONAL_H

#include "solver/exact/exact_basis.h"

/* Row i over the denominator is the normal form of a variable times monomial i. */
typedef struct {
    exact_poly *rows; /* NULL until it is needed */
    fmpz_t denominator;
} exact_multiplication;

typedef struct {
    exact_basis *basis;
    monomial_list staircase; /* by degree; the first is 1 */
    exact_multiplication *by_variable;
} exact_quotient;

/* For a Gröbner basis with a finite, positive degree. All results are void once it has given up. */
void exact_quotient_init(exact_quotient *quotient, exact_basis *basis);
void exact_quotient_clear(exact_quotient *quotient);

/* These three need a `result` that is not `functional`. */
void functional_times_variable(fmpq_poly_t result, exact_quotient *quotient,
                               const fmpq_poly_t functional, size_t variable);
void functional_times_form(fmpq_poly_t result, exact_quotient *quotient,
                           const fmpq_poly_t functional, const slong *form);
void functional_at_variable(fmpq_t result, exact_quotient *quotient, const fmpq_poly_t functional,
                            size_t variable);

/* The trace of multiplication: the sum of the values at all points, with their multiplicities. */
void functional_trace(fmpq_poly_t trace, exact_quotient *quotient);

#endif
