#include "solver/interval/sparse.h"

#include <stdlib.h>

#include "solver/base/memory.h"

void sparse_clear(sparse_poly *poly) {
    for (int t = 0; t < poly->length; t++)
        fmpq_clear(poly->terms[t].coefficient);
    flint_free(poly->terms);
    flint_free(poly->factors);
    *poly = (sparse_poly){0};
}

/* A term with the coefficient 1, and room for `room` factors, which push_factor adds. */
static fmpq *open_term(sparse_poly *poly, int room) {
    poly->terms =
        array_reserve(poly->terms, &poly->term_capacity, poly->length + 1, sizeof *poly->terms);
    poly->factors = array_reserve(poly->factors, &poly->factor_capacity,
                                  poly->factor_count + room + 1, sizeof *poly->factors);
    sparse_term *term = poly->terms + poly->length++;
    *term = (sparse_term){.first = poly->factor_count};
    fmpq_init(term->coefficient);
    fmpq_one(term->coefficient);
    return term->coefficient;
}

static void push_factor(sparse_poly *poly, sparse_factor factor) {
    sparse_term *term = poly->terms + poly->length - 1;
    if (term->count > 0 && poly->factors[poly->factor_count - 1].variable == factor.variable) {
        poly->factors[poly->factor_count - 1].exponent += factor.exponent;
    } else if (factor.exponent > 0) {
        poly->factors[poly->factor_count++] = factor;
        term->count++;
    }
}

void sparse_append(sparse_poly *poly, const fmpq_t coefficient, const sparse_factor *factors,
                   int count) {
    fmpq *target = open_term(poly, count);
    if (coefficient != NULL)
        fmpq_set(target, coefficient);
    for (int k = 0; k < count; k++)
        push_factor(poly, factors[k]);
}

void sparse_append_variable(sparse_poly *poly, const fmpq_t scale, int variable) {
    sparse_append(poly, scale, &(sparse_factor){variable, 1}, 1);
}

void sparse_append_multiple(sparse_poly *poly, const fmpq_t scale, const sparse_poly *other) {
    for (int t = 0; t < other->length; t++) {
        sparse_append(poly, other->terms[t].coefficient, sparse_factors(other, t),
                      other->terms[t].count);
        fmpq *coefficient = poly->terms[poly->length - 1].coefficient;
        if (scale != NULL)
            fmpq_mul(coefficient, coefficient, scale);
    }
}

void sparse_append_product(sparse_poly *poly, const sparse_poly *a, const sparse_poly *b) {
    for (int s = 0; s < a->length; s++)
        for (int t = 0; t < b->length; t++) {
            const sparse_factor *left = sparse_factors(a, s), *left_end = left + a->terms[s].count;
            const sparse_factor *right = sparse_factors(b, t);
            const sparse_factor *right_end = right + b->terms[t].count;
            fmpq_mul(open_term(poly, a->terms[s].count + b->terms[t].count),
                     a->terms[s].coefficient, b->terms[t].coefficient);
            while (left < left_end || right < right_end)
                if (right == right_end || (left < left_end && left->variable < right->variable))
                    push_factor(poly, *left++);
                else
                    push_factor(poly, *right++);
        }
}

int sparse_compare_monomials(const sparse_factor *a, int a_count, const sparse_factor *b,
                             int b_count) {
    for (int k = 0; k < a_count && k < b_count; k++) {
        if (a[k].variable != b[k].variable)
            return a[k].variable - b[k].variable;
        if (a[k].exponent != b[k].exponent)
            return a[k].exponent - b[k].exponent;
    }
    return a_count - b_count;
}

static int compare_terms(const void *left, const void *right, void *factors) {
    const sparse_term *a = left, *b = right;
    return sparse_compare_monomials((sparse_factor *)factors + a->first, a->count,
                                    (sparse_factor *)factors + b->first, b->count);
}

void sparse_merge_enclosures(sparse_poly *poly) {
    if (poly->length > 1)
        qsort_r(poly->terms, poly->length, sizeof *poly->terms, compare_terms, poly->factors);
    int kept = 0;
    for (int t = 0; t < poly->length;) {
        sparse_term sum = poly->terms[t++];
        for (; t < poly->length && compare_terms(&sum, poly->terms + t, poly->factors) == 0; t++) {
            fmpq_add(sum.coefficient, sum.coefficient, poly->terms[t].coefficient);
            sum.enclosure = interval_add(sum.enclosure, poly->terms[t].enclosure);
            fmpq_clear(poly->terms[t].coefficient);
        }
        poly->terms[kept++] = sum;
    }
    poly->length = kept;
}

void sparse_normalise(sparse_poly *poly) {
    sparse_merge_enclosures(poly);
    int kept = 0;
    for (int t = 0; t < poly->length; t++) {
        poly->terms[t].enclosure = interval_from_fraction(poly->terms[t].coefficient);
        if (fmpq_is_zero(poly->terms[t].coefficient))
            fmpq_clear(poly->terms[t].coefficient);
        else
            poly->terms[kept++] = poly->terms[t];
    }
    poly->length = kept;
}

void sparse_from_mpoly(sparse_poly *result, const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring) {
    int n = (int)fmpq_mpoly_ctx_nvars(ring);
    ulong *exponents = array_new(n, sizeof *exponents);
    sparse_clear(result);
    for (slong t = 0; t < fmpq_mpoly_length(poly, ring); t++) {
        fmpq_mpoly_get_term_coeff_fmpq(open_term(result, n), poly, t, ring);
        fmpq_mpoly_get_term_exp_ui(exponents, poly, t, ring);
        for (int j = 0; j < n; j++)
            push_factor(result, (sparse_factor){j, (int)exponents[j]});
    }
    flint_free(exponents);
    sparse_normalise(result);
}

void sparse_copy(sparse_poly *result, const sparse_poly *poly) {
    sparse_clear(result);
    sparse_append_multiple(result, NULL, poly);
    sparse_normalise(result);
}

void sparse_derivative(sparse_poly *result, const sparse_poly *poly, int variable) {
    sparse_clear(result);
    for (int t = 0; t < poly->length; t++) {
        const sparse_factor *factors = sparse_factors(poly, t);
        int count = poly->terms[t].count;
        for (int at = 0; at < count; at++) {
            if (factors[at].variable != variable)
                continue;
            fmpq_mul_si(open_term(result, count), poly->terms[t].coefficient, factors[at].exponent);
            for (int k = 0; k < count; k++)
                push_factor(result,
                            (sparse_factor){factors[k].variable, factors[k].exponent - (k == at)});
        }
    }
    sparse_normalise(result);
}

void sparse_substitute(sparse_poly *poly, const bool *is_known, const fmpq *values) {
    fmpq_t power;
    fmpq_init(power);
    bool changed = false;
    for (int t = 0; t < poly->length; t++) {
        sparse_term *term = poly->terms + t;
        sparse_factor *factors = poly->factors + term->first;
        int kept = 0;
        for (int k = 0; k < term->count; k++) {
            if (!is_known[factors[k].variable]) {
                factors[kept++] = factors[k];
                continue;
            }
            fmpq_pow_si(power, values + factors[k].variable, factors[k].exponent);
            fmpq_mul(term->coefficient, term->coefficient, power);
            changed = true;
        }
        term->count = kept;
    }
    fmpq_clear(power);
    if (changed)
        sparse_normalise(poly);
}

void sparse_multiply_by(sparse_poly *poly, sparse_factor factor) {
    sparse_poly single = {0}, product = {0};
    sparse_append(&single, NULL, &factor, 1);
    sparse_append_product(&product, poly, &single);
    sparse_clear(&single);
    sparse_clear(poly);
    *poly = product;
}

void sparse_subtract(sparse_poly *poly, const sparse_poly *other) {
    int first = poly->length;
    sparse_append_multiple(poly, NULL, other);
    for (int t = first; t < poly->length; t++)
        fmpq_neg(poly->terms[t].coefficient, poly->terms[t].coefficient);
    sparse_normalise(poly);
}

void sparse_divide(sparse_poly *poly, const fmpq_t divisor) {
    for (int t = 0; t < poly->length; t++) {
        fmpq_div(poly->terms[t].coefficient, poly->terms[t].coefficient, divisor);
        poly->terms[t].enclosure = interval_from_fraction(poly->terms[t].coefficient);
    }
}

int sparse_term_degree(const sparse_poly *poly, int term) {
    int degree = 0;
    for (int k = 0; k < poly->terms[term].count; k++)
        degree += sparse_factors(poly, term)[k].exponent;
    return degree;
}

int sparse_degree(const sparse_poly *poly) {
    int degree = 0;
    for (int t = 0; t < poly->length; t++)
        degree = FLINT_MAX(degree, sparse_term_degree(poly, t));
    return degree;
}

bool sparse_is_constant(const sparse_poly *poly) {
    return poly->length == 0 || poly->terms[poly->length - 1].count == 0;
}

void sparse_constant_term(fmpq_t constant, const sparse_poly *poly) {
    if (poly->length > 0 && poly->terms[0].count == 0)
        fmpq_set(constant, poly->terms[0].coefficient);
    else
        fmpq_zero(constant);
}

slong sparse_height(const sparse_poly *poly) {
    slong height = 0;
    for (int t = 0; t < poly->length; t++) {
        const fmpq *c = poly->terms[t].coefficient;
        height = FLINT_MAX(height, (slong)(fmpz_bits(fmpq_numref(c)) + fmpz_bits(fmpq_denref(c))));
    }
    return height;
}

int sparse_proportion(const sparse_poly *a, const sparse_poly *b) {
    if (a->length != b->length || a->length == 0)
        return 0;
    for (int t = 0; t < a->length; t++)
        if (sparse_compare_monomials(sparse_factors(a, t), a->terms[t].count, sparse_factors(b, t),
                                     b->terms[t].count) != 0)
            return 0;
    fmpq_t ratio, scaled;
    fmpq_init(ratio);
    fmpq_init(scaled);
    fmpq_div(ratio, a->terms[0].coefficient, b->terms[0].coefficient);
    int sign = fmpq_sgn(ratio);
    for (int t = 1; t < a->length && sign != 0; t++) {
        fmpq_mul(scaled, ratio, b->terms[t].coefficient);
        if (!fmpq_equal(scaled, a->terms[t].coefficient))
            sign = 0;
    }
    fmpq_clear(ratio);
    fmpq_clear(scaled);
    return sign;
}

void sparse_mark_variables(bool *occurs, const sparse_poly *poly) {
    for (int t = 0; t < poly->length; t++)
        for (int k = 0; k < poly->terms[t].count; k++)
            occurs[sparse_factors(poly, t)[k].variable] = true;
}
