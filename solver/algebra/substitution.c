#include "solver/algebra/substitution.h"

#include "solver/base/memory.h"

enum { UNREDUCED_FACTORS = 8 };

static fmpq_poly_struct *append_product(substitution *values, monomial m) {
    uint32_t place = monomial_list_append(&values->known, m);
    values->products =
        array_reserve(values->products, &values->capacity, place + 1, sizeof *values->products);
    fmpq_poly_init(values->products + place);
    return values->products + place;
}

void substitution_init(substitution *values, const parametrization *points) {
    size_t last = points->variable_count - 1;
    *values = (substitution){
        .points = points, .fractions = last, .table = monomial_table_new(last + 1, ORDER_GREVLEX)};
    for (size_t v = 0; v < last; v++)
        if (points->linear_form[v] != 0)
            values->fractions = last + 1;
    fmpq_poly_one(append_product(values, MONOMIAL_ONE));
}

void substitution_clear(substitution *values) {
    for (size_t i = 0; i < values->known.count; i++)
        fmpq_poly_clear(values->products + i);
    flint_free(values->products);
    monomial_list_clear(&values->known);
    monomial_table_free(values->table);
}

/* Reducing brings in denominators, so it pays only for high powers. */
static void multiply_modulo(fmpq_poly_t result, const fmpq_poly_t a, const fmpz_poly_t b,
                            const fmpz_poly_t polynomial) {
    fmpq_poly_t other;
    fmpq_poly_init(other);
    fmpq_poly_set_fmpz_poly(other, b);
    fmpq_poly_mul(result, a, other);
    if (result->length > UNREDUCED_FACTORS * polynomial->length) {
        fmpq_poly_set_fmpz_poly(other, polynomial);
        fmpq_poly_rem(result, result, other);
    }
    fmpq_poly_clear(other);
}

static uint32_t product_place(substitution *values, monomial m) {
    if (monomial_list_place(&values->known, m) == NO_INDEX) {
        size_t variable = monomial_last_variable(values->table, m);
        monomial factor = monomial_of_variable(values->table, variable);
        uint32_t parent = product_place(values, monomial_divide(values->table, m, factor));
        fmpq_poly_struct *product = append_product(values, m);
        multiply_modulo(product, values->products + parent, values->points->numerators + variable,
                        values->points->polynomial);
    }
    return monomial_list_place(&values->known, m);
}

/* Adds the terms whose degree in the fractions is `degree`; says whether any is higher. */
static bool add_terms_of_degree(fmpq_poly_t sum, substitution *values, const fmpz_mpoly_t poly,
                                const fmpz_mpoly_ctx_t ring, uint32_t degree) {
    size_t last = values->table->variables - 1;
    ulong exponents[last + 1];
    fmpq_poly_t term;
    fmpq_poly_init(term);
    bool higher = false;
    for (slong t = 0; t < poly->length; t++) {
        fmpz_mpoly_get_term_exp_ui(exponents, poly, t, ring);
        ulong shift = values->fractions == last ? exponents[last] : 0;
        exponents[last] -= shift;
        monomial m = monomial_from_exponents(values->table, exponents);
        higher |= monomial_degree(values->table, m) > degree;
        if (monomial_degree(values->table, m) != degree)
            continue;
        uint32_t place = product_place(values, m);
        fmpq_poly_shift_left(term, values->products + place, (slong)shift);
        fmpq_poly_scalar_mul_fmpz(term, term, poly->coeffs + t);
        fmpq_poly_add(sum, sum, term);
    }
    fmpq_poly_clear(term);
    return higher;
}

/* The value times a constant and a power of the denominator, by Horner's rule in that. */
static void substitute(fmpz_poly_t value, substitution *values, const fmpz_mpoly_t poly,
                       const fmpz_mpoly_ctx_t ring) {
    fmpq_poly_t sum;
    fmpq_poly_init(sum);
    for (uint32_t degree = 0; add_terms_of_degree(sum, values, poly, ring, degree); degree++)
        multiply_modulo(sum, sum, values->points->denominator, values->points->polynomial);
    fmpq_poly_get_numerator(value, sum);
    fmpq_poly_clear(sum);
}

bool vanishes_at_all_points(substitution *values, const fmpz_mpoly_t poly,
                            const fmpz_mpoly_ctx_t ring) {
    fmpz_poly_t value, quotient;
    fmpz_poly_init(value);
    fmpz_poly_init(quotient);
    substitute(value, values, poly, ring);
    bool vanishes = fmpz_poly_divides(quotient, value, values->points->polynomial);
    fmpz_poly_clear(quotient);
    fmpz_poly_clear(value);
    return vanishes && !values->table->overflowed;
}

bool vanishes_at_no_point(substitution *values, const fmpz_mpoly_t poly,
                          const fmpz_mpoly_ctx_t ring) {
    fmpz_poly_t value;
    fmpz_poly_init(value);
    substitute(value, values, poly, ring);
    fmpz_poly_gcd(value, value, values->points->polynomial);
    bool coprime = fmpz_poly_degree(value) == 0;
    fmpz_poly_clear(value);
    return coprime && !values->table->overflowed;
}
