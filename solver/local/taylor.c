/* Variable j of the expansion is the offset of coordinate j, and variable n + j a symbol for the
 * coordinate itself, so that terms cancel exactly before they are enclosed. */
#include "solver/local/taylor.h"

#include <stdlib.h>

enum { MOST_TERMS = 200000 };

/* (offset + coordinate)^exponent, by the binomial theorem. */
static void append_shifted_power(sparse_poly *power, sparse_factor factor,
                                 const verified_point *point, int n) {
    int j = factor.variable;
    fmpq_t coefficient;
    fmpz_t binomial;
    fmpq_init(coefficient);
    fmpz_init(binomial);
    for (int k = 0; k <= (j < n ? factor.exponent : 0); k++) {
        fmpq_pow_si(coefficient, point->rationals + j,
                    point->is_rational[j] ? factor.exponent - k : 0);
        fmpz_bin_uiui(binomial, factor.exponent, k);
        fmpq_mul_fmpz(coefficient, coefficient, binomial);
        sparse_factor factors[2] = {{j, k}, {n + j, factor.exponent - k}};
        if (!fmpq_is_zero(coefficient))
            sparse_append(power, coefficient, factors, point->is_rational[j] ? 1 : 2);
    }
    fmpq_clear(coefficient);
    fmpz_clear(binomial);
}

static bool append_shifted_term(sparse_poly *sum, const sparse_poly *poly, int t,
                                const verified_point *point, int n) {
    sparse_poly product = {0};
    sparse_append(&product, poly->terms[t].coefficient, NULL, 0);
    for (int k = 0; k < poly->terms[t].count && product.length < MOST_TERMS; k++) {
        sparse_poly power = {0}, longer = {0};
        append_shifted_power(&power, sparse_factors(poly, t)[k], point, n);
        sparse_append_product(&longer, &product, &power);
        sparse_clear(&power);
        sparse_clear(&product);
        product = longer;
    }
    sparse_append_multiple(sum, NULL, &product);
    sparse_clear(&product);
    return sum->length < MOST_TERMS;
}

/* Moves the symbols of a term into its enclosure. Returns whether it had any. */
static bool enclose_symbols(sparse_poly *poly, int t, const interval *centre, int n) {
    sparse_term *term = poly->terms + t;
    int count = term->count;
    while (term->count > 0 && sparse_factors(poly, t)[term->count - 1].variable >= n) {
        sparse_factor symbol = sparse_factors(poly, t)[--term->count];
        term->enclosure = interval_mul(term->enclosure,
                                       interval_pow(centre[symbol.variable - n], symbol.exponent));
    }
    return term->count < count;
}

bool expand_about_point(taylor_expansion *expansion, const sparse_poly *poly,
                        const verified_point *point, const interval *centre, int variable_count,
                        int least_degree) {
    *expansion = (taylor_expansion){.is_exact = true};
    sparse_poly *sum = &expansion->terms;
    for (int t = 0; t < poly->length; t++)
        if (!append_shifted_term(sum, poly, t, point, variable_count))
            return false;
    sparse_normalise(sum);
    int kept = 0;
    for (int t = 0; t < sum->length; t++) {
        bool had_symbols = enclose_symbols(sum, t, centre, variable_count);
        if (sparse_term_degree(sum, t) < least_degree) {
            fmpq_clear(sum->terms[t].coefficient);
            continue;
        }
        expansion->is_exact &= !had_symbols;
        sum->terms[kept++] = sum->terms[t];
    }
    sum->length = kept;
    sparse_merge_enclosures(sum);
    return true;
}
