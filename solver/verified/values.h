/* Exact facts about the value of a polynomial at an exact point. */
#ifndef CRITD_SOLVER_VERIFIED_VALUES_H
#define CRITD_SOLVER_VERIFIED_VALUES_H

#include "solver/algebraic/number.h"
#include "solver/verified/verified_point.h"

enum { SIGN_UNKNOWN = 2 };

/* -1, 0, 1, or SIGN_UNKNOWN for what seems to be zero and was not proved so. */
int verified_sign(verified_point *point, const sparse_poly *poly);

/* The sign of the value at `a` less that at `b`. SIGN_UNKNOWN means that they agree to at least
 * AGREEING_DIGITS digits. */
int verified_order(verified_point *a, verified_point *b, const sparse_poly *poly);

enum { AGREEING_DIGITS = 1000 };

/* Fails if the value seems rational and was not proved so. */
bool verified_number(certified_number *number, verified_point *point, const sparse_poly *poly,
                     slong digits);

/* Of the value, if the point's field is known or has at most this degree. */
bool verified_minimal_polynomial(fmpz_poly_t minimal, verified_point *point,
                                 const sparse_poly *poly, int degree);

/* For two balls that each hold a root: whether the polynomial is proved monotone across them. */
bool is_same_root(const fmpz_poly_t poly, const arb_t a, const arb_t b);

#endif
