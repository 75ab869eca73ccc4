/* One root of a squarefree integer polynomial, which can be enclosed as tightly as wanted. */
#ifndef CRITD_SOLVER_ROOTS_ROOT_H
#define CRITD_SOLVER_ROOTS_ROOT_H

#include <stdbool.h>

#include "solver/base/balls.h"

/* A polynomial in the forms that its roots are refined on. The coefficients are exact. */
typedef struct {
    const fmpz_poly_struct *integer; /* borrowed */
    arb_poly_t forward;
    arb_poly_t derivative;
    arb_poly_t reversed; /* has the reciprocal roots */
} root_polynomial;

typedef struct {
    bool is_real;
    acb_t enclosure;
    slong lost_bits; /* to cancellation, when the polynomial is evaluated nearby */

    /* A real root is the only one strictly between `low` and `high`, or equals both. They never
     * have opposite signs. */
    arf_t low, high;
    bool reciprocal; /* the bracket is that of 1 / root, on the reversed polynomial */
    int sign_after_low;
    slong gain; /* the bits that the next step will try to win */

    acb_t region; /* holds a non-real root and no other root */
} polynomial_root;

typedef struct {
    polynomial_root *items;
    slong length;
} root_list;

void root_polynomial_init(root_polynomial *polynomial, const fmpz_poly_t integer);
void root_polynomial_clear(root_polynomial *polynomial);

/* About how many multiplications modulo a prime take as long as evaluating it in balls. */
static inline double evaluation_cost(const root_polynomial *polynomial) {
    return 300 * (double)polynomial->integer->length;
}

/* Appends a blank root. The pointer holds until the next append. */
polynomial_root *root_list_append(root_list *list);
void root_list_clear(root_list *list);

/* Brings `enclosure` to a relative accuracy of about `bits`, and `lost_bits` more: polynomials that
 * are evaluated there tend to cancel as many bits as this one. */
void root_refine(polynomial_root *root, const root_polynomial *polynomial, slong bits);

/* Evaluates at an exact point until the value is exactly zero or has `accuracy` correct bits,
 * raising `*precision` as far as that takes. Returns the sign. */
int evaluate_accurately(arb_t value, const arb_poly_t poly, const arf_t at, slong accuracy,
                        slong *precision);
/* Unlike Arb's own routine, it reads no more of each coefficient than the precision needs. */
void evaluate_complex(acb_t value, const arb_poly_t poly, const acb_t at, slong precision);
/* Given the value at a point, sets the slope there and a distance within which a root lies: the
 * degree times the length of Newton's step. */
void newton_radius(mag_t radius, acb_t slope, const acb_t value, const acb_t at,
                   const root_polynomial *polynomial, slong precision);

#endif
