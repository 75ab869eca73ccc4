#include "solver/fglm/univariate.h"

#include <string.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/fglm/euclid.h"
#include "solver/linalg/matrix.h"
#include "solver/linalg/transpose.h"

enum {
    QUADRATIC_GCD_LIMIT = 150000,
    /* Multiples T^k of a factor: few stay in cache, and many make a quicker product. */
    LEAST_POWERS_AT_ONCE = 16,
    MOST_POWERS_AT_ONCE = 128,
};

void univariate_set(nmod_poly_t poly, const residue *coefficients, size_t length) {
    nmod_poly_fit_length(poly, (slong)length);
    for (size_t i = 0; i < length; i++)
        poly->coeffs[i] = coefficients[i];
    poly->length = (slong)length;
    _nmod_poly_normalise(poly);
}

void univariate_get(residue *coefficients, const nmod_poly_t poly, size_t length) {
    for (size_t i = 0; i < length; i++)
        coefficients[i] = i < (size_t)poly->length ? (residue)poly->coeffs[i] : 0;
}

static bool is_squarefree(const nmod_poly_t poly, const modulus *mod) {
    nmod_poly_t derivative;
    nmod_poly_init_mod(derivative, mod->flint);
    nmod_poly_derivative(derivative, poly);
    const bool coprime = euclid_gcd_degree(poly, derivative, mod) == 0;
    nmod_poly_clear(derivative);
    return coprime;
}

void univariate_squarefree_parts(nmod_poly_factor_t factors, const nmod_poly_t poly,
                                 const modulus *mod) {
    ASSERT(poly->length > 0 && poly->coeffs[poly->length - 1] == 1);
    if (poly->length <= QUADRATIC_GCD_LIMIT && is_squarefree(poly, mod))
        nmod_poly_factor_insert(factors, poly, 1);
    else
        nmod_poly_factor_squarefree(factors, poly);
}

slong univariate_root_count(const nmod_poly_t poly, const modulus *mod) {
    nmod_poly_factor_t parts;
    nmod_poly_factor_init(parts);
    univariate_squarefree_parts(parts, poly, mod);
    slong count = 0;
    for (slong i = 0; i < parts->num; i++)
        count += nmod_poly_degree(parts->p + i);
    nmod_poly_factor_clear(parts);
    return count;
}

void univariate_product_of_parts(nmod_poly_t result, const nmod_poly_factor_t factors,
                                 slong least) {
    nmod_poly_one(result);
    for (slong i = 0; i < factors->num; i++)
        if (factors->exp[i] >= least)
            nmod_poly_mul(result, result, factors->p + i);
}

void univariate_multiply_rows(row_set out, row_set rows, size_t count, const nmod_poly_t factor,
                              const nmod_poly_t w, const modulus *mod) {
    const size_t degree = w->length - 1;
    const size_t at_once = FLINT_MIN(MOST_POWERS_AT_ONCE, LEAST_POWERS_AT_ONCE + 2 * count);
    residue *tail = array_new((at_once + 2) * degree + at_once * count, sizeof *tail);
    row_set powers = {tail + degree, degree, NULL};
    row_set factors = {row_at(powers, at_once + 1), count, NULL};
    univariate_get(tail, w, degree);
    for (size_t k = 0; k < degree; k++)
        powers.data[k] = residue_negate((residue)nmod_poly_get_coeff_ui(factor, (slong)k), mod->p);
    for (size_t i = 0; i < count; i++)
        memset(row_at(out, i), 0, degree * sizeof(residue));
    for (size_t first = 0; first < degree && count > 0; first += at_once) {
        const size_t terms = FLINT_MIN(at_once, degree - first);
        for (size_t k = 0; k < terms; k++) {
            residue *power = row_at(powers, k), *next = row_at(powers, k + 1);
            next[0] = 0;
            memcpy(next + 1, power, (degree - 1) * sizeof *next);
            kernel_in_use()->subtract_multiple(next, tail, degree, power[degree - 1], mod);
        }
        matrix_transpose(factors, rows_from(rows, 0, first), count, terms);
        matrix_subtract_product(&(product){count, degree, terms, out, factors, powers}, mod);
        memcpy(powers.data, row_at(powers, terms), degree * sizeof(residue));
    }
    flint_free(tail);
}

void univariate_times_derivative(residue *out, const nmod_poly_struct *polys, size_t count,
                                 const nmod_poly_t w, const modulus *mod) {
    const size_t degree = w->length - 1;
    row_set rows = {array_new(count * degree, sizeof *out), degree, NULL};
    for (size_t i = 0; i < count; i++)
        univariate_get(row_at(rows, i), polys + i, degree);
    nmod_poly_t derivative;
    nmod_poly_init_mod(derivative, mod->flint);
    nmod_poly_derivative(derivative, w);
    univariate_multiply_rows((row_set){out, degree, NULL}, rows, count, derivative, w, mod);
    nmod_poly_clear(derivative);
    flint_free(rows.data);
}
