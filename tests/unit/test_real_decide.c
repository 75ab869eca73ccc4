/* Exact decisions at the points of hand-made parametrizations. */
#include "solver/algebraic/decide.h"
#include "tests/unit/real_fixture.h"

#include <math.h>
#include <stdlib.h>

#include "api/json/decimal.h"
#include "solver/algebraic/common_factor.h"

/* The real points, in x and y. */
typedef struct {
    fmpq_mpoly_ctx_t ring;
    formula_graph graph;
    parametrization source;
    point_set *set;
} scene;

static void scene_init(scene *view, const char *const *texts) {
    fmpq_mpoly_ctx_init(view->ring, 2, ORD_DEGREVLEX);
    formula_graph_init(&view->graph, view->ring);
    fixture_points(&view->source, texts);
    view->set = point_set_new(&view->source, &view->graph, (point_set_options){.digits = 20});
}

static void scene_clear(scene *view) {
    point_set_free(view->set);
    fixture_points_clear(&view->source);
    formula_graph_clear(&view->graph);
    fmpq_mpoly_ctx_clear(view->ring);
}

static formula parse(scene *view, const char *text) {
    const char *names[] = {"x", "y"};
    fmpq_mpoly_t poly;
    fmpq_mpoly_init(poly, view->ring);
    assert_int_equal(fmpq_mpoly_set_str_pretty(poly, text, names, view->ring), 0);
    formula item = formula_polynomial(&view->graph, poly);
    fmpq_mpoly_clear(poly, view->ring);
    return item;
}

static algebraic_point *point_near(scene *view, double x) {
    for (slong i = 0; i < view->set->length; i++) {
        arb_srcptr ball = acb_realref(view->set->points[i].coordinates);
        if (fabs(arf_get_d(arb_midref(ball), ARF_RND_NEAR) - x) < 1e-3)
            return view->set->points + i;
    }
    fail_msg("no point near %g", x);
    return NULL;
}

/* `expected` is NULL for an irrational value. */
static void assert_rational(algebraic_point *point, formula item, const char *expected) {
    fmpq *values = _fmpq_vec_init(2);
    assert_int_equal(point_rational(values, point, item), expected != NULL);
    if (expected != NULL) {
        fmpq_set_str(values + 1, expected, 10);
        assert_true(fmpq_equal(values, values + 1));
    }
    _fmpq_vec_clear(values, 2);
}

static void signs_far_below_the_working_precision(void **state) {
    (void)state;
    scene view;
    scene_init(&view, (const char *[]){"(T^2-2)*(T^3-5)", "3", "3*T", "T^2", NULL});
    algebraic_point *root_two = point_near(&view, 1.4142);
    assert_int_equal(point_sign(root_two, parse(&view, "x^2-2")), 0);
    assert_int_equal(point_sign(root_two, parse(&view, "x^2-2+1/10^300")), 1);
    assert_int_equal(point_sign(root_two, parse(&view, "x^2-2-x/10^300")), -1);
    assert_int_equal(point_sign(point_near(&view, 1.71), parse(&view, "3*x*y-5")), 0);
    scene_clear(&view);
}

static void a_rational_root_too_long_to_spot(void **state) {
    (void)state;
    scene view;
    scene_init(&view, (const char *[]){"(3^90*T-3^90-1)*(T^2-2)", "1", "T", "3^90*T-3^90", NULL});
    assert_rational(point_near(&view, 1), formula_variable(1), "1");
    assert_rational(point_near(&view, 1.4142), formula_variable(1), NULL);
    scene_clear(&view);
}

static void rational_at_some_points_only(void **state) {
    (void)state;
    scene view;
    scene_init(&view, (const char *[]){"(T^2-2)*(T^3-5)*(7*T-3)", "3", "3*T", "T^2", NULL});
    formula y = formula_variable(1);
    assert_rational(point_near(&view, -1.4142), y, "2/3");
    assert_rational(point_near(&view, 1.71), y, NULL);
    assert_rational(point_near(&view, 3.0 / 7), y, "3/49");
    formula quotient = formula_div(&view.graph, parse(&view, "x^5"), y);
    assert_rational(point_near(&view, 1.71), quotient, "15");
    assert_rational(point_near(&view, 1.4142), quotient, NULL);
    scene_clear(&view);
}

/* The polynomial has a root modulo every prime, and the value is rational modulo all small ones. */
static void irrational_in_disguise(void **state) {
    (void)state;
    scene view;
    scene_init(&view, (const char *[]){"(T^2-2)*(T^2-3)*(T^2-6)", "1", "T", "T", NULL});
    formula item = parse(&view, "1+x*17*19*23*29*31*37*41*43*47*16777259/10^200");
    for (slong i = 0; i < view.set->length; i++)
        assert_rational(view.set->points + i, item, NULL);
    scene_clear(&view);
}

static void small_primes_settle_a_generic_polynomial(void **state) {
    (void)state;
    scene view;
    scene_init(&view, (const char *[]){"5*T^31-7*T^4+T-3", "T^2+1", "T", "T^3-2", NULL});
    assert_true(exact_never_rational(view.set->exact, parse(&view, "x^2+y")));
    scene_clear(&view);
    scene_init(&view, (const char *[]){"(5*T^31-7*T^4+T-3)*(7*T-3)*T", "1", "T", "T^3-2", NULL});
    assert_true(exact_never_rational(view.set->exact, parse(&view, "x^2+y")));
    assert_rational(point_near(&view, 3.0 / 7), parse(&view, "x^2+y"), "-596/343");
    scene_clear(&view);
    scene_init(&view, (const char *[]){"5*T^31-7*T^4+T-3", "T^2+1", "2*T", "T^2-1", NULL});
    assert_false(exact_never_rational(view.set->exact, parse(&view, "x^2+y^2")));
    assert_rational(view.set->points, parse(&view, "x^2+y^2"), "1");
    scene_clear(&view);
}

/* y vanishes on the small factors. One of them has a root modulo every prime. */
static void zero_coordinates_spare_a_large_factor_its_factoring(void **state) {
    (void)state;
    scene view;
    scene_init(&view, (const char *[]){"(5*T^101-7*T^4+T-3)*(T^2-2)*(T^2-3)*(T^2-6)*(3*T^2+7)", "1",
                                       "T", "(T^2-2)*(T^2-3)*(T^2-6)*(3*T^2+7)*(T+9)", NULL});
    for (slong i = 0; i < view.set->length; i++) {
        algebraic_point *point = view.set->points + i;
        double x = arf_get_d(arb_midref(acb_realref(point->coordinates)), ARF_RND_NEAR);
        assert_rational(point, formula_variable(1), fabs(x) > 1.4 ? "0" : NULL);
        assert_rational(point, formula_variable(0), NULL);
    }
    assert_int_equal(view.set->length, 7);
    assert_int_equal(fmpz_poly_degree(exact_rest(view.set->exact)), 101);
    scene_clear(&view);
}

/* The first prime sees a common factor that is none. */
static void an_unlucky_prime_gives_no_common_factor(void **state) {
    (void)state;
    scene view;
    scene_init(&view, (const char *[]){"(T^2-2)*(T^9-T-1)", "1", "T", "T^2-2-(2^30+3)", NULL});
    fmpz_poly_t factor;
    fmpz_poly_init(factor);
    assert_false(
        find_small_common_factor(factor, view.source.polynomial, view.source.numerators + 1, 9));
    fmpz_poly_clear(factor);
    scene_clear(&view);
}

static void equal_values_in_different_fields(void **state) {
    (void)state;
    scene view;
    /* y is the square root of 2 at both real roots of the quartic. */
    scene_init(&view, (const char *[]){"((T^2-2*T)^2-2)*(T^2-2)", "1", "T", "T^2-2*T", NULL});
    algebraic_point *left = point_near(&view, -0.5538);
    algebraic_point *right = point_near(&view, 2.5538);
    algebraic_point *other = point_near(&view, 1.4142);
    assert_int_equal(point_compare(left, right, formula_variable(1)), 0);
    assert_int_equal(point_compare(left, right, parse(&view, "y+x/10^400")), -1);
    assert_int_equal(point_compare(right, other, formula_variable(0)), 1);
    scene_clear(&view);
    /* And here at one root of each factor. */
    scene_init(&view, (const char *[]){"(T^2-2)*(T^2-2*T-1)", "2*T-1", "2*T^2-T",
                                       "(2*T-1)*T-(T^2-2)", NULL});
    assert_int_equal(
        point_compare(point_near(&view, 1.4142), point_near(&view, 2.4142), formula_variable(1)),
        0);
    scene_clear(&view);
}

static void assert_decimal(const fmpz_t mantissa, slong exponent, const char *expected) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    decimal_print(out, mantissa, exponent);
    fclose(out);
    assert_string_equal(text, expected);
    free(text);
}

static void numbers_round_outward(void **state) {
    (void)state;
    const struct {
        const char *item, *low, *high;
        double approx;
    } cases[] = {
        {"x", "1.414", "1.415", M_SQRT2},
        {"-x/1000", "-0.001415", "-0.001414", -0.001414213562373095},
        {"x^2/3", "0.6666", "0.6667", 2.0 / 3},
        {"x^2-2", "0", "0", 0},
        {"500*x^2", "1000", "1000", 1000},
        {"1-x/10^90", "0.9999", "1", 1},
        {"1+x/10^90", "1", "1.001", 1},
        {"x*10^5", "141400", "141500", 141421.35623730952},
        {"x*10^400", "1.414e400", "1.415e400", INFINITY},
        {"x^2/10^400", "2e-400", "2e-400", 0},
    };
    scene view;
    scene_init(&view, (const char *[]){"T^2-2", "1", "T", "T", NULL});
    certified_number *number = numbers_new(1);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        point_number(number, point_near(&view, 1.4142), parse(&view, cases[i].item), 3);
        assert_decimal(number->low, number->exponent, cases[i].low);
        assert_decimal(number->high, number->exponent, cases[i].high);
        assert_true(number->approx == cases[i].approx);
    }
    numbers_free(number, 1);
    scene_clear(&view);
}

static void formulas_of_different_graphs_compare(void **state) {
    (void)state;
    scene first, second;
    scene_init(&first, (const char *[]){"T^2-2", "1", "T", "T", NULL});
    scene_init(&second, (const char *[]){"T^4-2", "1", "T", "T^3", NULL});
    algebraic_point *a = point_near(&first, 1.4142), *b = point_near(&second, -1.1892);
    formula root = parse(&first, "x");
    assert_int_equal(point_compare_formulas(a, root, b, parse(&second, "y^2/2")), 0);
    assert_int_equal(point_compare_formulas(a, root, b, parse(&second, "x^2+1/10^200")), -1);
    assert_int_equal(point_compare_formulas(a, root, b, parse(&second, "x^2+x/10^200")), 1);
    scene_clear(&first);
    scene_clear(&second);
}

static void minimal_polynomials_up_to_a_degree(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"x^6/3", "3*T-2"}, {"x^3+1", "T^2-2*T-1"}, {"-y/2", "4*T^3+1"}, {"x", NULL}};
    scene view;
    scene_init(&view, (const char *[]){"T^6-2", "1", "T", "T^2", NULL});
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fmpz_poly_t found, expected;
        fmpz_poly_init(found);
        fixture_polynomial(expected, cases[i][1] != NULL ? cases[i][1] : "0");
        assert_int_equal(point_minimal_polynomial(found, point_near(&view, 1.1225),
                                                  parse(&view, cases[i][0]), 3),
                         cases[i][1] != NULL);
        assert_true(fmpz_poly_equal(found, expected));
        fmpz_poly_clear(found);
        fmpz_poly_clear(expected);
    }
    scene_clear(&view);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(signs_far_below_the_working_precision),
        cmocka_unit_test(a_rational_root_too_long_to_spot),
        cmocka_unit_test(rational_at_some_points_only),
        cmocka_unit_test(irrational_in_disguise),
        cmocka_unit_test(small_primes_settle_a_generic_polynomial),
        cmocka_unit_test(zero_coordinates_spare_a_large_factor_its_factoring),
        cmocka_unit_test(an_unlucky_prime_gives_no_common_factor),
        cmocka_unit_test(equal_values_in_different_fields),
        cmocka_unit_test(numbers_round_outward),
        cmocka_unit_test(formulas_of_different_graphs_compare),
        cmocka_unit_test(minimal_polynomials_up_to_a_degree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
