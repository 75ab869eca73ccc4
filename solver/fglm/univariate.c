#include "solver/fglm/univariate.h"

#include <string.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/fglm/euclid.h"
#include "solver/linalg/matrix.h"

enum {
    QUADRATIC_GCD_LIMIT = 150000,
    POWERS_AT_ONCE = 24, /* rows of T^k w' that stay in cache */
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

static void write_derivative(residue *out, const nmod_poly_t poly, residue p) {
    for (slong i = 1; i < poly->length; i++)
        out[i - 1] = residue_multiply((residue)poly->coeffs[i], (residue)i, p);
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

void univariate_times_derivative(residue *out, const nmod_poly_struct *polys, size_t count,
                                 const nmod_poly_t w, const modulus *mod) {
    size_t degree = w->length - 1;
    residue *storage =
        array_new((POWERS_AT_ONCE + 2) * degree + POWERS_AT_ONCE * count, sizeof *out);
    residue *tail = storage;
    row_set powers = {tail + degree, degree, NULL};
    row_set factors = {row_at(powers, POWERS_AT_ONCE + 1), count, NULL};
    univariate_get(tail, w, degree);
    write_derivative(powers.data, w, mod->p);
    memset(out, 0, count * degree * sizeof *out);
    for (size_t first = 0; first < degree && count > 0; first += POWERS_AT_ONCE) {
        size_t rows = FLINT_MIN(POWERS_AT_ONCE, degree - first);
        for (size_t k = 0; k < rows; k++) {
            residue *power = row_at(powers, k), *next = row_at(powers, k + 1);
            next[0] = 0;
            memcpy(next + 1, power, (degree - 1) * sizeof *next);
            kernel_in_use()->subtract_multiple(next, tail, degree, power[degree - 1], mod);
            for (size_t i = 0; i < count; i++)
                row_at(factors, k)[i] = residue_negate(
                    (residue)nmod_poly_get_coeff_ui(polys + i, (slong)(first + k)), mod->p);
        }
        product task = {count, degree, rows, {out, degree, NULL}, factors, powers};
        matrix_subtract_product(&task, mod);
        memcpy(powers.data, row_at(powers, rows), degree * sizeof *out);
    }
    flint_free(storage);
}
