#include "solver/verified/values.h"

#include "solver/base/memory.h"
#include "solver/verified/field.h"

enum { DEGREE_FOR_SIGNS = 8, DEGREE_FOR_TIES = 16, MOST_DOUBLINGS = 6 };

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

static void value_ball(arb_t value, const verified_point *point, const sparse_poly *poly) {
    sparse_evaluate_ball(value, NULL, poly, point->balls, point->precision);
}

/* Sets `value` if it is proved rational. A field of at most this degree may be sought. */
static bool rational_value(fmpq_t value, verified_point *point, const sparse_poly *poly,
                           int degree) {
    sparse_poly rest = {0};
    sparse_copy(&rest, poly);
    sparse_substitute(&rest, point->is_rational, point->rationals);
    if (degree > 0)
        reduce_by_system(&rest, point);
    bool is_rational = sparse_is_constant(&rest);
    sparse_constant_term(value, &rest);
    if (!is_rational && field_find(point, degree)) {
        fmpq_poly_t element;
        fmpq_poly_init(element);
        field_evaluate(element, point, &rest);
        is_rational = fmpq_poly_degree(element) <= 0;
        fmpq_poly_get_coeff_fmpq(value, element, 0);
        fmpq_poly_clear(element);
    }
    sparse_clear(&rest);
    return is_rational;
}

static int sign_of_ball(const arb_t ball) {
    return arb_is_positive(ball) ? 1 : arb_is_negative(ball) ? -1 : SIGN_UNKNOWN;
}

int verified_sign(verified_point *point, const sparse_poly *poly) {
    arb_t ball;
    fmpq_t value;
    arb_init(ball);
    fmpq_init(value);
    value_ball(ball, point, poly);
    int sign = sign_of_ball(ball);
    if (sign == SIGN_UNKNOWN && rational_value(value, point, poly, DEGREE_FOR_SIGNS))
        sign = fmpq_sgn(value);
    if (sign == SIGN_UNKNOWN) { /* the hunt for a field has refined the point */
        value_ball(ball, point, poly);
        sign = sign_of_ball(ball);
    }
    arb_clear(ball);
    fmpq_clear(value);
    return sign;
}

bool verified_minimal_polynomial(fmpz_poly_t minimal, verified_point *point,
                                 const sparse_poly *poly, int degree) {
    fmpq_t value;
    fmpq_poly_t element;
    fmpq_init(value);
    fmpq_poly_init(element);
    bool is_rational = rational_value(value, point, poly, degree);
    bool found = is_rational || field_find(point, degree);
    if (is_rational) {
        fmpq_neg(value, value);
        fmpz_poly_set_fmpz(minimal, fmpq_numref(value));
        fmpz_poly_set_coeff_fmpz(minimal, 1, fmpq_denref(value));
    } else if (found) {
        field_evaluate(element, point, poly);
        field_minimal_polynomial(minimal, point, element);
    }
    fmpq_clear(value);
    fmpq_poly_clear(element);
    return found;
}

bool is_same_root(const fmpz_poly_t poly, const arb_t a, const arb_t b) {
    slong precision = FLINT_MAX(arb_bits(a), arb_bits(b)) + FLINT_BITS;
    fmpz_poly_t derivative;
    arb_t hull, slope;
    fmpz_poly_init(derivative);
    arb_init(hull);
    arb_init(slope);
    arb_union(hull, a, b, precision);
    fmpz_poly_derivative(derivative, poly);
    arb_fmpz_poly_evaluate_arb(slope, derivative, hull, precision);
    bool is_monotone = !arb_contains_zero(slope);
    fmpz_poly_clear(derivative);
    arb_clear(hull);
    arb_clear(slope);
    return is_monotone;
}

static bool proves_tie(verified_point *a, verified_point *b, const sparse_poly *poly, int degree) {
    fmpz_poly_t at_a, at_b;
    arb_t one, other;
    fmpz_poly_init(at_a);
    fmpz_poly_init(at_b);
    arb_init(one);
    arb_init(other);
    bool is_tie = verified_minimal_polynomial(at_a, a, poly, degree) &&
                  verified_minimal_polynomial(at_b, b, poly, degree) && fmpz_poly_equal(at_a, at_b);
    if (is_tie) {
        value_ball(one, a, poly);
        value_ball(other, b, poly);
        is_tie = is_same_root(at_a, one, other);
    }
    fmpz_poly_clear(at_a);
    fmpz_poly_clear(at_b);
    arb_clear(one);
    arb_clear(other);
    return is_tie;
}

static int order_at(verified_point *a, verified_point *b, const sparse_poly *poly,
                    slong precision) {
    verified_point_refine(a, precision);
    verified_point_refine(b, precision);
    arb_t difference, other;
    arb_init(difference);
    arb_init(other);
    value_ball(difference, a, poly);
    value_ball(other, b, poly);
    arb_sub(difference, difference, other, FLINT_MAX(a->precision, b->precision));
    int sign = sign_of_ball(difference);
    arb_clear(difference);
    arb_clear(other);
    return sign;
}

int verified_order(verified_point *a, verified_point *b, const sparse_poly *poly) {
    fmpq *values = _fmpq_vec_init(2);
    int sign = order_at(a, b, poly, 0);
    if (sign == SIGN_UNKNOWN && rational_value(values, a, poly, 1) &&
        rational_value(values + 1, b, poly, 1)) {
        fmpq_sub(values, values, values + 1);
        sign = fmpq_sgn(values);
    }
    _fmpq_vec_clear(values, 2);
    if (sign == SIGN_UNKNOWN)
        sign = order_at(a, b, poly, 2 * sparse_height(poly) + 512);
    if (sign == SIGN_UNKNOWN && proves_tie(a, b, poly, DEGREE_FOR_TIES))
        return 0;
    if (sign == SIGN_UNKNOWN)
        sign = order_at(a, b, poly, 4 * (AGREEING_DIGITS + sparse_height(poly)));
    return sign;
}

bool verified_number(certified_number *number, verified_point *point, const sparse_poly *poly,
                     slong digits) {
    arb_t ball;
    fmpq_t value;
    arb_init(ball);
    fmpq_init(value);
    bool is_rational = rational_value(value, point, poly, 0), is_set = is_rational;
    slong precision = FLINT_MAX(point->precision, 4 * digits + 2 * (slong)FLINT_BITS);
    for (int round = 0; round <= MOST_DOUBLINGS && !is_set; round++, precision *= 2) {
        verified_point_refine(point, precision);
        value_ball(ball, point, poly);
        if (suspect_fraction(value, ball))
            is_set = is_rational = rational_value(value, point, poly, DEGREE_FOR_TIES);
        else
            is_set = number_set_irrational(number, ball, digits);
    }
    if (is_rational)
        number_set_rational(number, value, digits);
    arb_clear(ball);
    fmpq_clear(value);
    return is_set;
}
