/* The number field of a point. Lattice reduction guesses it from the digits [KLL88], and exact
 * arithmetic confirms it. So the cost follows the degree of this one point, not the number of roots
 * of its system. */
#ifndef CRITD_SOLVER_VERIFIED_FIELD_H
#define CRITD_SOLVER_VERIFIED_FIELD_H

#include "solver/verified/verified_point.h"

/* Looks for a field of about this degree at most. What was tried once is not tried again. */
bool field_find(verified_point *point, int degree);

/* The value of a polynomial at a point whose field is known. */
void field_evaluate(fmpq_poly_t element, const verified_point *point, const sparse_poly *poly);
void field_minimal_polynomial(fmpz_poly_t minimal, const verified_point *point,
                              const fmpq_poly_t element);

#endif
