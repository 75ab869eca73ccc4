#include "solver/exact/exact_lex.h"

#include <stdlib.h>

#include "solver/base/memory.h"

static bool leads_in_lex(const exact_poly *poly, const monomial_table *table) {
    for (size_t t = 1; t < poly->length; t++)
        if (monomial_lex_greater(table, poly->monomials[t], poly->monomials[0]))
            return false;
    return true;
}

static int by_increasing_lex_lead(const void *left, const void *right, void *table) {
    monomial a = ((const exact_element *)left)->poly.monomials[0];
    monomial b = ((const exact_element *)right)->poly.monomials[0];
    return monomial_lex_greater(table, a, b) - monomial_lex_greater(table, b, a);
}

bool exact_lex_from_grevlex(integer_basis *lex, const exact_basis *grevlex) {
    monomial_table *table = grevlex->leads.table;
    const size_t count = grevlex->leads.count;
    for (size_t e = 0; e < count; e++)
        if (!leads_in_lex(&grevlex->elements[e].poly, table))
            return false;
    exact_element *sorted = array_copy(grevlex->elements, count, sizeof *sorted);
    qsort_r(sorted, count, sizeof *sorted, by_increasing_lex_lead, table);
    integer_basis_init(lex, (slong)table->variables, ORD_LEX);
    for (size_t e = 0; e < count; e++) {
        fmpz_mpoly_struct *element = integer_basis_append(lex);
        exact_poly_get_mpoly(element, lex->ring, &sorted[e].poly, table);
        fmpz_mpoly_sort_terms(element, lex->ring);
    }
    flint_free(sorted);
    return true;
}

/* Appends sign * poly(last variable). */
static void push_univariate(fmpz_mpoly_t element, const fmpz *coefficients, slong length, int sign,
                            const fmpz_mpoly_ctx_t ring) {
    const slong last = fmpz_mpoly_ctx_nvars(ring) - 1;
    ulong *exponents = array_zeroed(last + 1, sizeof *exponents);
    for (slong k = length - 1; k >= 0; k--) {
        if (fmpz_is_zero(coefficients + k))
            continue;
        exponents[last] = k;
        fmpz_mpoly_push_term_fmpz_ui(element, coefficients + k, exponents, ring);
        fmpz_mul_si(element->coeffs + element->length - 1, coefficients + k, sign);
    }
    flint_free(exponents);
}

static bool is_in_shape_position(const parametrization *points) {
    bool in_shape =
        points->present && points->multiplicities->num == 1 && points->multiplicities->exp[0] == 1;
    for (slong v = 0; v + 1 < points->variable_count; v++)
        in_shape &= points->linear_form[v] == 0;
    return in_shape;
}

bool exact_lex_from_points(integer_basis *lex, const parametrization *points, work_meter *meter) {
    if (!is_in_shape_position(points))
        return false;
    const fmpz_poly_struct *w = points->polynomial;
    const double limbs = (double)fmpz_poly_max_limbs(points->denominator);
    meter_products(meter, (4 + points->variable_count) * w->length * (w->length + 10), limbs,
                   limbs * (double)w->length);
    if (meter_ran_out(meter))
        return false;
    integer_basis_init(lex, points->variable_count, ORD_LEX);
    push_univariate(integer_basis_append(lex), w->coeffs, w->length, 1, lex->ring);
    fmpq_poly_t modulus, value, inverse, unused[2];
    fmpq_poly_init(modulus), fmpq_poly_init(value), fmpq_poly_init(inverse);
    fmpq_poly_init(unused[0]), fmpq_poly_init(unused[1]);
    fmpq_poly_set_fmpz_poly(modulus, w);
    fmpq_poly_set_fmpz_poly(value, points->denominator);
    fmpq_poly_xgcd(unused[0], inverse, unused[1], value, modulus);
    for (slong v = points->variable_count - 2; v >= 0; v--) {
        fmpq_poly_set_fmpz_poly(value, points->numerators + v);
        fmpq_poly_mul(value, value, inverse);
        fmpq_poly_rem(value, value, modulus);
        fmpz_mpoly_struct *element = integer_basis_append(lex);
        fmpz_mpoly_gen(element, v, lex->ring);
        fmpz_set(element->coeffs, value->den);
        push_univariate(element, value->coeffs, value->length, -1, lex->ring);
    }
    fmpq_poly_clear(modulus), fmpq_poly_clear(value), fmpq_poly_clear(inverse);
    fmpq_poly_clear(unused[0]), fmpq_poly_clear(unused[1]);
    return true;
}
