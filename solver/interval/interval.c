#include "solver/interval/interval.h"

#include "solver/base/assertion.h"

/* For a divisor that is not negative; zero and infinity stand for limits from within. */
static double div_down(double a, double divisor) {
    if (a == 0 || divisor == INFINITY)
        return a == -INFINITY ? a : 0;
    if (divisor == 0)
        return a > 0 ? DBL_MAX / 2 : -INFINITY;
    double quotient = a / divisor;
    if (!(fabs(quotient) < DBL_MAX))
        return quotient > 0 ? DBL_MAX / 2 : -INFINITY;
    if (fabs(quotient) < TINY_PRODUCT)
        return a > 0 ? 0 : -2 * TINY_PRODUCT;
    return step_down(quotient, fabs(a) < TINY_PRODUCT || fma(quotient, divisor, -a) > 0);
}

/* By the positive members of the divisor. */
static interval div_by_positive(interval a, interval divisor) {
    if (divisor.high <= 0)
        return EMPTY_INTERVAL;
    double least = greater(divisor.low, 0);
    return (interval){div_down(a.low, a.low >= 0 ? divisor.high : least),
                      -div_down(-a.high, a.high <= 0 ? divisor.high : least)};
}

interval interval_div(interval a, interval divisor) {
    ASSERT(!interval_contains(divisor, 0));
    return divisor.low > 0 ? div_by_positive(a, divisor)
                           : div_by_positive(interval_neg(a), interval_neg(divisor));
}

interval interval_solve_product(interval within, interval factor, interval result) {
    if (interval_contains(factor, 0) && interval_contains(result, 0))
        return within;
    return interval_hull(
        interval_meet(within, div_by_positive(result, factor)),
        interval_meet(within, div_by_positive(interval_neg(result), interval_neg(factor))));
}

/* For a base that is not negative. */
static double rounded_power(double base, int exponent, bool up) {
    if (exponent == 1)
        return base;
    double half = rounded_power(base, exponent / 2, up);
    double square = up ? mul_up(half, half) : mul_down(half, half);
    if (exponent % 2 == 0)
        return square;
    return up ? mul_up(square, base) : mul_down(square, base);
}

static double odd_power_down(double base, int exponent) {
    return base >= 0 ? rounded_power(base, exponent, false) : -rounded_power(-base, exponent, true);
}

interval interval_pow(interval a, int exponent) {
    if (exponent <= 1)
        return exponent == 1 ? a : interval_point(1);
    if (exponent % 2 == 1)
        return (interval){odd_power_down(a.low, exponent), -odd_power_down(-a.high, exponent)};
    return (interval){rounded_power(fabs(interval_nearest(a, 0)), exponent, false),
                      rounded_power(interval_magnitude(a), exponent, true)};
}

/* The library's root is only a guess, which moves until its power confirms it. */
static double rounded_root(double x, int index, bool up) {
    if (x < 0)
        return -rounded_root(-x, index, !up);
    if (x == 0 || x == INFINITY)
        return x;
    double root = index == 2 ? sqrt(x) : pow(x, 1.0 / index);
    double step = DBL_EPSILON;
    while (up ? rounded_power(root, index, false) < x : rounded_power(root, index, true) > x) {
        if (step > 0.25)
            return up ? greater(x, 1) : 0;
        root *= up ? 1 + step : 1 - step;
        step *= 4;
    }
    return root;
}

interval interval_solve_power(interval within, int exponent, interval result) {
    if (exponent % 2 == 0)
        result = interval_meet(result, NOT_NEGATIVE);
    if (interval_is_empty(result))
        return result;
    interval roots = {rounded_root(result.low, exponent, false),
                      rounded_root(result.high, exponent, true)};
    if (exponent % 2 == 1)
        return interval_meet(within, roots);
    return interval_hull(interval_meet(within, roots), interval_meet(within, interval_neg(roots)));
}

interval interval_from_ball(const arb_t ball) {
    if (!arb_is_finite(ball))
        return WHOLE_LINE;
    arf_t end;
    arf_init(end);
    arb_get_lbound_arf(end, ball, DBL_MANT_DIG);
    double low = arf_get_d(end, ARF_RND_FLOOR);
    arb_get_ubound_arf(end, ball, DBL_MANT_DIG);
    double high = arf_get_d(end, ARF_RND_CEIL);
    arf_clear(end);
    return (interval){low, high};
}

interval interval_from_fraction(const fmpq_t value) {
    if (fmpz_bits(fmpq_numref(value)) <= DBL_MANT_DIG &&
        fmpz_bits(fmpq_denref(value)) <= DBL_MANT_DIG)
        return div_by_positive(interval_point((double)fmpz_get_si(fmpq_numref(value))),
                               interval_point((double)fmpz_get_si(fmpq_denref(value))));
    arf_t end;
    arf_init(end);
    arf_set_fmpq(end, value, DBL_MANT_DIG, ARF_RND_FLOOR);
    double low = arf_get_d(end, ARF_RND_FLOOR);
    arf_set_fmpq(end, value, DBL_MANT_DIG, ARF_RND_CEIL);
    double high = arf_get_d(end, ARF_RND_CEIL);
    arf_clear(end);
    return (interval){low, high};
}

void fraction_from_double(fmpq_t fraction, double finite) {
    ASSERT(isfinite(finite));
    arf_t binary;
    arf_init(binary);
    arf_set_d(binary, finite);
    arf_get_fmpq(fraction, binary);
    arf_clear(binary);
}

void range_init(exact_range *range) {
    for (int side = LOW_END; side <= HIGH_END; side++) {
        range->has_end[side] = false;
        fmpq_init(range->end + side);
    }
}

void range_clear(exact_range *range) {
    fmpq_clear(range->end + LOW_END);
    fmpq_clear(range->end + HIGH_END);
}

bool range_restrict(exact_range *range, int side, const fmpq_t end) {
    if (range->has_end[side]) {
        int order = fmpq_cmp(end, range->end + side);
        if (side == LOW_END ? order <= 0 : order >= 0)
            return false;
    }
    range->has_end[side] = true;
    fmpq_set(range->end + side, end);
    return true;
}

bool range_is_point(const exact_range *range) {
    return range->has_end[LOW_END] && range->has_end[HIGH_END] &&
           fmpq_equal(range->end + LOW_END, range->end + HIGH_END);
}

bool range_is_empty(const exact_range *range) {
    return range->has_end[LOW_END] && range->has_end[HIGH_END] &&
           fmpq_cmp(range->end + LOW_END, range->end + HIGH_END) > 0;
}

interval range_enclosure(const exact_range *range) {
    interval enclosure = WHOLE_LINE;
    if (range->has_end[LOW_END])
        enclosure.low = interval_from_fraction(range->end + LOW_END).low;
    if (range->has_end[HIGH_END])
        enclosure.high = interval_from_fraction(range->end + HIGH_END).high;
    return enclosure;
}
