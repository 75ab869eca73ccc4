#include "solver/verified/field.h"

#include <flint/fmpz_lll.h>

#include "solver/base/matrices.h"

static const struct {
    int degree;
    slong bits;
} LEVELS[] = {{2, 400}, {4, 1000}, {8, 2500}, {12, 4000}, {16, 6000}, {24, 10000}};

enum { GUARD_BITS = 200, BITS_PER_STEP = 50, WORK_PER_REDUCTION = 250 };

/* The last column of the lattice is its other columns times the numbers, less some bits. Returns
 * whether the first row then still gives zero. */
static bool feed_bits(fmpz_mat_t lattice, const fmpz *scaled, slong dropped_bits) {
    slong count = fmpz_mat_nrows(lattice);
    for (slong i = 0; i < count; i++) {
        fmpz *last = fmpz_mat_entry(lattice, i, count);
        _fmpz_vec_dot(last, fmpz_mat_entry(lattice, i, 0), scaled, count);
        fmpz_tdiv_q_2exp(last, last, dropped_bits);
    }
    return fmpz_is_zero(fmpz_mat_entry(lattice, 0, count));
}

/* Sets small integers whose combination of the numbers is nearly zero. The bits go in by steps,
 * which keeps the entries short and stops early at a small relation. */
static bool integer_relation(fmpz *relation, verified_point *point, arb_srcptr numbers, int count,
                             slong bits) {
    fmpz *scaled = _fmpz_vec_init(count);
    fmpz_mat_t lattice;
    fmpz_mat_init(lattice, count, count + 1);
    fmpz_mat_one(lattice);
    for (int i = 0; i < count; i++)
        arf_get_fmpz_fixed_si(scaled + i, arb_midref(numbers + i), -bits - BITS_PER_STEP);
    fmpz_lll_t parameters;
    fmpz_lll_context_init(parameters, 0.75, 0.51, Z_BASIS, APPROX);
    bool found = false;
    feed_bits(lattice, scaled, bits);
    for (slong left = bits; left > BITS_PER_STEP && !found;) {
        fmpz_lll_d(lattice, NULL, parameters);
        point->work += WORK_PER_REDUCTION * count * count * (count + 8.0);
        left -= BITS_PER_STEP;
        found = feed_bits(lattice, scaled, left);
    }
    _fmpz_vec_set(relation, fmpz_mat_entry(lattice, 0, 0), count);
    fmpz_mat_clear(lattice);
    _fmpz_vec_clear(scaled, count);
    return found;
}

static bool guess_modulus(verified_point *point, const arb_t generator, int degree, slong bits) {
    arb_ptr powers = _arb_vec_init(degree + 1);
    _arb_vec_set_powers(powers, generator, degree + 1, point->precision);
    fmpz_poly_t multiple;
    fmpz_poly_init2(multiple, degree + 1);
    bool found = false;
    if (integer_relation(multiple->coeffs, point, powers, degree + 1, bits)) {
        _fmpz_poly_set_length(multiple, degree + 1);
        _fmpz_poly_normalise(multiple);
        fmpz_poly_factor_t factors;
        fmpz_poly_factor_init(factors);
        fmpz_poly_factor(factors, multiple);
        for (slong k = 0; k < factors->num && !found; k++) {
            arb_fmpz_poly_evaluate_arb(powers, factors->p + k, generator, point->precision);
            found = arb_contains_zero(powers);
            fmpq_poly_set_fmpz_poly(point->field.modulus, factors->p + k);
        }
        fmpz_poly_factor_clear(factors);
    }
    _fmpz_poly_set_length(multiple, degree + 1);
    fmpz_poly_clear(multiple);
    _arb_vec_clear(powers, degree + 1);
    return found;
}

static bool guess_coordinate(verified_point *point, int j, const arb_t generator, slong bits) {
    int degree = (int)fmpq_poly_degree(point->field.modulus);
    arb_ptr numbers = _arb_vec_init(degree + 1);
    _arb_vec_set_powers(numbers, generator, degree, point->precision);
    arb_neg(numbers + degree, point->balls + j);
    fmpz *relation = _fmpz_vec_init(degree + 1);
    bool found = integer_relation(relation, point, numbers, degree + 1, bits) &&
                 !fmpz_is_zero(relation + degree);
    fmpq_poly_struct *coordinate = point->field.coordinates + j;
    fmpq_poly_zero(coordinate);
    for (int k = 0; k < degree && found; k++)
        fmpq_poly_set_coeff_fmpz(coordinate, k, relation + k);
    if (found)
        fmpq_poly_scalar_div_fmpz(coordinate, coordinate, relation + degree);
    _fmpz_vec_clear(relation, degree + 1);
    _arb_vec_clear(numbers, degree + 1);
    return found;
}

/* A coordinate outside the field so far joins the generator, and all start again. */
static bool guess_field(verified_point *point, arb_t generator, int degree, slong bits) {
    arb_set(generator, point->balls + point->unknowns[0]);
    for (int attempt = 1; attempt <= 6 && guess_modulus(point, generator, degree, bits);
         attempt++) {
        int k = 0;
        while (k < point->size && guess_coordinate(point, point->unknowns[k], generator, bits))
            k++;
        if (k == point->size)
            return true;
        arb_addmul_si(generator, point->balls + point->unknowns[k], attempt + 1, point->precision);
    }
    return false;
}

static void evaluate_at(arb_t value, const fmpq_poly_t poly, const arb_t x, slong precision) {
    _arb_fmpz_poly_evaluate_arb(value, poly->coeffs, poly->length, x, precision);
    arb_div_fmpz(value, value, poly->den, precision);
}

/* Widens the ball, and returns whether the modulus changes sign on it. */
static bool encloses_root(arb_t generator, const verified_point *point) {
    arb_t end, values[2];
    arb_init(end);
    mag_mul_2exp_si(arb_radref(generator), arb_radref(generator), 2);
    for (int side = LOW_END; side <= HIGH_END; side++) {
        arb_init(values[side]);
        (side == LOW_END ? arb_get_lbound_arf : arb_get_ubound_arf)(arb_midref(end), generator,
                                                                    ARF_PREC_EXACT);
        evaluate_at(values[side], point->field.modulus, end, 2 * point->precision);
    }
    arb_mul(end, values[LOW_END], values[HIGH_END], FLINT_BITS);
    bool changes = arb_is_negative(end);
    arb_clear(end);
    arb_clear(values[LOW_END]);
    arb_clear(values[HIGH_END]);
    return changes;
}

/* The guess is the point if it solves the system and lies in the region with only one root. */
static bool confirm_field(verified_point *point, arb_t generator) {
    for (int j = 0; j < point->count; j++)
        if (point->is_rational[j])
            fmpq_poly_set_fmpq(point->field.coordinates + j, point->rationals + j);
    arb_t value;
    fmpq_poly_t element;
    arb_init(value);
    fmpq_poly_init(element);
    bool holds = encloses_root(generator, point);
    for (int k = 0; k < point->size && holds; k++) {
        int j = point->unknowns[k];
        evaluate_at(value, point->field.coordinates + j, generator, point->precision);
        field_evaluate(element, point, point->system + k);
        holds = arb_contains(point->region + j, value) && fmpq_poly_is_zero(element);
    }
    arb_clear(value);
    fmpq_poly_clear(element);
    return holds;
}

bool field_find(verified_point *point, int degree) {
    coordinate_field *field = &point->field;
    const int levels = sizeof LEVELS / sizeof *LEVELS;
    arb_t generator;
    arb_init(generator);
    while (fmpq_poly_is_zero(field->modulus) && point->size > 0 && field->levels_tried < levels &&
           LEVELS[field->levels_tried].degree <= degree) {
        int level = field->levels_tried++;
        verified_point_refine(point, LEVELS[level].bits + GUARD_BITS);
        if (!guess_field(point, generator, LEVELS[level].degree, LEVELS[level].bits) ||
            !confirm_field(point, generator))
            fmpq_poly_zero(field->modulus);
    }
    arb_clear(generator);
    return !fmpq_poly_is_zero(field->modulus);
}

void field_evaluate(fmpq_poly_t element, const verified_point *point, const sparse_poly *poly) {
    fmpq_poly_t term;
    fmpq_poly_init(term);
    fmpq_poly_zero(element);
    for (int t = 0; t < poly->length; t++) {
        const sparse_factor *factors = sparse_factors(poly, t);
        fmpq_poly_set_fmpq(term, poly->terms[t].coefficient);
        for (int k = 0; k < poly->terms[t].count; k++)
            for (int e = 0; e < factors[k].exponent; e++) {
                fmpq_poly_mul(term, term, point->field.coordinates + factors[k].variable);
                fmpq_poly_rem(term, term, point->field.modulus);
            }
        fmpq_poly_add(element, element, term);
    }
    fmpq_poly_clear(term);
}

void field_minimal_polynomial(fmpz_poly_t minimal, const verified_point *point,
                              const fmpq_poly_t element) {
    slong degree = fmpq_poly_degree(point->field.modulus);
    fmpq_mat_t product;
    fmpq_poly_t row, common;
    fmpq_mat_init(product, degree, degree);
    fmpq_poly_init(row);
    fmpq_poly_init(common);
    fmpq_poly_set(row, element);
    for (slong i = 0; i < degree; i++) {
        for (slong k = 0; k < degree; k++)
            fmpq_poly_get_coeff_fmpq(fmpq_mat_entry(product, i, k), row, k);
        fmpq_poly_shift_left(row, row, 1);
        fmpq_poly_rem(row, row, point->field.modulus);
    }
    fmpq_mat_charpoly(row, product); /* a power of the minimal polynomial */
    fmpq_poly_derivative(common, row);
    fmpq_poly_gcd(common, common, row);
    fmpq_poly_div(row, row, common);
    fmpq_poly_get_numerator(minimal, row);
    fmpz_poly_primitive_part(minimal, minimal);
    fmpq_mat_clear(product);
    fmpq_poly_clear(row);
    fmpq_poly_clear(common);
}
