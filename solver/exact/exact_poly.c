#include "solver/exact/exact_poly.h"

#include "solver/base/memory.h"
#include "solver/groebner/terms.h"

void exact_poly_clear(exact_poly *poly) {
    for (size_t t = 0; t < poly->length; t++)
        fmpz_clear(poly->coefficients + t);
    flint_free(poly->coefficients);
    flint_free(poly->monomials);
    *poly = (exact_poly){0};
}

fmpz *exact_poly_append(exact_poly *poly, monomial m) {
    if (poly->length == poly->capacity) {
        poly->capacity = 2 * poly->capacity + 12;
        poly->monomials = array_resize(poly->monomials, poly->capacity, sizeof(monomial));
        poly->coefficients = array_resize(poly->coefficients, poly->capacity, sizeof(fmpz));
    }
    poly->monomials[poly->length] = m;
    fmpz_init(poly->coefficients + poly->length);
    return poly->coefficients + poly->length++;
}

static monomial times(monomial_table *table, monomial m, monomial multiplier) {
    return multiplier == MONOMIAL_ONE ? m : monomial_multiply(table, m, multiplier);
}

void exact_poly_append_mpoly(exact_poly *poly, monomial_table *table, monomial multiplier,
                             const fmpz_mpoly_t from, const fmpz_mpoly_ctx_t ring) {
    for (slong t = 0; t < from->length; t++) {
        monomial m = times(table, monomial_of_term(table, from, t, ring), multiplier);
        fmpz_set(exact_poly_append(poly, m), from->coeffs + t);
    }
}

void exact_poly_append_poly(exact_poly *poly, monomial_table *table, monomial multiplier, int sign,
                            const exact_poly *from, const monomial_table *from_table) {
    for (size_t t = 0; t < from->length; t++) {
        monomial m = from->monomials[t];
        if (table != from_table)
            m = monomial_import(table, from_table, m);
        fmpz_mul_si(exact_poly_append(poly, times(table, m, multiplier)), from->coefficients + t,
                    sign);
    }
}

void exact_poly_get_mpoly(fmpz_mpoly_t to, const fmpz_mpoly_ctx_t ring, const exact_poly *poly,
                          const monomial_table *table) {
    ulong exponents[table->variables];
    fmpz_mpoly_fit_length(to, (slong)poly->length, ring);
    for (size_t t = 0; t < poly->length; t++) {
        monomial_to_exponents(exponents, table, poly->monomials[t]);
        fmpz_mpoly_push_term_fmpz_ui(to, poly->coefficients + t, exponents, ring);
    }
}

uint32_t exact_poly_degree(const exact_poly *poly, const monomial_table *table) {
    uint32_t degree = 0;
    for (size_t t = 0; t < poly->length; t++)
        degree = FLINT_MAX(degree, monomial_degree(table, poly->monomials[t]));
    return degree;
}

static monomial with_exponent(monomial_table *table, monomial m, size_t variable, ulong exponent) {
    ulong exponents[table->variables];
    monomial_to_exponents(exponents, table, m);
    exponents[variable] = exponent;
    return monomial_from_exponents(table, exponents);
}

void exact_poly_homogenise(exact_poly *poly, monomial_table *table, size_t variable) {
    const uint32_t degree = exact_poly_degree(poly, table);
    for (monomial *m = poly->monomials; m < poly->monomials + poly->length; m++)
        *m = with_exponent(table, *m, variable, degree - monomial_degree(table, *m));
}

void exact_poly_dehomogenise(exact_poly *poly, monomial_table *table, size_t variable) {
    for (size_t t = 0; t < poly->length; t++)
        poly->monomials[t] = with_exponent(table, poly->monomials[t], variable, 0);
}

/* The first two coefficients nearly always give the content, and dividing is cheaper than a gcd. */
void exact_poly_make_primitive(exact_poly *poly, work_meter *meter) {
    if (poly->length == 0)
        return;
    fmpz *coefficients = poly->coefficients;
    fmpz_t content;
    fmpz_init(content);
    fmpz_abs(content, coefficients);
    for (size_t t = poly->length; t-- > 1 && !fmpz_is_one(content);) {
        meter_products(meter, 3, limbs_of(content), limbs_of(coefficients + t) - limbs_of(content));
        if (!fmpz_divisible(coefficients + t, content)) {
            meter_gcd(meter, limbs_of(content));
            fmpz_gcd(content, content, coefficients + t);
        }
    }
    if (fmpz_sgn(coefficients) < 0)
        fmpz_neg(content, content);
    if (!fmpz_is_one(content))
        _fmpz_vec_scalar_divexact_fmpz(coefficients, coefficients, (slong)poly->length, content);
    fmpz_clear(content);
}
