/* Interval arithmetic on doubles [Moore66]. Each end is rounded outward only
 * if the operation was inexact, which error-free transformations tell. So zeros and small integers
 * stay exact, and the processor's rounding mode is never changed. */
#ifndef CRITD_SOLVER_INTERVAL_INTERVAL_H
#define CRITD_SOLVER_INTERVAL_INTERVAL_H

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "solver/base/balls.h"

/* A set of real numbers, empty if low > high. Otherwise low < inf and high > -inf. */
typedef struct {
    double low, high;
} interval;

#define WHOLE_LINE ((interval){-INFINITY, INFINITY})
#define EMPTY_INTERVAL ((interval){INFINITY, -INFINITY})
#define NOT_NEGATIVE ((interval){0, INFINITY})

/* Below this, the error of a product may itself underflow. */
#define TINY_PRODUCT 1e-290

static inline double lesser(double a, double b) {
    return a < b ? a : b;
}

static inline double greater(double a, double b) {
    return a > b ? a : b;
}

/* The next double below x if `step`, else x. For finite x, which is not zero if `step`. */
static inline double step_down(double x, bool step) {
    int64_t bits = 0;
    memcpy(&bits, &x, sizeof x);
    bits -= (int64_t)step * ((bits >> 63) | 1);
    memcpy(&x, &bits, sizeof x);
    return x;
}

static inline double add_down(double a, double b) {
    double sum = a + b;
    if (!(fabs(sum) < DBL_MAX / 2))
        return sum > 0 ? DBL_MAX / 4 : -INFINITY;
    double part = sum - a;
    return step_down(sum, (a - (sum - part)) + (b - part) < 0);
}

static inline double add_up(double a, double b) {
    return -add_down(-a, -b);
}

/* Zero times infinity is zero, since an infinite end is no member. */
static inline double mul_down(double a, double b) {
    double product = a * b;
    if (fabs(product) > TINY_PRODUCT && fabs(product) < DBL_MAX)
        return step_down(product, fma(a, b, -product) < 0);
    if (a == 0 || b == 0)
        return 0;
    if (fabs(product) > 1)
        return product > 0 ? DBL_MAX / 2 : -INFINITY;
    return (a > 0) == (b > 0) ? 0 : -2 * TINY_PRODUCT;
}

static inline double mul_up(double a, double b) {
    return -mul_down(-a, b);
}

static inline interval interval_point(double x) {
    return (interval){x, x};
}

static inline bool interval_is_empty(interval a) {
    return a.low > a.high;
}

static inline bool interval_is_zero(interval a) {
    return a.low == 0 && a.high == 0;
}

static inline bool interval_is_bounded(interval a) {
    return a.low > -INFINITY && a.high < INFINITY;
}

static inline bool interval_contains(interval a, double x) {
    return a.low <= x && x <= a.high;
}

static inline double interval_magnitude(interval a) {
    return greater(-a.low, a.high);
}

/* These three are approximate. The middle is that of a bounded interval. */
static inline double interval_width(interval a) {
    return a.high - a.low;
}

static inline double interval_middle(interval a) {
    return a.low / 2 + a.high / 2;
}

static inline double interval_nearest(interval a, double x) {
    return lesser(greater(x, a.low), a.high);
}

static inline interval interval_meet(interval a, interval b) {
    return (interval){greater(a.low, b.low), lesser(a.high, b.high)};
}

static inline interval interval_hull(interval a, interval b) {
    if (interval_is_empty(a) || interval_is_empty(b))
        return interval_is_empty(a) ? b : a;
    return (interval){lesser(a.low, b.low), greater(a.high, b.high)};
}

static inline interval interval_neg(interval a) {
    return (interval){-a.high, -a.low};
}

static inline interval interval_add(interval a, interval b) {
    return (interval){add_down(a.low, b.low), add_up(a.high, b.high)};
}

static inline interval interval_sub(interval a, interval b) {
    return interval_add(a, interval_neg(b));
}

static inline interval interval_mul(interval a, interval b) {
    if (a.low >= 0)
        return (interval){mul_down(b.low >= 0 ? a.low : a.high, b.low),
                          mul_up(b.high >= 0 ? a.high : a.low, b.high)};
    if (a.high <= 0)
        return (interval){mul_down(b.high >= 0 ? a.low : a.high, b.high),
                          mul_up(b.low >= 0 ? a.high : a.low, b.low)};
    return (interval){lesser(mul_down(a.low, b.high), mul_down(a.high, b.low)),
                      greater(mul_up(a.low, b.low), mul_up(a.high, b.high))};
}

static inline interval interval_scale(interval a, double factor) {
    return interval_mul(interval_point(factor), a);
}

/* For a divisor that does not hold zero. */
interval interval_div(interval a, interval divisor);
interval interval_pow(interval a, int exponent);

/* Each encloses those x of `within` for which x factor, or x^exponent, can lie in `result`. */
interval interval_solve_product(interval within, interval factor, interval result);
interval interval_solve_power(interval within, int exponent, interval result);

interval interval_from_fraction(const fmpq_t value);
interval interval_from_ball(const arb_t ball);
void fraction_from_double(fmpq_t fraction, double finite);

/* An interval with rational ends. */
typedef struct {
    bool has_end[2]; /* indexed by LOW_END and HIGH_END */
    fmpq end[2];
} exact_range;

enum { LOW_END, HIGH_END };

static inline double interval_end(interval a, int side) {
    return side == LOW_END ? a.low : a.high;
}

/* As the whole line. */
void range_init(exact_range *range);
void range_clear(exact_range *range);
/* Returns whether the range became smaller. */
bool range_restrict(exact_range *range, int side, const fmpq_t end);
bool range_is_point(const exact_range *range);
bool range_is_empty(const exact_range *range);
interval range_enclosure(const exact_range *range);

#endif
