#include "solver/fglm/univariate.h"

#include <string.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/linalg/matrix.h"
#include "solver/linalg/transpose.h"

enum {
    QUADRATIC_GCD_LIMIT = 15000,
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

static size_t trimmed_length(const residue *coefficients, size_t length) {
    while (length > 0 && coefficients[length - 1] == 0)
        length--;
    return length;
}

/* Euclid's algorithm on the kernel. Against FLINT's gcd it saves 4% to 7% of a job in two variables
 * with 5,000 points. */
static bool is_squarefree(const nmod_poly_t poly, const modulus *mod) {
    residue *storage = array_new(2 * poly->length, sizeof *storage);
    residue *pair[2] = {storage, storage + poly->length};
    univariate_get(pair[0], poly, poly->length);
    for (slong i = 1; i < poly->length; i++)
        pair[1][i - 1] = residue_multiply(pair[0][i], (residue)i, mod->p);
    size_t lengths[2] = {poly->length, trimmed_length(pair[1], poly->length - 1)}, a = 0;
    for (size_t b = 1; lengths[b] > 0; a = b, b = 1 - b) {
        const residue inverse = residue_inverse(pair[b][lengths[b] - 1], mod);
        for (; lengths[a] >= lengths[b]; lengths[a] = trimmed_length(pair[a], lengths[a]))
            kernel_in_use()->subtract_multiple(
                pair[a] + lengths[a] - lengths[b], pair[b], lengths[b],
                residue_multiply(pair[a][lengths[a] - 1], inverse, mod->p), mod);
    }
    flint_free(storage);
    return lengths[a] == 1;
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
