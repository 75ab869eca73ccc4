/* The points of a finite ideal modulo a prime, through the first linear form that separates them.
 */
#ifndef CRITD_SOLVER_ALGEBRA_FORM_SEARCH_H
#define CRITD_SOLVER_ALGEBRA_FORM_SEARCH_H

#include "solver/algebra/modular.h"

/* Sets the solution's points, and how other primes replay their form. `first` is the Krylov form of
 * form `first_number`, with its characteristic polynomial. */
bool search_forms(modular_solution *solution, modular_request request, krylov_form *first,
                  uint32_t first_number, critd_error *error);

/* Plans the multiplication by a numbered form. */
void plan_form(multiplication_plan *plan, modular_quotient *quotient, modular_request request,
               uint32_t number);

/* For the Krylov form of an adjoined variable, whose pivot is then not one of the coordinates. */
void drop_pivot(krylov_form *adjoined, const slong *form);

#endif
