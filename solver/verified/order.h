/* Which of two points has the lower value of a polynomial. */
#ifndef CRITD_SOLVER_VERIFIED_ORDER_H
#define CRITD_SOLVER_VERIFIED_ORDER_H

#include "solver/verified/values.h"

/* The sign of the value at `a` less that at `b`, or SIGN_UNKNOWN for what seems an irrational tie.
 */
int verified_order_cheaply(verified_point *a, verified_point *b, const sparse_poly *poly);

/* The same, but a tie is proved by a symmetry or by minimal polynomials. SIGN_UNKNOWN means that
 * neither did, and the values agree to AGREEING_DIGITS digits. */
int verified_order(verified_point *a, verified_point *b, const sparse_poly *poly);

enum { AGREEING_DIGITS = 1000 };

/* For two balls that each hold a root: whether the polynomial is proved monotone across them. */
bool is_same_root(const fmpz_poly_t poly, const arb_t a, const arb_t b);

#endif
