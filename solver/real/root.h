/* One root of a squarefree integer polynomial, which can be enclosed as tightly as wanted. */
#ifndef CRITD_SOLVER_REAL_ROOT_H
#define CRITD_SOLVER_REAL_ROOT_H

#include <stdbool.h>

#include "solver/real/balls.h"

/* A polynomial in the forms that its roots are refined on. The coefficients are exact. */
typedef struct {
    const fmpz_poly_struct *integer; /* borrowed */
    arb_poly_t forward;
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

/* Appends a blank root. The pointer holds until the next append. */
polynomial_root *root_list_append(root_list *list);
/* Appends the roots that are not real, conjugates side by side. */
void root_list_append_non_real(root_list *list, const root_polynomial *polynomial);
void root_list_clear(root_list *list);

/* Brings `enclosure` to a relative accuracy of about `bits`, and `lost_bits` more: polynomials that
 * are evaluated there tend to cancel as many bits as this one. */
void root_refine(polynomial_root *root, const root_polynomial *polynomial, slong bits);

/* Evaluates at an exact point until the value is exactly zero or has `accuracy` correct bits,
 * raising `*precision` as far as that takes. Returns the sign. */
int evaluate_accurately(arb_t value, const arb_poly_t poly, const arf_t at, slong accuracy,
                        slong *precision);

#endif
