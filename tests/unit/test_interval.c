/* Interval operations against exact fractions, on numbers of every size. */
#include "solver/interval/interval.h"
#include "tests/unit/real_fixture.h"

enum { TRIALS = 20000 };

static double random_double(flint_rand_t state) {
    static const ulong SPANS[] = {1, 8, 60, 2090};
    ulong span = SPANS[n_randint(state, 4)];
    double mantissa = (double)n_randint(state, n_randint(state, 2) ? 8 : UWORD(1) << 53);
    int bits = mantissa < 8 ? 2 : 53;
    double x =
        ldexp(mantissa, (int)n_randint(state, span) - (int)span / 2 - bits - 22 * (span > 60));
    return n_randint(state, 2) ? x : -x;
}

/* An interval that holds x, often as an end. */
static interval around(double x, flint_rand_t state) {
    interval range = interval_point(x);
    if (n_randint(state, 2))
        range = interval_hull(range, interval_point(random_double(state)));
    if (n_randint(state, 8) == 0)
        range.low = -INFINITY;
    if (n_randint(state, 8) == 0)
        range.high = INFINITY;
    return range;
}

static void assert_holds(interval range, const fmpq_t value) {
    fmpq_t end;
    fmpq_init(end);
    for (int side = LOW_END; side <= HIGH_END; side++) {
        if (interval_end(range, side) == interval_end(WHOLE_LINE, side))
            continue;
        fraction_from_double(end, interval_end(range, side));
        assert_true(side == LOW_END ? fmpq_cmp(end, value) <= 0 : fmpq_cmp(end, value) >= 0);
    }
    fmpq_clear(end);
}

static void operations_enclose_their_results(void **unused) {
    (void)unused;
    flint_rand_t state;
    flint_rand_init(state);
    fmpq *exact = _fmpq_vec_init(3), *result = exact + 2;
    for (int trial = 0; trial < TRIALS; trial++) {
        double x = random_double(state), y = random_double(state);
        interval a = around(x, state), b = around(y, state);
        fraction_from_double(exact, x);
        fraction_from_double(exact + 1, y);
        fmpq_sub(result, exact, exact + 1);
        assert_holds(interval_sub(a, b), result);
        assert_holds(interval_from_fraction(result), result);
        fmpq_mul(result, exact, exact + 1);
        assert_holds(interval_mul(a, b), result);
        assert_holds(interval_solve_product(a, b, interval_from_fraction(result)), exact);
        if (!interval_contains(b, 0)) {
            fmpq_div(result, exact, exact + 1);
            assert_holds(interval_div(a, b), result);
            assert_holds(interval_from_fraction(result), result);
        }
        int exponent = 2 + (int)n_randint(state, 6);
        fmpq_pow_si(result, exact, exponent);
        assert_holds(interval_pow(a, exponent), result);
        assert_holds(interval_solve_power(a, exponent, interval_from_fraction(result)), exact);
    }
    _fmpq_vec_clear(exact, 3);
    flint_rand_clear(state);
}

static void assert_is(interval range, double low, double high) {
    assert_true(range.low == low && range.high == high);
}

static void exact_results_are_not_widened(void **unused) {
    (void)unused;
    assert_is(interval_add((interval){1, 2}, (interval){-1, 0.5}), 0, 2.5);
    assert_is(interval_mul((interval){0, 3}, (interval){2, INFINITY}), 0, INFINITY);
    assert_is(interval_mul(interval_point(0), WHOLE_LINE), 0, 0);
    assert_is(interval_pow((interval){-3, 2}, 2), 0, 9);
    assert_is(interval_solve_power((interval){-1, 9}, 2, (interval){4, 25}), 2, 5);
    assert_is(interval_solve_product((interval){0, 9}, (interval){-1, 2}, interval_point(1)), 0.5,
              9);
    assert_true(interval_is_empty(interval_solve_power(WHOLE_LINE, 4, (interval){-2, -1})));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operations_enclose_their_results),
        cmocka_unit_test(exact_results_are_not_widened),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
