#include "solver/exact/functional.h"

#include "solver/base/assertion.h"
#include "solver/base/memory.h"

void exact_quotient_init(exact_quotient *quotient, exact_basis *basis) {
    *quotient = (exact_quotient){
        .basis = basis,
        .by_variable = array_zeroed(basis->leads.table->variables, sizeof(exact_multiplication))};
    monomial_list *staircase = &quotient->staircase;
    monomial_list_append(staircase, MONOMIAL_ONE);
    for (size_t level = 0, end = 1; level < end; level = end, end = staircase->count)
        basis_extend_staircase(staircase, level, &basis->leads);
}

void exact_quotient_clear(exact_quotient *quotient) {
    for (size_t v = 0; v < quotient->basis->leads.table->variables; v++) {
        exact_multiplication *matrix = quotient->by_variable + v;
        for (size_t i = 0; matrix->rows != NULL && i < quotient->staircase.count; i++)
            exact_poly_clear(matrix->rows + i);
        flint_free(matrix->rows);
        fmpz_clear(matrix->denominator);
    }
    flint_free(quotient->by_variable);
    monomial_list_clear(&quotient->staircase);
}

/* In lowest terms. */
static void find_normal_form(exact_poly *row, fmpz_t denominator, exact_basis *basis, monomial m) {
    fmpz_one(exact_poly_append(row, m));
    exact_basis_reduce(row, denominator, basis);
    if (fmpz_is_one(denominator))
        return;
    fmpz_swap(exact_poly_append(row, m), denominator);
    exact_poly_make_primitive(row, basis->meter);
    fmpz_swap(denominator, row->coefficients + --row->length);
    fmpz_clear(row->coefficients + row->length);
}

static const exact_multiplication *multiplication_by(exact_quotient *quotient, size_t variable) {
    exact_multiplication *matrix = quotient->by_variable + variable;
    if (matrix->rows != NULL)
        return matrix;
    const size_t size = quotient->staircase.count;
    exact_basis *basis = quotient->basis;
    const monomial factor = monomial_of_variable(basis->leads.table, variable);
    matrix->rows = array_zeroed(size, sizeof(exact_poly));
    fmpz *scales = _fmpz_vec_init((slong)size);
    for (size_t i = 0; i < size; i++)
        find_normal_form(
            matrix->rows + i, scales + i, basis,
            monomial_multiply(basis->leads.table, quotient->staircase.items[i], factor));
    _fmpz_vec_lcm(matrix->denominator, scales, (slong)size);
    for (size_t i = 0; i < size; i++) {
        exact_poly *row = matrix->rows + i;
        fmpz_divexact(scales + i, matrix->denominator, scales + i);
        _fmpz_vec_scalar_mul_fmpz(row->coefficients, row->coefficients, (slong)row->length,
                                  scales + i);
    }
    _fmpz_vec_clear(scales, (slong)size);
    return matrix;
}

/* Adds the numerator of the value at a normal form. */
static void add_value(fmpz_t sum, const exact_quotient *quotient, const fmpq_poly_t functional,
                      const exact_poly *row) {
    for (size_t t = 0; t < row->length; t++) {
        uint32_t place = monomial_list_place(&quotient->staircase, row->monomials[t]);
        ASSERT(place != NO_INDEX);
        if (place < functional->length)
            fmpz_addmul(sum, row->coefficients + t, functional->coeffs + place);
    }
    if (row->length > 0)
        meter_products(quotient->basis->meter, row->length, limbs_of(row->coefficients),
                       limbs_of(sum) - limbs_of(row->coefficients));
}

static void meter_canonical_form(work_meter *meter, const fmpq_poly_t functional) {
    double limbs = limbs_of(functional->den);
    meter_gcd(meter, 2 * limbs);
    meter_products(meter, 6 * functional->length + 10, limbs, limbs / 2);
}

void functional_times_variable(fmpq_poly_t result, exact_quotient *quotient,
                               const fmpq_poly_t functional, size_t variable) {
    fmpq_poly_zero(result);
    const exact_multiplication *matrix = multiplication_by(quotient, variable);
    if (exact_basis_gave_up(quotient->basis))
        return;
    const slong size = (slong)quotient->staircase.count;
    fmpq_poly_fit_length(result, size);
    _fmpz_vec_zero(result->coeffs, size);
    for (slong i = 0; i < size; i++)
        add_value(result->coeffs + i, quotient, functional, matrix->rows + i);
    _fmpq_poly_set_length(result, size);
    fmpz_mul(result->den, functional->den, matrix->denominator);
    meter_canonical_form(quotient->basis->meter, result);
    fmpq_poly_canonicalise(result);
}

void functional_times_form(fmpq_poly_t result, exact_quotient *quotient,
                           const fmpq_poly_t functional, const slong *form) {
    fmpq_poly_t part;
    fmpq_poly_init(part);
    fmpq_poly_zero(result);
    for (size_t v = 0; v < quotient->basis->leads.table->variables; v++) {
        if (form[v] == 0)
            continue;
        functional_times_variable(part, quotient, functional, v);
        fmpq_poly_scalar_mul_si(part, part, form[v]);
        fmpq_poly_add(result, result, part);
    }
    fmpq_poly_clear(part);
}

void functional_at_variable(fmpq_t result, exact_quotient *quotient, const fmpq_poly_t functional,
                            size_t variable) {
    exact_basis *basis = quotient->basis;
    monomial m = monomial_of_variable(basis->leads.table, variable);
    exact_poly row = {0};
    find_normal_form(&row, fmpq_denref(result), basis, m);
    fmpz_zero(fmpq_numref(result));
    add_value(fmpq_numref(result), quotient, functional, &row);
    fmpz_mul(fmpq_denref(result), fmpq_denref(result), functional->den);
    fmpq_canonicalise(result);
    meter_gcd(basis->meter, limbs_of(functional->den));
    exact_poly_clear(&row);
}

/* It is the sum of each monomial times the functional that reads its coefficient. Horner's rule on
 * the tree of the staircase takes one product for each. */
void functional_trace(fmpq_poly_t trace, exact_quotient *quotient) {
    const monomial_list *staircase = &quotient->staircase;
    monomial_table *table = quotient->basis->leads.table;
    fmpq_poly_struct *sums = array_new(staircase->count, sizeof *sums);
    for (size_t i = 0; i < staircase->count; i++)
        fmpq_poly_init(sums + i);
    fmpq_poly_t term;
    fmpq_poly_init(term);
    for (size_t i = staircase->count; i-- > 0 && !exact_basis_gave_up(quotient->basis);) {
        fmpq_poly_zero(term);
        fmpq_poly_set_coeff_si(term, (slong)i, 1);
        fmpq_poly_add(trace, sums + i, term);
        fmpq_poly_zero(sums + i);
        if (i == 0)
            break;
        size_t variable = monomial_last_variable(table, staircase->items[i]);
        uint32_t parent = monomial_list_place(
            staircase, monomial_find_divided(table, staircase->items[i], variable));
        ASSERT(parent < i);
        functional_times_variable(term, quotient, trace, variable);
        fmpq_poly_add(sums + parent, sums + parent, term);
    }
    fmpq_poly_clear(term);
    for (size_t i = 0; i < staircase->count; i++)
        fmpq_poly_clear(sums + i);
    flint_free(sums);
}
