/* Quadratic interval refinement [Abbott14] for real roots, and Newton's method for the others. */
#include "solver/roots/root.h"

#include "solver/base/memory.h"

enum { GUARD_BITS = 16, FIRST_GAIN = 2 };

void root_polynomial_init(root_polynomial *polynomial, const fmpz_poly_t integer) {
    slong length = fmpz_poly_length(integer);
    polynomial->integer = integer;
    arb_poly_init(polynomial->forward);
    arb_poly_init(polynomial->derivative);
    arb_poly_init(polynomial->reversed);
    arb_poly_set_fmpz_poly(polynomial->forward, integer, ARF_PREC_EXACT);
    arb_poly_derivative(polynomial->derivative, polynomial->forward, ARF_PREC_EXACT);
    for (slong i = 0; i < length; i++)
        arb_poly_set_coeff_arb(polynomial->reversed, length - 1 - i,
                               polynomial->forward->coeffs + i);
}

void root_polynomial_clear(root_polynomial *polynomial) {
    arb_poly_clear(polynomial->forward);
    arb_poly_clear(polynomial->derivative);
    arb_poly_clear(polynomial->reversed);
}

polynomial_root *root_list_append(root_list *list) {
    list->items = array_resize(list->items, list->length + 1, sizeof *list->items);
    polynomial_root *root = list->items + list->length++;
    *root = (polynomial_root){.gain = FIRST_GAIN};
    acb_init(root->enclosure);
    acb_init(root->region);
    arf_init(root->low);
    arf_init(root->high);
    return root;
}

void root_list_clear(root_list *list) {
    for (slong i = 0; i < list->length; i++) {
        acb_clear(list->items[i].enclosure);
        acb_clear(list->items[i].region);
        arf_clear(list->items[i].low);
        arf_clear(list->items[i].high);
    }
    flint_free(list->items);
    *list = (root_list){0};
}

/* At a high enough precision nothing is rounded, so this ends at a root too. */
int evaluate_accurately(arb_t value, const arb_poly_t poly, const arf_t at, slong accuracy,
                        slong *precision) {
    arb_t point;
    arb_init(point);
    arb_set_arf(point, at);
    for (;;) {
        arb_poly_evaluate_rectangular(value, poly, point, *precision);
        slong reached = arb_rel_accuracy_bits(value);
        if (arb_is_zero(value) || reached >= accuracy)
            break;
        *precision += reached > 0 ? accuracy - reached + GUARD_BITS : *precision;
    }
    arb_clear(point);
    return arf_sgn(arb_midref(value));
}

/* Real roots are refined by Abbott's quadratic interval refinement: cut the bracket into 2^gain
 * cells and test the one that the secant points at. A hit doubles the gain and a miss halves it. */
typedef struct {
    polynomial_root *root;
    const arb_poly_struct *poly;
    arb_t at_low, at_high;
    arf_t width;
    slong accuracy;  /* wanted of each value, for the next secant */
    slong precision; /* that would give it if nothing cancelled */
} bracket_search;

/* The relative accuracy of the bracket in bits; 0 while it touches the origin. */
static slong bracket_bits(bracket_search *search) {
    const polynomial_root *root = search->root;
    arf_sub(search->width, root->high, root->low, ARF_PREC_EXACT, ARF_RND_DOWN);
    if (arf_is_zero(search->width))
        return ARF_PREC_EXACT;
    const arf_struct *inner = arf_sgn(root->high) > 0 ? root->low : root->high;
    if (arf_is_zero(inner))
        return 0;
    return FLINT_MAX(0, arf_abs_bound_lt_2exp_si(inner) - arf_abs_bound_lt_2exp_si(search->width));
}

/* Returns the sign, and learns how many bits cancel. A lucky cut very near the root also loses
 * bits, so the estimate rises with caution. */
static int evaluate_in_bracket(arb_t value, bracket_search *search, const arf_t at) {
    polynomial_root *root = search->root;
    slong precision = search->precision + root->lost_bits;
    int sign = evaluate_accurately(value, search->poly, at, search->accuracy, &precision);
    if (!arb_is_exact(value)) {
        slong lost = precision - arb_rel_accuracy_bits(value) -
                     (search->precision - search->accuracy - GUARD_BITS);
        root->lost_bits = FLINT_MAX(root->lost_bits, FLINT_MIN(lost, 2 * root->lost_bits + 128));
    }
    return sign;
}

/* Moves one end of the bracket to `at`. Returns 1 if the root lies above, -1 if below. */
static int cut_bracket(bracket_search *search, const arf_t at) {
    polynomial_root *root = search->root;
    arb_t value;
    arb_init(value);
    int side = root->sign_after_low * evaluate_in_bracket(value, search, at);
    if (side >= 0)
        arf_set(root->low, at);
    if (side <= 0)
        arf_set(root->high, at);
    arb_swap(side > 0 ? search->at_low : search->at_high, value);
    arb_clear(value);
    return side;
}

/* The inner cell border that is nearest to the secant's zero. */
static void secant_border(arf_t border, const bracket_search *search, const arf_t cell,
                          slong gain) {
    fmpz_t index;
    fmpz_t last;
    fmpz_init(index);
    fmpz_init(last);
    const arf_struct *at_low = arb_midref(search->at_low);
    arf_sub(border, at_low, arb_midref(search->at_high), gain + GUARD_BITS, ARF_RND_DOWN);
    arf_div(border, at_low, border, gain + GUARD_BITS, ARF_RND_DOWN);
    arf_mul_2exp_si(border, border, gain);
    if (arf_is_finite(border))
        arf_get_fmpz(index, border, ARF_RND_NEAR);
    fmpz_setbit(last, gain);
    fmpz_sub_ui(last, last, 1);
    if (fmpz_cmp(index, last) > 0)
        fmpz_set(index, last);
    if (fmpz_sgn(index) <= 0)
        fmpz_one(index);
    arf_set(border, search->root->low);
    arf_addmul_fmpz(border, cell, index, ARF_PREC_EXACT, ARF_RND_DOWN);
    fmpz_clear(index);
    fmpz_clear(last);
}

/* Returns whether the bracket shrank to one cell. */
static bool secant_step(bracket_search *search, slong gain) {
    polynomial_root *root = search->root;
    arf_t cell;
    arf_t border;
    arf_init(cell);
    arf_init(border);
    arf_mul_2exp_si(cell, search->width, -gain);
    secant_border(border, search, cell, gain);
    int side = cut_bracket(search, border);
    arf_addmul_si(border, cell, side, ARF_PREC_EXACT, ARF_RND_DOWN);
    bool inside = arf_cmp(root->low, border) < 0 && arf_cmp(border, root->high) < 0;
    bool hit = !inside || cut_bracket(search, border) != side;
    arf_clear(cell);
    arf_clear(border);
    return hit;
}

static void aim(bracket_search *search, slong bracket, slong accuracy) {
    search->accuracy = accuracy + 4;
    search->precision = bracket + search->accuracy + GUARD_BITS;
}

static void narrow_bracket(bracket_search *search, slong bits) {
    polynomial_root *root = search->root;
    slong reached = bracket_bits(search);
    if (reached >= bits + root->lost_bits)
        return;
    aim(search, reached, FLINT_MIN(root->gain, bits + root->lost_bits + GUARD_BITS - reached));
    evaluate_in_bracket(search->at_low, search, root->low);
    evaluate_in_bracket(search->at_high, search, root->high);
    while (reached < bits + root->lost_bits) {
        slong missing = bits + root->lost_bits + GUARD_BITS - reached;
        slong gain = FLINT_MIN(root->gain, missing);
        aim(search, reached + gain, FLINT_MIN(2 * gain, missing - gain));
        if (secant_step(search, gain))
            root->gain = FLINT_MAX(2 * gain, root->gain);
        else
            root->gain = FLINT_MAX(1, gain / 2);
        reached = bracket_bits(search);
    }
}

static void refine_real(polynomial_root *root, const root_polynomial *polynomial, slong bits) {
    bracket_search search = {.root = root,
                             .poly = root->reciprocal ? polynomial->reversed : polynomial->forward};
    arb_init(search.at_low);
    arb_init(search.at_high);
    arf_init(search.width);
    narrow_bracket(&search, bits);
    arb_ptr real = acb_realref(root->enclosure);
    slong precision = bits + root->lost_bits + GUARD_BITS;
    arb_set_interval_arf(real, root->low, root->high, precision);
    if (root->reciprocal)
        arb_inv(real, real, precision);
    arb_clear(search.at_low);
    arb_clear(search.at_high);
    arf_clear(search.width);
}

/* Horner's rule on blocks, each block two dot products with the parts of the powers. */
void evaluate_complex(acb_t value, const arb_poly_t poly, const acb_t at, slong precision) {
    slong length = arb_poly_length(poly);
    slong block = (slong)n_sqrt(length) + 1;
    acb_ptr powers = _acb_vec_init(block + 1);
    _acb_vec_set_powers(powers, at, block + 1, precision);
    acb_zero(value);
    for (slong blocks = (length + block - 1) / block; blocks > 0; blocks--) {
        slong start = (blocks - 1) * block;
        slong count = FLINT_MIN(block, length - start);
        acb_mul(value, value, powers + block, precision);
        arb_dot(acb_realref(value), acb_realref(value), 0, poly->coeffs + start, 1,
                acb_realref(powers), 2, count, precision);
        arb_dot(acb_imagref(value), acb_imagref(value), 0, poly->coeffs + start, 1,
                acb_imagref(powers), 2, count, precision);
    }
    _acb_vec_clear(powers, block + 1);
}

void newton_radius(mag_t radius, acb_t slope, const acb_t value, const acb_t at,
                   const root_polynomial *polynomial, slong precision) {
    evaluate_complex(slope, polynomial->derivative, at, precision);
    mag_t least_slope;
    mag_init(least_slope);
    acb_get_mag_lower(least_slope, slope);
    acb_get_mag(radius, value);
    mag_mul_ui(radius, radius, arb_poly_degree(polynomial->forward));
    if (!acb_is_zero(value))
        mag_div(radius, radius, least_slope);
    mag_clear(least_slope);
}

/* Takes a Newton step from `centre`, and sets `disc` to a box around the old centre that holds a
 * root. */
static void newton_step(acb_t disc, acb_t centre, const root_polynomial *polynomial,
                        slong precision) {
    acb_t step;
    acb_t slope;
    mag_t radius;
    acb_init(step);
    acb_init(slope);
    mag_init(radius);
    evaluate_complex(step, polynomial->forward, centre, precision);
    newton_radius(radius, slope, step, centre, polynomial, precision);
    acb_div(step, step, slope, precision);
    acb_set(disc, centre);
    acb_add_error_mag(disc, radius);
    if (acb_rel_accuracy_bits(step) > 2) {
        acb_sub(centre, centre, step, precision);
        acb_get_mid(centre, centre);
    }
    acb_clear(step);
    acb_clear(slope);
    mag_clear(radius);
}

static void refine_non_real(polynomial_root *root, const root_polynomial *polynomial, slong bits) {
    acb_t centre;
    acb_t disc;
    acb_init(centre);
    acb_init(disc);
    acb_get_mid(centre, root->enclosure);
    while (acb_rel_accuracy_bits(root->enclosure) < bits) {
        slong before = acb_rel_accuracy_bits(root->enclosure);
        slong precision = FLINT_MIN(bits, 4 * before) + root->lost_bits + 2 * GUARD_BITS;
        newton_step(disc, centre, polynomial, precision);
        newton_step(disc, centre, polynomial, precision);
        if (acb_contains(root->region, disc) && acb_rel_accuracy_bits(disc) > before)
            acb_set(root->enclosure, disc);
        else
            root->lost_bits += root->lost_bits / 2 + 2 * GUARD_BITS;
    }
    acb_clear(centre);
    acb_clear(disc);
}

void root_refine(polynomial_root *root, const root_polynomial *polynomial, slong bits) {
    if (root->is_real)
        refine_real(root, polynomial, bits);
    else
        refine_non_real(root, polynomial, bits + root->lost_bits);
}
