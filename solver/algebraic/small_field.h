/* Number fields of small degree by linear algebra, whose cost is nearly linear in the length of the
 * coefficients. Lifting from primes is quadratic in it. */
#ifndef CRITD_SOLVER_ALGEBRAIC_SMALL_FIELD_H
#define CRITD_SOLVER_ALGEBRAIC_SMALL_FIELD_H

#include "solver/base/flint_compat.h"

enum { SMALL_FIELD_DEGREE = 4 };

/* Modulo an irreducible polynomial, which does not divide the divisor. */
void small_field_divide(fmpq_poly_t quotient, const fmpq_poly_t dividend, const fmpq_poly_t divisor,
                        const fmpz_poly_t modulus);
/* Of an irrational element: primitive, with a positive leading coefficient. */
void small_field_minimal_polynomial(fmpz_poly_t minimal, const fmpq_poly_t element,
                                    const fmpz_poly_t modulus);

/* The remainder of `poly` times a power of the modulus's leading coefficient, which `steps` alone
 * decides. That is at least the degree of `poly`. `result` comes zero. */
void pseudo_remainder(fmpz_poly_t result, const fmpz_poly_t poly, const fmpz_poly_t modulus,
                      slong steps);

#endif
