#include "solver/parse/bound.h"

#include <math.h>
#include <string.h>

#include "solver/poly/monomials.h"

/* Numbers are followed exactly up to these sizes, and only bounded past them. */
enum { EXACT_VALUE_BITS = 512, EXACT_DENOMINATOR_BITS = 16384, EXACT_LITERAL_DIGITS = 1200 };

void bound_init(bound *value) {
    *value = (bound){.terms = 1};
    fmpz_init_set_ui(value->denominator, 1);
    fmpq_init(value->value);
}

void bound_clear(bound *value) {
    fmpz_clear(value->denominator);
    fmpq_clear(value->value);
}

double coefficient_log2(const fmpz_t value) {
    if (*value >= -1 && *value <= 1)
        return 0;
    return COEFF_IS_MPZ(*value) ? (double)fmpz_bits(value) : log2(fabs((double)*value));
}

static double denominator_bits(const bound *value) {
    return coefficient_log2(value->denominator) + value->unknown_bits;
}

static double coefficient_bits(const bound *value) {
    return fmax(value->magnitude, 0) + denominator_bits(value);
}

double bound_words(const bound *value) {
    return 1 + coefficient_bits(value) / FLINT_BITS;
}

/* Sets the bounds of a constant from its value. */
static void settle_exact(bound *constant) {
    const fmpz *numerator = fmpq_numref(constant->value), *below = fmpq_denref(constant->value);
    fmpz_set(constant->denominator, below);
    constant->magnitude = coefficient_log2(numerator) - coefficient_log2(below);
    constant->unknown_bits = 0;
    constant->terms = 1;
    constant->is_exact = fmpz_bits(numerator) + fmpz_bits(below) <= EXACT_VALUE_BITS;
}

static void forget_large_denominator(bound *value) {
    if (fmpz_bits(value->denominator) > EXACT_DENOMINATOR_BITS) {
        value->unknown_bits = denominator_bits(value);
        fmpz_one(value->denominator);
    }
}

void bound_tighten(bound *value) {
    slong used = value->added_variables;
    for (int i = 0; i < SET_WORDS; i++)
        if (value->variables[i] != 0)
            used += __builtin_popcountl(value->variables[i]);
    double all = monomials_up_to((double)used, (double)value->degree);
    if (all < 0x1p53)
        all -= monomials_up_to((double)used, (double)value->low_degree - 1);
    value->terms = fmin(value->terms, all);
}

void bound_set_number(bound *top, const literal *number) {
    if (number->digit_count + FLINT_ABS(number->scale) <= EXACT_LITERAL_DIGITS) {
        literal_value(top->value, number);
        settle_exact(top);
        return;
    }
    top->magnitude = BITS_PER_DIGIT * (double)(number->digit_count + number->scale);
    top->unknown_bits = BITS_PER_DIGIT * (double)FLINT_MAX(-number->scale, 0);
}

poly_size bound_size(const bound *value) {
    return (poly_size){value->degree, value->terms, coefficient_bits(value)};
}

void bound_set_variable(bound *top, slong index) {
    top->degree = top->low_degree = 1;
    top->variables[index / FLINT_BITS] = UWORD(1) << (index % FLINT_BITS);
}

static void join_variables(bound *left, const bound *right) {
    for (int i = 0; i < SET_WORDS; i++)
        left->variables[i] |= right->variables[i];
    left->added_variables += right->added_variables;
}

void bound_add(bound *left, const bound *right) {
    if (left->is_exact && right->is_exact) {
        fmpq_add(left->value, left->value, right->value);
        settle_exact(left);
        return;
    }
    left->is_exact = false;
    left->degree = FLINT_MAX(left->degree, right->degree);
    left->low_degree = FLINT_MIN(left->low_degree, right->low_degree);
    left->terms += right->terms;
    left->magnitude = fmax(left->magnitude, right->magnitude) +
                      log2(1 + exp2(-fabs(left->magnitude - right->magnitude)));
    if (!fmpz_is_one(right->denominator))
        fmpz_lcm(left->denominator, left->denominator, right->denominator);
    left->unknown_bits += right->unknown_bits;
    forget_large_denominator(left);
    join_variables(left, right);
    if (left->terms > LIMIT_TERMS)
        bound_tighten(left);
}

void bound_multiply(bound *left, const bound *right) {
    if (left->is_exact && right->is_exact) {
        fmpq_mul(left->value, left->value, right->value);
        settle_exact(left);
        return;
    }
    left->is_exact = false;
    left->degree += right->degree;
    left->low_degree += right->low_degree;
    left->terms *= right->terms;
    left->magnitude += right->magnitude;
    fmpz_mul(left->denominator, left->denominator, right->denominator);
    left->unknown_bits += right->unknown_bits;
    forget_large_denominator(left);
    join_variables(left, right);
    if (left->terms > 1)
        bound_tighten(left);
}

void bound_include(bound *sum, const flat_term *term) {
    sum->degree = FLINT_MAX(sum->degree, term->size.degree);
    sum->low_degree = FLINT_MIN(sum->low_degree, term->size.low_degree);
    for (int i = 0; i < term->variable_count; i++)
        sum->variables[term->variables[i] / FLINT_BITS] |= UWORD(1)
                                                           << (term->variables[i] % FLINT_BITS);
    ulong below = term->size.denominator;
    if (below == 1)
        return;
    ulong missing = below / n_gcd(below, fmpz_fdiv_ui(sum->denominator, below));
    if (missing > 1) {
        fmpz_mul_ui(sum->denominator, sum->denominator, missing);
        forget_large_denominator(sum);
    }
}

void bound_invert(bound *top) {
    if (top->is_exact) {
        fmpq_inv(top->value, top->value);
        settle_exact(top);
        return;
    }
    double numerator_bits = coefficient_bits(top);
    top->magnitude = denominator_bits(top);
    top->unknown_bits = numerator_bits;
    fmpz_one(top->denominator);
}

void bound_raise(bound *base, slong power) {
    double times = (double)power;
    if (power == 0 || (base->is_exact && times * coefficient_bits(base) <= EXACT_VALUE_BITS)) {
        base->degree = base->low_degree = 0;
        fmpq_pow_si(base->value, base->value, power);
        settle_exact(base);
        return;
    }
    base->is_exact = false;
    base->degree *= power;
    base->low_degree *= power;
    base->magnitude *= times;
    if (times * coefficient_log2(base->denominator) <= EXACT_DENOMINATOR_BITS) {
        fmpz_pow_ui(base->denominator, base->denominator, power);
        base->unknown_bits *= times;
    } else {
        base->unknown_bits = times * denominator_bits(base);
        fmpz_one(base->denominator);
    }
    if (base->terms > 1) {
        base->terms = monomials_up_to(base->terms - 1, times);
        bound_tighten(base);
    }
}

void bound_lift(bound *top) {
    top->degree = top->terms > 1 ? 1 : FLINT_MAX(top->degree, 1);
    top->low_degree = 0;
    top->terms = 1;
    top->magnitude = fmax(top->magnitude, 0);
    top->is_exact = false;
    top->added_variables = 1;
    memset(top->variables, 0, sizeof top->variables);
}
