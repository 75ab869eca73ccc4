#include "solver/interval/sparse.h"

static double power_of(double base, int exponent) {
    double power = 1;
    for (; exponent > 0; exponent--)
        power *= base;
    return power;
}

/* With the factor `lowered` differentiated, if it is one. */
static double term_value(const sparse_poly *poly, int t, const double *x, int lowered) {
    const sparse_factor *factors = sparse_factors(poly, t);
    double value = poly->terms[t].enclosure.low;
    for (int k = 0; k < poly->terms[t].count; k++)
        value *= power_of(x[factors[k].variable], factors[k].exponent - (k == lowered));
    return lowered < 0 ? value : value * factors[lowered].exponent;
}

double sparse_evaluate(const sparse_poly *poly, const double *x, double *gradient) {
    double value = 0;
    for (int t = 0; t < poly->length; t++) {
        value += term_value(poly, t, x, -1);
        for (int k = 0; gradient != NULL && k < poly->terms[t].count; k++)
            gradient[sparse_factors(poly, t)[k].variable] += term_value(poly, t, x, k);
    }
    return value;
}

double sparse_size(const sparse_poly *poly, const double *scales) {
    double size = 0;
    for (int t = 0; t < poly->length; t++)
        if (poly->terms[t].count > 0)
            size += fabs(term_value(poly, t, scales, -1));
    return greater(size, TINY_PRODUCT);
}

interval sparse_enclose(const sparse_poly *poly, const interval *box) {
    interval sum = {0, 0};
    for (int t = 0; t < poly->length; t++) {
        const sparse_factor *factors = sparse_factors(poly, t);
        interval term = poly->terms[t].enclosure;
        for (int k = 0; k < poly->terms[t].count; k++)
            term = interval_mul(term, interval_pow(box[factors[k].variable], factors[k].exponent));
        sum = interval_add(sum, term);
    }
    return sum;
}

static void add_term_ball(arb_t sum, const arb_t coefficient, const sparse_poly *poly, int t,
                          arb_srcptr x, int lowered, slong precision) {
    const sparse_factor *factors = sparse_factors(poly, t);
    arb_t term, power;
    arb_init(term);
    arb_init(power);
    arb_mul_si(term, coefficient, lowered < 0 ? 1 : factors[lowered].exponent, precision);
    for (int k = 0; k < poly->terms[t].count; k++) {
        arb_pow_ui(power, x + factors[k].variable, factors[k].exponent - (k == lowered), precision);
        arb_mul(term, term, power, precision);
    }
    arb_add(sum, sum, term, precision);
    arb_clear(term);
    arb_clear(power);
}

void sparse_evaluate_ball(arb_t value, arb_ptr gradient, const sparse_poly *poly, arb_srcptr x,
                          slong precision) {
    arb_t coefficient;
    arb_init(coefficient);
    arb_zero(value);
    for (int t = 0; t < poly->length; t++) {
        arb_set_fmpq(coefficient, poly->terms[t].coefficient, precision);
        add_term_ball(value, coefficient, poly, t, x, -1, precision);
        for (int k = 0; gradient != NULL && k < poly->terms[t].count; k++)
            add_term_ball(gradient + sparse_factors(poly, t)[k].variable, coefficient, poly, t, x,
                          k, precision);
    }
    arb_clear(coefficient);
}
