/* The characteristic polynomial of the form T gives its values with their multiplicities. If each
 * denominator(T) x - numerator(T) is nilpotent, each value belongs to just the listed point. */
#include "solver/algebra/multiple_points.h"

#include <flint/fmpq_mat.h>

#include "solver/fglm/quotient.h"
#include "solver/groebner/terms.h"

static void write_multiplication(fmpq_mat_t matrix, proved_basis *basis, const staircase *stairs,
                                 const fmpq_mpoly_t form) {
    monomial_table *table = basis->leads.table;
    ulong exponents[table->variables];
    fmpq_mpoly_t image;
    fmpq_mpoly_init(image, basis->ring);
    for (size_t row = 0; row < stairs->monomials.count; row++) {
        monomial_to_exponents(exponents, table, stairs->monomials.items[row]);
        fmpq_mpoly_zero(image, basis->ring);
        fmpq_mpoly_push_term_ui_ui(image, 1, exponents, basis->ring);
        fmpq_mpoly_reduce(image, basis->ring);
        fmpq_mpoly_mul(image, image, form, basis->ring);
        proved_basis_reduce(image, basis);
        for (slong t = 0; t < image->zpoly->length; t++) {
            monomial m = monomial_of_term(table, image->zpoly, t, basis->ring->zctx);
            fmpq *entry =
                fmpq_mat_entry(matrix, (slong)row, monomial_list_place(&stairs->monomials, m));
            fmpq_mpoly_get_term_coeff_fmpq(entry, image, t, basis->ring);
        }
    }
    fmpq_mpoly_clear(image, basis->ring);
}

static bool has_characteristic_polynomial(proved_basis *basis, const fmpq_mpoly_t form,
                                          const fmpz_poly_factor_t factors) {
    staircase stairs;
    staircase_init(&stairs, &basis->leads);
    fmpq_mat_t matrix;
    fmpq_mat_init(matrix, (slong)stairs.monomials.count, (slong)stairs.monomials.count);
    write_multiplication(matrix, basis, &stairs, form);
    fmpq_poly_t found, claimed, power;
    fmpq_poly_init(found), fmpq_poly_init(claimed), fmpq_poly_init(power);
    fmpq_mat_charpoly(found, matrix);
    fmpq_poly_one(claimed);
    for (slong i = 0; i < factors->num; i++) {
        fmpq_poly_set_fmpz_poly(power, factors->p + i);
        fmpq_poly_pow(power, power, factors->exp[i]);
        fmpq_poly_mul(claimed, claimed, power);
    }
    fmpq_poly_make_monic(claimed, claimed);
    bool equal = fmpq_poly_equal(found, claimed);
    fmpq_poly_clear(found), fmpq_poly_clear(claimed), fmpq_poly_clear(power);
    fmpq_mat_clear(matrix);
    staircase_clear(&stairs);
    return equal;
}

static void evaluate_at_form(fmpq_mpoly_t value, const proved_basis *basis, const fmpz_poly_t poly,
                             const fmpq_mpoly_t form) {
    fmpq_mpoly_zero(value, basis->ring);
    for (slong k = poly->length - 1; k >= 0; k--) {
        fmpq_mpoly_mul(value, value, form, basis->ring);
        fmpq_mpoly_add_fmpz(value, value, poly->coeffs + k, basis->ring);
        proved_basis_reduce(value, basis);
    }
}

static bool coordinate_holds(const proved_basis *basis, const parametrization *points,
                             const fmpq_mpoly_t form, slong variable) {
    slong index = 1;
    for (slong i = 0; i < points->multiplicities->num; i++)
        index = FLINT_MAX(index, points->multiplicities->exp[i]);
    fmpq_mpoly_t defect, other;
    fmpq_mpoly_init(defect, basis->ring);
    fmpq_mpoly_init(other, basis->ring);
    evaluate_at_form(defect, basis, points->denominator, form);
    fmpq_mpoly_gen(other, variable, basis->ring);
    fmpq_mpoly_mul(defect, defect, other, basis->ring);
    evaluate_at_form(other, basis, points->numerators + variable, form);
    fmpq_mpoly_sub(defect, defect, other, basis->ring);
    for (slong power = 1; power < index; power *= 2) {
        fmpq_mpoly_mul(defect, defect, defect, basis->ring);
        proved_basis_reduce(defect, basis);
    }
    bool nilpotent = fmpq_mpoly_is_zero(defect, basis->ring);
    fmpq_mpoly_clear(other, basis->ring);
    fmpq_mpoly_clear(defect, basis->ring);
    return nilpotent;
}

bool prove_multiple_points(proved_basis *basis, const parametrization *points) {
    fmpq_mpoly_t form, term;
    fmpq_mpoly_init(form, basis->ring);
    fmpq_mpoly_init(term, basis->ring);
    for (slong v = 0; v < points->variable_count; v++) {
        fmpq_mpoly_gen(term, v, basis->ring);
        fmpq_mpoly_scalar_mul_si(term, term, points->linear_form[v], basis->ring);
        fmpq_mpoly_add(form, form, term, basis->ring);
    }
    bool proved = has_characteristic_polynomial(basis, form, points->multiplicities);
    for (slong v = 0; proved && v < points->variable_count; v++)
        proved = coordinate_holds(basis, points, form, v);
    fmpq_mpoly_clear(term, basis->ring);
    fmpq_mpoly_clear(form, basis->ring);
    return proved;
}
