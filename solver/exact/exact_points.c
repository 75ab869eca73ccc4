/* The traces of the powers of a form T give its characteristic polynomial, by Newton's identities,
 * and so its distinct values, the roots of w. An element vanishes at all points exactly if it takes
 * the trace functional to zero, so a claimed w can be checked by Horner's rule. The steps of that
 * rule, at a variable x or at 1, are the coefficients of
 *
 *     g_x = the sum over the points of multiplicity * x * w / (T - value).
 *
 * T separates the points exactly if every x g_1 - g_x vanishes at them all. */
#include "solver/exact/exact_points.h"

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/exact/functional.h"
#include "solver/fglm/forms.h"

typedef struct {
    exact_quotient quotient;
    slong degree;
    fmpq_poly_t trace;
    fmpq_poly_struct *weighted; /* g_x for each variable, then g_1 */
    parametrization *points;
} point_search;

static fmpq_poly_struct *polys_new(slong count) {
    fmpq_poly_struct *polys = array_new(count, sizeof *polys);
    for (slong i = 0; i < count; i++)
        fmpq_poly_init(polys + i);
    return polys;
}

static void polys_free(fmpq_poly_struct *polys, slong count) {
    for (slong i = 0; i < count; i++)
        fmpq_poly_clear(polys + i);
    flint_free(polys);
}

static bool gave_up(const point_search *search) {
    return exact_basis_gave_up(search->quotient.basis);
}

/* Charges so many products of numbers as long as the functional's. */
static bool affords(const point_search *search, slong products, const fmpq_poly_t functional) {
    double limbs = limbs_of(functional->den);
    if (functional->length > 0)
        limbs = fmax(limbs, limbs_of(functional->coeffs + functional->length - 1));
    meter_products(search->quotient.basis->meter, products, limbs, limbs);
    return !gave_up(search);
}

static void multiply_by_form(fmpq_poly_t functional, point_search *search) {
    fmpq_poly_t product;
    fmpq_poly_init(product);
    functional_times_form(product, &search->quotient, functional, search->points->linear_form);
    fmpq_poly_swap(functional, product);
    fmpq_poly_clear(product);
}

static bool find_characteristic_polynomial(point_search *search) {
    fmpq_poly_struct *polys = polys_new(2), *power = polys, *sums = polys + 1;
    fmpq_t sum;
    fmpq_init(sum);
    fmpq_poly_set(power, search->trace);
    for (slong i = 0; i <= search->degree && !gave_up(search); i++) {
        if (i > 0)
            multiply_by_form(power, search);
        fmpq_poly_get_coeff_fmpq(sum, power, 0);
        fmpq_poly_set_coeff_fmpq(sums, i, sum);
    }
    bool found = affords(search, 4 * search->degree * (search->degree + 10), power);
    if (found)
        fmpq_poly_power_sums_to_fmpz_poly(search->points->polynomial, sums);
    fmpq_clear(sum);
    polys_free(polys, 2);
    return found;
}

static void split_by_multiplicity(parametrization *points) {
    fmpz_poly_factor_clear(points->multiplicities);
    fmpz_poly_factor_init(points->multiplicities);
    fmpz_poly_factor_squarefree(points->multiplicities, points->polynomial);
    fmpz_one(&points->multiplicities->c);
    fmpz_poly_one(points->polynomial);
    for (slong i = 0; i < points->multiplicities->num; i++) {
        fmpz_poly_struct *factor = points->multiplicities->p + i;
        fmpz_poly_primitive_part(factor, factor);
        fmpz_poly_mul(points->polynomial, points->polynomial, factor);
    }
}

static void record_step(point_search *search, const fmpq_poly_t functional, slong power) {
    const slong variables = search->points->variable_count;
    fmpq_t value;
    fmpq_init(value);
    for (slong v = 0; v <= variables; v++) {
        if (v < variables)
            functional_at_variable(value, &search->quotient, functional, v);
        else
            fmpq_poly_get_coeff_fmpq(value, functional, 0);
        fmpq_poly_set_coeff_fmpq(search->weighted + v, power, value);
    }
    fmpq_clear(value);
}

/* `start` times a polynomial in T. With `records`, its steps become the g_x. */
static void apply_polynomial(fmpq_poly_t result, point_search *search, const fmpq_poly_t poly,
                             const fmpq_poly_t start, bool records) {
    fmpq_poly_t term;
    fmpq_poly_init(term);
    fmpq_poly_zero(result);
    for (slong i = poly->length - 1; i >= 0 && affords(search, 3 * search->degree, result); i--) {
        multiply_by_form(result, search);
        fmpq_poly_scalar_mul_fmpz(term, start, poly->coeffs + i);
        fmpq_poly_add(result, result, term);
        if (records && i > 0)
            record_step(search, result, i - 1);
    }
    fmpq_poly_scalar_div_fmpz(result, result, poly->den);
    fmpq_poly_clear(term);
}

/* Sets every g_x, and says whether each value of the form is a root of w. */
static bool find_weighted(point_search *search) {
    for (slong v = 0; v <= search->points->variable_count; v++)
        fmpq_poly_zero(search->weighted + v);
    fmpq_poly_struct *polys = polys_new(2), *w = polys, *rest = polys + 1;
    fmpq_poly_set_fmpz_poly(w, search->points->polynomial);
    apply_polynomial(rest, search, w, search->trace, true);
    bool vanishes = fmpq_poly_is_zero(rest);
    polys_free(polys, 2);
    return vanishes;
}

/* Whether the factors are coprime and squarefree, multiply to w, and have the right exponents: the
 * residue of g_1 / w at a root is its multiplicity. */
static bool has_multiplicities(const point_search *search) {
    const parametrization *points = search->points;
    fmpz_poly_t product, expected, part;
    fmpz_poly_init(product), fmpz_poly_init(expected), fmpz_poly_init(part);
    fmpz_poly_one(product);
    for (slong i = 0; i < points->multiplicities->num; i++) {
        const fmpz_poly_struct *factor = points->multiplicities->p + i;
        fmpz_poly_derivative(part, factor);
        fmpz_poly_mul(part, part, product);
        fmpz_poly_mul(expected, expected, factor);
        fmpz_poly_scalar_addmul_si(expected, part, points->multiplicities->exp[i]);
        fmpz_poly_mul(product, product, factor);
    }
    const fmpq_poly_struct *found = search->weighted + points->variable_count;
    fmpq_poly_get_numerator(part, found);
    bool right = fmpz_is_one(found->den) && fmpz_poly_equal(part, expected) &&
                 fmpz_poly_equal(product, points->polynomial) && fmpz_poly_is_squarefree(product);
    fmpz_poly_clear(product), fmpz_poly_clear(expected), fmpz_poly_clear(part);
    return right;
}

/* Only a multiple value can belong to several points, so the others are first taken out of the
 * trace. */
static bool separates_points_of(point_search *search, const fmpz_poly_t factor) {
    const slong variables = search->points->variable_count;
    fmpq_poly_struct *polys = polys_new(6), *own = polys, *poly = polys + 1, *part = polys + 2,
                     *times_one = polys + 3, *left = polys + 4, *right = polys + 5;
    fmpq_poly_set_fmpz_poly(own, factor);
    fmpq_poly_set_fmpz_poly(poly, search->points->polynomial);
    fmpq_poly_div(poly, poly, own);
    apply_polynomial(part, search, poly, search->trace, false);
    fmpq_poly_rem(poly, search->weighted + variables, own);
    apply_polynomial(times_one, search, poly, part, false);
    bool separates = true;
    for (slong v = 0; separates && v < variables && !gave_up(search); v++) {
        functional_times_variable(left, &search->quotient, times_one, v);
        fmpq_poly_rem(poly, search->weighted + v, own);
        apply_polynomial(right, search, poly, part, false);
        separates = fmpq_poly_equal(left, right);
    }
    polys_free(polys, 6);
    return separates;
}

static bool try_form(point_search *search, form_choice choice) {
    if (choice != FORM_CLAIMED) {
        if (!find_characteristic_polynomial(search))
            return false;
        ASSERT(fmpz_poly_degree(search->points->polynomial) == search->degree);
        split_by_multiplicity(search->points);
    }
    const fmpz_poly_factor_struct *factors = search->points->multiplicities;
    bool fits = find_weighted(search) && !gave_up(search) && has_multiplicities(search);
    ASSERT(fits || choice == FORM_CLAIMED || gave_up(search));
    for (slong i = 0; fits && i < factors->num; i++)
        fits = factors->exp[i] == 1 || separates_points_of(search, factors->p + i);
    return fits && !gave_up(search);
}

/* Divides by the multiplicity that part of each g_x / w which has its poles in one factor of w. */
static void remove_weight(point_search *search, const fmpz_poly_t factor, slong multiplicity) {
    fmpq_poly_struct *polys = polys_new(5), *own = polys, *others = polys + 1, *inverse = polys + 2,
                     *part = polys + 3;
    fmpq_poly_set_fmpz_poly(own, factor);
    fmpq_poly_set_fmpz_poly(others, search->points->polynomial);
    fmpq_poly_div(others, others, own);
    fmpq_poly_xgcd(part, inverse, polys + 4, others, own);
    ASSERT(fmpq_poly_is_one(part));
    for (slong v = 0; v <= search->points->variable_count; v++) {
        fmpq_poly_rem(part, search->weighted + v, own);
        fmpq_poly_mul(part, part, inverse);
        fmpq_poly_rem(part, part, own);
        fmpq_poly_mul(part, part, others);
        fmpq_poly_scalar_mul_si(part, part, multiplicity - 1);
        fmpq_poly_scalar_div_si(part, part, multiplicity);
        fmpq_poly_sub(search->weighted + v, search->weighted + v, part);
    }
    polys_free(polys, 5);
}

static void write_points(point_search *search) {
    parametrization *points = search->points;
    const slong variables = points->variable_count;
    /* A weight that all points share goes with the content. */
    for (slong i = 0; points->multiplicities->num > 1 && i < points->multiplicities->num; i++)
        if (points->multiplicities->exp[i] > 1)
            remove_weight(search, points->multiplicities->p + i, points->multiplicities->exp[i]);
    fmpz_t common;
    fmpz_init_set_ui(common, 1);
    for (slong v = 0; v <= variables; v++)
        fmpz_lcm(common, common, search->weighted[v].den);
    for (slong v = 0; v <= variables; v++) {
        fmpq_poly_scalar_mul_fmpz(search->weighted + v, search->weighted + v, common);
        fmpq_poly_get_numerator(v < variables ? points->numerators + v : points->denominator,
                                search->weighted + v);
    }
    fmpz_clear(common);
    parametrization_remove_content(points);
    points->present = true;
}

static void find_in_one_variable(parametrization *points, exact_basis *basis) {
    const exact_poly *poly = &basis->elements->poly;
    fmpz_poly_zero(points->polynomial);
    for (size_t t = 0; t < poly->length; t++)
        fmpz_poly_set_coeff_fmpz(points->polynomial,
                                 monomial_degree(basis->leads.table, poly->monomials[t]),
                                 poly->coefficients + t);
    split_by_multiplicity(points);
    points->linear_form[0] = 1;
    fmpz_poly_derivative(points->denominator, points->polynomial);
    parametrization_derive_numerator(points, 0);
    parametrization_remove_content(points);
    points->present = true;
}

static void find_by_traces(parametrization *points, exact_basis *basis, form_choice choice) {
    const size_t variables = points->variable_count;
    point_search search = {.points = points, .weighted = polys_new(points->variable_count + 1)};
    exact_quotient_init(&search.quotient, basis);
    search.degree = (slong)search.quotient.staircase.count;
    fmpq_poly_init(search.trace);
    functional_trace(search.trace, &search.quotient);
    bool found = choice == FORM_CLAIMED && try_form(&search, choice);
    for (uint32_t number = 0;
         choice != FORM_CLAIMED && !found && number < FORM_COUNT && !gave_up(&search);
         number =
             form_after(number, variables, choice == FORM_ANY ? SIZE_MAX : (size_t)search.degree)) {
        form_numbered(points->linear_form, variables, number, 0);
        found = try_form(&search, choice);
    }
    if (found)
        write_points(&search);
    fmpq_poly_clear(search.trace);
    polys_free(search.weighted, points->variable_count + 1);
    exact_quotient_clear(&search.quotient);
}

void exact_points_find(parametrization *points, exact_basis *basis, form_choice choice) {
    if (points->variable_count == 1)
        find_in_one_variable(points, basis);
    else
        find_by_traces(points, basis, choice);
}
