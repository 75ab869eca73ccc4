/* Exact facts about the value of a polynomial at an exact point. */
#ifndef CRITD_SOLVER_VERIFIED_VALUES_H
#define CRITD_SOLVER_VERIFIED_VALUES_H

#include "solver/algebraic/number.h"
#include "solver/verified/verified_point.h"

enum { SIGN_UNKNOWN = 2 };

/* At the present precision of the point. */
void verified_value(arb_t value, const verified_point *point, const sparse_poly *poly);
int sign_of_ball(const arb_t ball);

/* -1, 0, 1, or SIGN_UNKNOWN for what seems to be zero and was not proved so. */
int verified_sign(verified_point *point, const sparse_poly *poly);

/* Sets `value` if it is proved rational. A field of at most this degree may be sought. */
bool verified_fraction(fmpq_t value, verified_point *point, const sparse_poly *poly, int degree);

/* Fails if the value seems rational and was not proved so. */
bool verified_number(certified_number *number, verified_point *point, const sparse_poly *poly,
                     slong digits);

/* Of the value, if the point's field is known or has at most this degree. */
bool verified_minimal_polynomial(fmpz_poly_t minimal, verified_point *point,
                                 const sparse_poly *poly, int degree);

#endif
