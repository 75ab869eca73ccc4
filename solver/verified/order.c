#include "solver/verified/order.h"

#include "solver/base/memory.h"
#include "solver/verified/subsystem.h"

enum { SMALL_DEGREE = 4, LARGE_DEGREE = 24 };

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
        verified_value(one, a, poly);
        verified_value(other, b, poly);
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
    verified_value(difference, a, poly);
    verified_value(other, b, poly);
    arb_sub(difference, difference, other, FLINT_MAX(a->precision, b->precision));
    int sign = sign_of_ball(difference);
    arb_clear(difference);
    arb_clear(other);
    return sign;
}

/* Coordinate j of one point is signs[j] times coordinate images[j] of another. */
typedef struct {
    int *images, *signs;
} signed_permutation;

/* Maps the irrational coordinates of `a` to some of `b` that lie in the region of its root. */
static bool match_coordinates(signed_permutation map, const verified_point *a,
                              const verified_point *b) {
    bool *is_taken = array_zeroed(b->count, sizeof *is_taken), is_matched = true;
    arb_t image;
    arb_init(image);
    for (int k = 0; k < a->size && is_matched; k++) {
        int j = a->unknowns[k];
        is_matched = false;
        for (int attempt = 0; attempt < 2 * b->count && !is_matched; attempt++) {
            int l = map.images[j] = (j + attempt / 2) % b->count;
            map.signs[j] = attempt % 2 == 0 ? 1 : -1;
            arb_mul_si(image, b->balls + l, map.signs[j], b->precision);
            is_matched = !is_taken[l] && arb_contains(a->region + j, image);
            is_taken[l] |= is_matched;
        }
    }
    arb_clear(image);
    flint_free(is_taken);
    return is_matched;
}

/* Appends a polynomial in the irrational coordinates of one point, in terms of the other's. */
static void append_mapped(sparse_poly *sum, const sparse_poly *poly, signed_permutation map) {
    for (int t = 0; t < poly->length; t++) {
        sparse_poly term = {0};
        sparse_append(&term, poly->terms[t].coefficient, NULL, 0);
        for (int k = 0; k < poly->terms[t].count; k++) {
            sparse_factor factor = sparse_factors(poly, t)[k];
            if (map.signs[factor.variable] < 0 && factor.exponent % 2 == 1)
                fmpq_neg(term.terms->coefficient, term.terms->coefficient);
            sparse_multiply_by(&term,
                               (sparse_factor){map.images[factor.variable], factor.exponent});
        }
        sparse_append_multiple(sum, NULL, &term);
        sparse_clear(&term);
    }
}

/* Whether the mapped polynomial has the value that `at_b` has, at `b`. */
static bool maps_to(const sparse_poly *poly, signed_permutation map, verified_point *b,
                    const sparse_poly *at_b) {
    sparse_poly difference = {0};
    fmpq_t number;
    fmpq_init(number);
    append_mapped(&difference, poly, map);
    sparse_subtract(&difference, at_b);
    bool vanishes = verified_fraction(number, b, &difference, 1) && fmpq_is_zero(number);
    fmpq_clear(number);
    sparse_clear(&difference);
    return vanishes;
}

/* If the image of `b` solves the system of `a` within its region, then it is `a`. */
static bool proves_symmetry(verified_point *a, verified_point *b, const sparse_poly *poly) {
    verified_point *part = subsystem_new(a, poly), *core = part != NULL ? part : a;
    signed_permutation map = {array_new(a->count, sizeof(int)), array_new(a->count, sizeof(int))};
    sparse_poly value = {0};
    sparse_copy(&value, poly);
    sparse_substitute(&value, a->is_rational, a->rationals);
    verified_point_refine(b, a->precision);
    bool is_image = match_coordinates(map, core, b) && maps_to(&value, map, b, poly);
    for (int k = 0; k < core->size && is_image; k++)
        is_image = maps_to(core->system + k, map, b, &(sparse_poly){0});
    sparse_clear(&value);
    flint_free(map.images);
    flint_free(map.signs);
    subsystem_free(part, a);
    return is_image;
}

int verified_order_cheaply(verified_point *a, verified_point *b, const sparse_poly *poly) {
    fmpq *values = _fmpq_vec_init(2);
    int sign = order_at(a, b, poly, 0);
    if (sign == SIGN_UNKNOWN && verified_fraction(values, a, poly, 1) &&
        verified_fraction(values + 1, b, poly, 1)) {
        fmpq_sub(values, values, values + 1);
        sign = fmpq_sgn(values);
    }
    _fmpq_vec_clear(values, 2);
    return sign;
}

int verified_order(verified_point *a, verified_point *b, const sparse_poly *poly) {
    int sign = verified_order_cheaply(a, b, poly);
    if (sign != SIGN_UNKNOWN)
        return sign;
    if (proves_symmetry(a, b, poly) || proves_tie(a, b, poly, SMALL_DEGREE))
        return 0;
    sign = order_at(a, b, poly, 4 * (AGREEING_DIGITS + sparse_height(poly)));
    return sign == SIGN_UNKNOWN && proves_tie(a, b, poly, LARGE_DEGREE) ? 0 : sign;
}
