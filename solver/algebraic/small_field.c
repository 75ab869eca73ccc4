#include "solver/algebraic/small_field.h"

#include <flint/fmpq_mat.h>
#include <flint/ulong_extras.h>

#include "solver/base/assertion.h"
#include "solver/poly/squarefree.h"

/* Column j holds the remainder of T^j times the element. */
static void multiplication_matrix(fmpq_mat_t matrix, const fmpq_poly_t element,
                                  const fmpz_poly_t modulus) {
    fmpq_poly_t column, divisor;
    fmpq_poly_init(column);
    fmpq_poly_init(divisor);
    fmpq_poly_set_fmpz_poly(divisor, modulus);
    fmpq_poly_set(column, element);
    for (slong j = 0; j < fmpq_mat_ncols(matrix); j++) {
        fmpq_poly_rem(column, column, divisor);
        for (slong i = 0; i < fmpq_mat_nrows(matrix); i++)
            fmpq_poly_get_coeff_fmpq(fmpq_mat_entry(matrix, i, j), column, i);
        fmpq_poly_shift_left(column, column, 1);
    }
    fmpq_poly_clear(column);
    fmpq_poly_clear(divisor);
}

void small_field_divide(fmpq_poly_t quotient, const fmpq_poly_t dividend, const fmpq_poly_t divisor,
                        const fmpz_poly_t modulus) {
    const slong degree = fmpz_poly_degree(modulus);
    fmpq_mat_t matrix, product, solution;
    fmpq_mat_init(matrix, degree, degree);
    fmpq_mat_init(product, degree, 1);
    fmpq_mat_init(solution, degree, 1);
    multiplication_matrix(matrix, divisor, modulus);
    multiplication_matrix(product, dividend, modulus);
    bool is_invertible = fmpq_mat_solve_fraction_free(solution, matrix, product);
    ASSERT(is_invertible);
    fmpq_poly_zero(quotient);
    for (slong i = 0; i < degree; i++)
        fmpq_poly_set_coeff_fmpq(quotient, i, fmpq_mat_entry(solution, i, 0));
    fmpq_mat_clear(matrix);
    fmpq_mat_clear(product);
    fmpq_mat_clear(solution);
}

/* A field of prime degree has no subfield but Q. */
void small_field_minimal_polynomial(fmpz_poly_t minimal, const fmpq_poly_t element,
                                    const fmpz_poly_t modulus) {
    const slong degree = fmpz_poly_degree(modulus);
    fmpq_mat_t matrix;
    fmpz_mat_t scaled;
    fmpq_t scale;
    fmpq_poly_t characteristic;
    fmpq_mat_init(matrix, degree, degree);
    fmpz_mat_init(scaled, degree, degree);
    fmpq_init(scale);
    fmpq_poly_init(characteristic);
    multiplication_matrix(matrix, element, modulus);
    fmpq_mat_get_fmpz_mat_matwise(scaled, fmpq_numref(scale), matrix);
    fmpz_mat_charpoly_berkowitz(minimal, scaled);
    fmpq_poly_set_fmpz_poly(characteristic, minimal);
    fmpq_poly_rescale(characteristic, characteristic, scale);
    if (n_is_prime(degree))
        fmpq_poly_get_numerator(minimal, characteristic);
    else
        squarefree_part(minimal, characteristic);
    fmpz_poly_primitive_part(minimal, minimal);
    fmpq_mat_clear(matrix);
    fmpz_mat_clear(scaled);
    fmpq_clear(scale);
    fmpq_poly_clear(characteristic);
}

/* By Horner's rule, in a window of the modulus's length. */
void pseudo_remainder(fmpz_poly_t result, const fmpz_poly_t poly, const fmpz_poly_t modulus,
                      slong steps) {
    const slong degree = fmpz_poly_degree(modulus);
    const fmpz *lead = fmpz_poly_lead(modulus);
    fmpz_t power;
    fmpz_init_set_ui(power, 1);
    fmpz_poly_fit_length(result, degree + 1);
    fmpz *window = result->coeffs;
    for (slong i = steps; i >= 0; i--) {
        for (slong j = degree; j > 0; j--)
            fmpz_swap(window + j, window + j - 1);
        if (i < poly->length)
            fmpz_mul(window, poly->coeffs + i, power);
        if (!fmpz_is_one(lead)) {
            _fmpz_vec_scalar_mul_fmpz(window, window, degree, lead);
            fmpz_mul(power, power, lead);
        }
        _fmpz_vec_scalar_submul_fmpz(window, modulus->coeffs, degree, window + degree);
        fmpz_zero(window + degree);
    }
    _fmpz_poly_set_length(result, degree);
    _fmpz_poly_normalise(result);
    fmpz_clear(power);
}
