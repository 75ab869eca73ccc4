#include "solver/poly/parametrization.h"

#include "solver/base/memory.h"

void parametrization_init(parametrization *points, slong variable_count) {
    *points = (parametrization){.variable_count = variable_count};
    points->linear_form = array_zeroed(variable_count, sizeof(slong));
    points->numerators = array_new(variable_count, sizeof(fmpz_poly_struct));
    for (slong v = 0; v < variable_count; v++)
        fmpz_poly_init(points->numerators + v);
    fmpz_poly_init(points->polynomial);
    fmpz_poly_init(points->denominator);
    fmpz_poly_factor_init(points->multiplicities);
}

void parametrization_clear(parametrization *points) {
    for (slong v = 0; v < points->variable_count; v++)
        fmpz_poly_clear(points->numerators + v);
    flint_free(points->numerators);
    flint_free(points->linear_form);
    fmpz_poly_clear(points->polynomial);
    fmpz_poly_clear(points->denominator);
    fmpz_poly_factor_clear(points->multiplicities);
}

/* The form's numerator is T w' - deg(w) w, which leaves the pivot's. */
void parametrization_derive_numerator(parametrization *points, size_t pivot) {
    fmpz_poly_struct *numerator = points->numerators + pivot;
    fmpz_poly_shift_left(numerator, points->denominator, 1);
    fmpz_poly_scalar_addmul_si(numerator, points->polynomial,
                               -fmpz_poly_degree(points->polynomial));
    for (size_t v = 0; v < pivot; v++)
        fmpz_poly_scalar_addmul_si(numerator, points->numerators + v, -points->linear_form[v]);
}

void parametrization_remove_content(parametrization *points) {
    fmpz_t content;
    fmpz_init(content);
    fmpz_poly_content(content, points->denominator);
    for (slong v = 0; v < points->variable_count; v++)
        for (slong i = 0; i < points->numerators[v].length && !fmpz_is_one(content); i++)
            fmpz_gcd(content, content, points->numerators[v].coeffs + i);
    fmpz_poly_scalar_divexact_fmpz(points->denominator, points->denominator, content);
    for (slong v = 0; v < points->variable_count; v++)
        fmpz_poly_scalar_divexact_fmpz(points->numerators + v, points->numerators + v, content);
    fmpz_clear(content);
}

static bool has_factor(const fmpz_poly_factor_t factors, const fmpz_poly_t factor, slong exponent) {
    for (slong i = 0; i < factors->num; i++)
        if (factors->exp[i] == exponent && fmpz_poly_equal(factors->p + i, factor))
            return true;
    return false;
}

bool parametrization_equal(const parametrization *a, const parametrization *b) {
    bool equal = fmpz_poly_equal(a->polynomial, b->polynomial) &&
                 fmpz_poly_equal(a->denominator, b->denominator) &&
                 a->multiplicities->num == b->multiplicities->num;
    for (slong v = 0; equal && v < a->variable_count; v++)
        equal = a->linear_form[v] == b->linear_form[v] &&
                fmpz_poly_equal(a->numerators + v, b->numerators + v);
    for (slong i = 0; equal && i < a->multiplicities->num; i++)
        equal = has_factor(b->multiplicities, a->multiplicities->p + i, a->multiplicities->exp[i]);
    return equal;
}

/* T times the denominator, less the form of the numerators, must vanish at the points. */
static bool form_is_its_own_value(const parametrization *points) {
    fmpz_poly_t defect;
    fmpz_poly_init(defect);
    fmpz_poly_shift_left(defect, points->denominator, 1);
    for (slong v = 0; v < points->variable_count; v++)
        fmpz_poly_scalar_addmul_si(defect, points->numerators + v, -points->linear_form[v]);
    bool holds = fmpz_poly_divides(defect, defect, points->polynomial);
    fmpz_poly_clear(defect);
    return holds;
}

bool parametrization_is_simple(const parametrization *points) {
    fmpz_poly_t common;
    fmpz_poly_init(common);
    fmpz_poly_gcd(common, points->polynomial, points->denominator);
    bool coprime = fmpz_poly_degree(common) == 0;
    fmpz_poly_clear(common);
    return coprime && points->multiplicities->num == 1 &&
           has_factor(points->multiplicities, points->polynomial, 1) &&
           fmpz_poly_is_squarefree(points->polynomial) && form_is_its_own_value(points);
}
