#include "solver/algebraic/decide.h"

#include "solver/algebraic/point_field.h"

/* Up to this precision, refining is cheaper than proving two numbers equal. */
enum { PATIENCE_BITS = 400 };
/* Not so in fields of small degree, as refining works on the whole parametrization. */
enum { SMALL_FACTOR_RATIO = 16 };

static arb_srcptr real_ball(algebraic_point *point, formula item) {
    return acb_realref(point_ball(point, item));
}

/* Whether a coordinate is the same at every point, as one that a bound or an equation fixes is. */
static bool is_fixed(fmpq_t value, const parametrization *points, slong variable) {
    const fmpz_poly_struct *numerator = points->numerators + variable;
    const fmpz_poly_struct *denominator = points->denominator;
    if (numerator->length != denominator->length)
        return false;
    fmpz *cross = _fmpz_vec_init(2);
    bool proportional = true;
    for (slong i = 0; i < numerator->length && proportional; i++) {
        fmpz_mul(cross, numerator->coeffs + i, fmpz_poly_lead(denominator));
        fmpz_mul(cross + 1, denominator->coeffs + i, fmpz_poly_lead(numerator));
        proportional = fmpz_equal(cross, cross + 1);
    }
    if (proportional)
        fmpq_set_fmpz_frac(value, fmpz_poly_lead(numerator), fmpz_poly_lead(denominator));
    _fmpz_vec_clear(cross, 2);
    return proportional;
}

bool point_rational(fmpq_t value, algebraic_point *point, formula item) {
    acb_srcptr ball = point_ball(point, item);
    const formula_node *node = point->set->balls.graph->nodes + item;
    if (node->kind == NODE_CONSTANT) {
        fmpq_set(value, node->scale);
        return true;
    }
    if (acb_is_real(ball) && acb_is_exact(ball) && acb_is_finite(ball)) {
        arf_get_fmpq(value, arb_midref(acb_realref(ball)));
        return true;
    }
    if (!arb_contains_zero(acb_imagref(ball)))
        return false;
    if (node->kind == NODE_VARIABLE && is_fixed(value, point->set->source, node->variable))
        return true;
    if (point_plainly_irrational(point, item))
        return false;
    return number_field_rational(value, point_field(point), item);
}

static const fmpz_poly_struct *irrational_polynomial(algebraic_point *point, formula item) {
    return number_field_minimal_polynomial(point_field(point), item, &point->set->proofs);
}

static bool has_higher_degree(algebraic_point *point, formula item, slong degree) {
    return (point->factor < 0 && exact_degrees_exceed(point->set->exact, item, degree)) ||
           number_field_degree_exceeds(point_field(point), item, degree);
}

bool point_minimal_polynomial(fmpz_poly_t minimal, algebraic_point *point, formula item,
                              slong effort_degree) {
    fmpq_t value;
    fmpq_init(value);
    bool found = point_rational(value, point, item);
    if (found) {
        fmpz_poly_set_fmpz(minimal, fmpq_numref(value));
        fmpz_poly_neg(minimal, minimal);
        fmpz_poly_set_coeff_fmpz(minimal, 1, fmpq_denref(value));
    } else if (!has_higher_degree(point, item, effort_degree)) {
        fmpz_poly_set(minimal, irrational_polynomial(point, item));
        found = true;
    }
    fmpq_clear(value);
    return found;
}

int point_clear_sign(algebraic_point *point, formula item) {
    return arb_sgn_nonzero(real_ball(point, item));
}

int point_sign(algebraic_point *point, formula item) {
    int sign = point_clear_sign(point, item);
    if (sign != 0)
        return sign;
    fmpq_t value;
    fmpq_init(value);
    if (point_rational(value, point, item))
        sign = fmpq_sgn(value);
    else
        while ((sign = point_clear_sign(point, item)) == 0)
            point_refine(point);
    fmpq_clear(value);
    return sign;
}

slong point_find_nonzero(algebraic_point *point, const formula *items, slong count) {
    for (slong i = 0; i < count; i++)
        if (point_clear_sign(point, items[i]) != 0)
            return i;
    for (slong i = 0; i < count; i++)
        if (point_sign(point, items[i]) != 0)
            return i;
    return -1;
}

/* Two values that are being told apart. */
typedef struct {
    algebraic_point *points[2];
    formula items[2];
    arb_t hull;
    int order; /* 0 while the balls overlap */
} comparison;

static void look(comparison *pair) {
    arb_set(pair->hull, real_ball(pair->points[0], pair->items[0]));
    arb_srcptr second = real_ball(pair->points[1], pair->items[1]);
    pair->order = arb_gt(pair->hull, second) - arb_lt(pair->hull, second);
    arb_union(pair->hull, pair->hull, second, pair->points[0]->precision);
}

static slong lower_precision(const comparison *pair) {
    return FLINT_MIN(pair->points[0]->precision, pair->points[1]->precision);
}

static void look_closer(comparison *pair) {
    point_refine(pair->points[pair->points[0]->precision > pair->points[1]->precision]);
    look(pair);
}

/* Equal values have one minimal polynomial. They are the same root of it if it is monotone on an
 * interval that holds both, and that or a gap between them shows at some precision. */
static void compare_as_roots(comparison *pair) {
    const fmpz_poly_struct *minimal = irrational_polynomial(pair->points[0], pair->items[0]);
    bool conjugate =
        fmpz_poly_equal(minimal, irrational_polynomial(pair->points[1], pair->items[1]));
    fmpz_poly_t derivative;
    arb_t slope;
    fmpz_poly_init(derivative);
    arb_init(slope);
    fmpz_poly_derivative(derivative, minimal);
    while (pair->order == 0) {
        arb_fmpz_poly_evaluate_arb(slope, derivative, pair->hull, lower_precision(pair));
        if (conjugate && !arb_contains_zero(slope))
            break;
        look_closer(pair);
    }
    fmpz_poly_clear(derivative);
    arb_clear(slope);
}

static bool has_small_factor(algebraic_point *point) {
    return point->factor >= 0 && SMALL_FACTOR_RATIO * number_field_degree(point_field(point)) <=
                                     fmpz_poly_degree(point->set->source->polynomial);
}

static void compare_close_values(comparison *pair) {
    fmpq *values = _fmpq_vec_init(2);
    int rationals = point_rational(values, pair->points[0], pair->items[0]) +
                    point_rational(values + 1, pair->points[1], pair->items[1]);
    if (rationals == 2) {
        int order = fmpq_cmp(values, values + 1);
        pair->order = (order > 0) - (order < 0);
    } else {
        bool patient = !has_small_factor(pair->points[0]) || !has_small_factor(pair->points[1]);
        while (pair->order == 0 &&
               (rationals == 1 || (patient && lower_precision(pair) < PATIENCE_BITS)))
            look_closer(pair);
        if (pair->order == 0)
            compare_as_roots(pair);
    }
    _fmpq_vec_clear(values, 2);
}

int point_compare_formulas(algebraic_point *a, formula at_a, algebraic_point *b, formula at_b) {
    comparison pair = {.points = {a, b}, .items = {at_a, at_b}};
    arb_init(pair.hull);
    look(&pair);
    if (pair.order == 0)
        compare_close_values(&pair);
    arb_clear(pair.hull);
    return pair.order;
}

int point_compare(algebraic_point *a, algebraic_point *b, formula item) {
    return point_compare_formulas(a, item, b, item);
}

void point_number(certified_number *number, algebraic_point *point, formula item, slong digits) {
    fmpq_t value;
    fmpq_init(value);
    if (point_rational(value, point, item))
        number_set_rational(number, value, digits);
    else
        while (!number_set_irrational(number, real_ball(point, item), digits))
            point_refine(point);
    fmpq_clear(value);
}
