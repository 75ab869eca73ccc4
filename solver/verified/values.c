#include "solver/verified/values.h"

#include "solver/base/memory.h"
#include "solver/verified/field.h"
#include "solver/verified/subsystem.h"

enum {
    FINEST_FOR_SIGNS = 4096,

    DEGREE_FOR_FRACTIONS = 16,
    MOST_DOUBLINGS = 6
};

/* Removes from `poly` the last monomial of `by`. */
static void cancel_monomial(sparse_poly *poly, const sparse_poly *by) {
    int last = by->length - 1;
    for (int t = 0; t < poly->length && last >= 0; t++) {
        if (sparse_compare_monomials(sparse_factors(poly, t), poly->terms[t].count,
                                     sparse_factors(by, last), by->terms[last].count) != 0)
            continue;
        fmpq_t ratio;
        fmpq_init(ratio);
        fmpq_div(ratio, poly->terms[t].coefficient, by->terms[last].coefficient);
        fmpq_neg(ratio, ratio);
        sparse_append_multiple(poly, ratio, by);
        sparse_normalise(poly);
        fmpq_clear(ratio);
        return;
    }
}

/* Subtracts multiples of the point's equations, which leaves a constant if any choice does. */
static void reduce_by_system(sparse_poly *poly, const verified_point *point) {
    for (int k = 0; k < point->size; k++)
        if (sparse_proportion(poly, point->system + k) != 0)
            sparse_clear(poly);
    sparse_poly *echelon = array_zeroed(point->size, sizeof *echelon);
    for (int k = 0; k < point->size && !sparse_is_constant(poly); k++) {
        sparse_copy(echelon + k, point->system + k);
        for (int earlier = 0; earlier < k; earlier++)
            cancel_monomial(echelon + k, echelon + earlier);
        cancel_monomial(poly, echelon + k);
    }
    for (int k = 0; k < point->size; k++)
        sparse_clear(echelon + k);
    flint_free(echelon);
}

void verified_value(arb_t value, const verified_point *point, const sparse_poly *poly) {
    sparse_evaluate_ball(value, NULL, poly, point->balls, point->precision);
}

/* The value's minimal polynomial, from the field of the point or else of the part that it needs. */
static bool minimal_from_field(fmpz_poly_t minimal, verified_point *point, const sparse_poly *poly,
                               int degree) {
    if (degree < 2 && !field_find(point, degree))
        return false;
    verified_point *part = field_find(point, 0) ? NULL : subsystem_new(point, poly);
    verified_point *core = part != NULL ? part : point;
    bool found = field_find(core, degree);
    if (found) {
        fmpq_poly_t element;
        fmpq_poly_init(element);
        field_evaluate(element, core, poly);
        field_minimal_polynomial(minimal, core, element);
        fmpq_poly_clear(element);
    }
    subsystem_free(part, point);
    return found;
}

bool verified_minimal_polynomial(fmpz_poly_t minimal, verified_point *point,
                                 const sparse_poly *poly, int degree) {
    sparse_poly rest = {0};
    sparse_copy(&rest, poly);
    sparse_substitute(&rest, point->is_rational, point->rationals);
    sparse_poly reduced = {0};
    sparse_copy(&reduced, &rest);
    if (degree > 0)
        reduce_by_system(&reduced, point);
    bool found = sparse_is_constant(&reduced);
    if (found) {
        fmpq_t value;
        fmpq_init(value);
        sparse_constant_term(value, &reduced);
        fmpq_neg(value, value);
        fmpz_poly_set_fmpz(minimal, fmpq_numref(value));
        fmpz_poly_set_coeff_fmpz(minimal, 1, fmpq_denref(value));
        fmpq_clear(value);
    } else {
        found = minimal_from_field(minimal, point, &rest, degree);
    }
    sparse_clear(&rest);
    sparse_clear(&reduced);
    return found;
}

bool verified_fraction(fmpq_t value, verified_point *point, const sparse_poly *poly, int degree) {
    fmpz_poly_t minimal;
    fmpz_poly_init(minimal);
    bool is_rational =
        verified_minimal_polynomial(minimal, point, poly, degree) && fmpz_poly_degree(minimal) == 1;
    if (is_rational) {
        fmpq_set_fmpz_frac(value, minimal->coeffs, minimal->coeffs + 1);
        fmpq_neg(value, value);
    }
    fmpz_poly_clear(minimal);
    return is_rational;
}

int sign_of_ball(const arb_t ball) {
    return arb_is_positive(ball) ? 1 : arb_is_negative(ball) ? -1 : SIGN_UNKNOWN;
}

int verified_sign(verified_point *point, const sparse_poly *poly) {
    arb_t ball;
    fmpq_t value;
    arb_init(ball);
    fmpq_init(value);
    verified_value(ball, point, poly);
    int sign = sign_of_ball(ball);
    if (sign == SIGN_UNKNOWN && verified_fraction(value, point, poly, point->sign_degree))
        sign = fmpq_sgn(value);
    if (sign == SIGN_UNKNOWN) {
        verified_point_refine(point, FLINT_MIN(2 * point->precision, FINEST_FOR_SIGNS));
        verified_value(ball, point, poly);
        sign = sign_of_ball(ball);
    }
    arb_clear(ball);
    fmpq_clear(value);
    return sign;
}

bool verified_number(certified_number *number, verified_point *point, const sparse_poly *poly,
                     slong digits) {
    arb_t ball;
    fmpq_t value;
    arb_init(ball);
    fmpq_init(value);
    bool is_rational = verified_fraction(value, point, poly, 0), is_set = is_rational;
    slong precision = FLINT_MAX(point->precision, 4 * digits + 2 * (slong)FLINT_BITS);
    for (int round = 0; round <= MOST_DOUBLINGS && !is_set; round++, precision *= 2) {
        verified_point_refine(point, precision);
        verified_value(ball, point, poly);
        if (suspect_fraction(value, ball))
            is_set = is_rational = verified_fraction(value, point, poly, DEGREE_FOR_FRACTIONS);
        else
            is_set = number_set_irrational(number, ball, digits);
    }
    if (is_rational)
        number_set_rational(number, value, digits);
    arb_clear(ball);
    fmpq_clear(value);
    return is_set;
}
