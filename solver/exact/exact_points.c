/* The traces of the powers of a form T give its characteristic polynomial, by Newton's identities,
 * and so its distinct values, the roots of w. The series of the traces of x T^i, times w, is
 *
 *     g_x = the sum over the points of multiplicity * x * w / (T - value).
 *
 * T separates the points exactly if every x g_1 - g_x vanishes at them all, that is, if it takes
 * the trace functional to zero. */
#include "solver/exact/exact_points.h"

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/exact/functional.h"
#include "solver/fglm/forms.h"

typedef struct {
    exact_quotient quotient;
    slong degree;
    fmpq_poly_struct *powers;   /* the trace times T^i, up to the degree */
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

/* Charges as many passes over all powers, with numbers as long as those of the last. */
static bool afford_passes(point_search *search, slong passes) {
    const fmpq_poly_struct *last = search->powers + search->degree;
    double limbs = fmax(limbs_of(last->den), last->length > 0 ? limbs_of(last->coeffs) : 0);
    meter_products(search->quotient.basis->meter, passes * search->degree * (search->degree + 20),
                   limbs, limbs);
    return !gave_up(search);
}

/* The traces of x T^i below `length`; the number of variables stands for x = 1. */
static void list_traces(fmpq_poly_t series, point_search *search, slong variable, slong length) {
    fmpq_t trace;
    fmpq_init(trace);
    fmpq_poly_zero(series);
    for (slong i = length - 1; i >= 0; i--) {
        if (variable == search->points->variable_count)
            fmpq_poly_get_coeff_fmpq(trace, search->powers + i, 0);
        else
            functional_at_variable(trace, &search->quotient, search->powers + i, variable);
        fmpq_poly_set_coeff_fmpq(series, i, trace);
    }
    fmpq_clear(trace);
}

static void find_polynomial(point_search *search) {
    parametrization *points = search->points;
    fmpq_poly_t sums;
    fmpq_poly_init(sums);
    list_traces(sums, search, points->variable_count, search->degree + 1);
    fmpq_poly_power_sums_to_fmpz_poly(points->polynomial, sums);
    fmpq_poly_clear(sums);
    ASSERT(fmpz_poly_degree(points->polynomial) == search->degree);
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

static void find_weighted(point_search *search, slong variable) {
    const slong distinct = fmpz_poly_degree(search->points->polynomial);
    fmpq_poly_struct *weighted = search->weighted + variable;
    fmpq_poly_t reversed;
    fmpq_poly_init(reversed);
    fmpq_poly_set_fmpz_poly(reversed, search->points->polynomial);
    fmpq_poly_reverse(reversed, reversed, distinct + 1);
    list_traces(weighted, search, variable, distinct);
    fmpq_poly_mullow(weighted, weighted, reversed, distinct);
    fmpq_poly_reverse(weighted, weighted, distinct);
    fmpq_poly_clear(reversed);
}

/* The trace times a polynomial in T. */
static void apply_to_trace(fmpq_poly_t result, const point_search *search, const fmpq_poly_t poly) {
    fmpq_poly_t term;
    fmpq_poly_init(term);
    fmpq_poly_zero(result);
    for (slong i = 0; i < poly->length; i++) {
        fmpq_poly_scalar_mul_fmpz(term, search->powers + i, poly->coeffs + i);
        fmpq_poly_add(result, result, term);
    }
    fmpq_poly_scalar_div_fmpz(result, result, poly->den);
    fmpq_poly_clear(term);
}

/* Sets every g_x if the form separates the points. */
static bool find_coordinates(point_search *search) {
    const slong variables = search->points->variable_count;
    const bool must_check = fmpz_poly_degree(search->points->polynomial) < search->degree;
    fmpq_poly_struct *sides = polys_new(3);
    find_weighted(search, variables);
    if (must_check)
        apply_to_trace(sides + 2, search, search->weighted + variables);
    bool separates = true;
    for (slong v = 0; separates && v < variables; v++) {
        find_weighted(search, v);
        separates = afford_passes(search, must_check ? 6 : 2);
        if (separates && must_check) {
            functional_times_variable(sides, &search->quotient, sides + 2, v);
            apply_to_trace(sides + 1, search, search->weighted + v);
            separates = fmpq_poly_equal(sides, sides + 1);
        }
    }
    polys_free(sides, 3);
    return separates && !gave_up(search);
}

static bool try_form(point_search *search) {
    for (slong i = 0; i < search->degree && !gave_up(search); i++)
        functional_times_form(search->powers + i + 1, &search->quotient, search->powers + i,
                              search->points->linear_form);
    if (!afford_passes(search, 6))
        return false;
    find_polynomial(search);
    return find_coordinates(search);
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
    for (slong i = 0; i < points->multiplicities->num; i++)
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

void exact_points_find(parametrization *points, exact_basis *basis, form_choice choice) {
    const size_t variables = points->variable_count;
    point_search search = {.points = points, .weighted = polys_new(points->variable_count + 1)};
    exact_quotient_init(&search.quotient, basis);
    search.degree = (slong)search.quotient.staircase.count;
    search.powers = polys_new(search.degree + 1);
    functional_trace(search.powers, &search.quotient);
    bool found = choice == FORM_GIVEN && try_form(&search);
    for (uint32_t number = 0;
         choice != FORM_GIVEN && !found && number < FORM_COUNT && !gave_up(&search);
         number =
             form_after(number, variables, choice == FORM_ANY ? SIZE_MAX : (size_t)search.degree)) {
        form_numbered(points->linear_form, variables, number, 0);
        found = try_form(&search);
    }
    if (found)
        write_points(&search);
    polys_free(search.powers, search.degree + 1);
    polys_free(search.weighted, points->variable_count + 1);
    exact_quotient_clear(&search.quotient);
}
