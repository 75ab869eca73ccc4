/* Isolation and refinement, against FLINT's Sturm sequences and exact evaluation. */
#include "solver/roots/aberth.h"
#include "solver/roots/isolate.h"
#include "tests/unit/real_fixture.h"

static int sign_at(const fmpz_poly_t poly, const arf_t at) {
    fmpq *numbers = _fmpq_vec_init(2);
    arf_get_fmpq(numbers, at);
    fmpz_poly_evaluate_fmpq(numbers + 1, poly, numbers);
    int sign = fmpq_sgn(numbers + 1);
    _fmpq_vec_clear(numbers, 2);
    return sign;
}

static void assert_holds_a_root(const fmpz_poly_t poly, const arb_t ball) {
    arf_t low;
    arf_t high;
    arf_init(low);
    arf_init(high);
    arb_get_interval_arf(low, high, ball, ARF_PREC_EXACT);
    assert_true(sign_at(poly, low) * sign_at(poly, high) <= 0);
    arf_clear(low);
    arf_clear(high);
}

/* Disjoint balls that each hold a root, as many as there are roots, isolate them all. */
static void assert_isolates(const fmpz_poly_t poly, slong count, slong bits) {
    root_polynomial polynomial;
    root_list roots = {0};
    root_polynomial_init(&polynomial, poly);
    isolate_real_roots(&roots, &polynomial);
    assert_int_equal(roots.length, count);
    for (slong i = 0; i < roots.length; i++) {
        root_refine(roots.items + i, &polynomial, bits / 3);
        root_refine(roots.items + i, &polynomial, bits);
        arb_srcptr ball = acb_realref(roots.items[i].enclosure);
        assert_true(arb_rel_accuracy_bits(ball) >= bits - 4);
        assert_holds_a_root(poly, ball);
        for (slong j = 0; j < i; j++)
            assert_false(arb_overlaps(ball, acb_realref(roots.items[j].enclosure)));
    }
    root_list_clear(&roots);
    root_polynomial_clear(&polynomial);
}

static void hard_polynomials(void **state) {
    (void)state;
    const struct {
        const char *text;
        slong count, bits;
    } cases[] = {
        {"T", 1, 64},
        {"T^2+1", 0, 64},
        {"T^3-T", 3, 64},
        {"(2*T-1)*(4*T-1)*(4*T-3)*(T-1)*(T-2)*(T+4)*(3*T-1)", 7, 64},
        {"(T+2)*(2^500*(T-1)^2-3)", 3, 300},
        {"2^500*(T-1)^2+3", 0, 64},
        {"T^64-2*(1000*T-1)^2", 4, 400},
        {"(T-10^400)*(T-10^400-1)*(10^500*T-1)*(10^500*T-3)*(T^2-2)", 6, 1500},
        {"((10^600*(T-3))^2-2)*((10^600*(T-3)-5)^2-2)*((10^600*(T-3))^2+1)*(T-3)", 5, 2100},
        {"(10^900*T^2-2)*(10^900*T^2-3)*(T^9-7)", 5, 64},
        {"T^300-2", 2, 2000},
        {"T^1201-3*T^600+1", 3, 64},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fmpz_poly_t poly;
        fixture_polynomial(poly, cases[i].text);
        assert_isolates(poly, cases[i].count, cases[i].bits);
        fmpz_poly_clear(poly);
    }
}

/* These cancel far more bits than a double has. */
static void polynomials_with_only_real_roots(void **state) {
    (void)state;
    fmpz_poly_t poly;
    fmpz_poly_init(poly);
    fmpz_poly_chebyshev_t(poly, 201);
    assert_isolates(poly, 201, 40);
    fmpz *integers = _fmpz_vec_init(100);
    for (slong i = 0; i < 100; i++)
        fmpz_set_si(integers + i, i - 7);
    fmpz_poly_product_roots_fmpz_vec(poly, integers, 100);
    assert_isolates(poly, 100, 40);
    _fmpz_vec_clear(integers, 100);
    fmpz_poly_clear(poly);
}

static void random_squarefree(fmpz_poly_t poly, flint_rand_t random) {
    fmpz_poly_t factor;
    fmpz_poly_init(factor);
    do {
        fmpz_poly_one(poly);
        for (ulong i = n_randint(random, 6) + 1; i > 0; i--) {
            fmpz_poly_randtest_not_zero(factor, random, 2 + (slong)n_randint(random, 8),
                                        2 + n_randint(random, 40));
            fmpz_poly_mul(poly, poly, factor);
        }
    } while (fmpz_poly_degree(poly) < 1 || !fmpz_poly_is_squarefree(poly));
    fmpz_poly_clear(factor);
}

static void random_polynomials(void **state) {
    (void)state;
    flint_rand_t random;
    fmpz_poly_t poly;
    flint_rand_init(random);
    fmpz_poly_init(poly);
    for (int round = 0; round < 1000; round++) {
        random_squarefree(poly, random);
        assert_isolates(poly, fmpz_poly_num_real_roots(poly), 300);
    }
    fmpz_poly_clear(poly);
    flint_rand_clear(random);
}

/* Groups of roots at very different distances, around centres that often fall on a bisection. */
static void random_clusters(void **state) {
    (void)state;
    flint_rand_t random;
    fmpz_poly_t poly;
    fmpz_poly_t cluster;
    fmpz_poly_t magnify;
    flint_rand_init(random);
    fmpz_poly_init(poly);
    fmpz_poly_init(cluster);
    fmpz_poly_init(magnify);
    for (int round = 0; round < 150; round++) {
        fmpz_poly_one(poly);
        slong count = 0;
        for (int group = 0; group < 3; group++) {
            do
                fmpz_poly_randtest(cluster, random, 2 + (slong)n_randint(random, 5), 6);
            while (fmpz_poly_degree(cluster) < 1 || !fmpz_poly_is_squarefree(cluster));
            count += fmpz_poly_num_real_roots(cluster);
            fmpz_poly_set_si(magnify, (slong)n_randint(random, 5) - 2);
            fmpz_poly_set_coeff_si(magnify, 1, 1 + (slong)n_randint(random, 4));
            fmpz_poly_scalar_mul_2exp(magnify, magnify, n_randint(random, 200));
            fmpz_poly_compose(cluster, cluster, magnify);
            fmpz_poly_mul(poly, poly, cluster);
        }
        if (fmpz_poly_is_squarefree(poly))
            assert_isolates(poly, count, 300);
    }
    fmpz_poly_clear(poly);
    fmpz_poly_clear(cluster);
    fmpz_poly_clear(magnify);
    flint_rand_clear(random);
}

/* The roots add up to what the coefficients say. */
static void assert_finds_complex_roots(const fmpz_poly_t poly) {
    slong degree = fmpz_poly_degree(poly);
    root_polynomial polynomial;
    root_list roots = {0};
    acb_t sum;
    acb_init(sum);
    root_polynomial_init(&polynomial, poly);
    isolate_real_roots(&roots, &polynomial);
    isolate_non_real_roots(&roots, &polynomial);
    assert_int_equal(roots.length, degree);
    acb_set_fmpz(sum, poly->coeffs + degree - 1);
    for (slong i = 0; i < degree; i++) {
        root_refine(roots.items + i, &polynomial, 500);
        assert_true(acb_rel_accuracy_bits(roots.items[i].enclosure) >= 496);
        acb_addmul_fmpz(sum, roots.items[i].enclosure, poly->coeffs + degree, 600);
    }
    assert_true(acb_contains_zero(sum));
    acb_clear(sum);
    root_list_clear(&roots);
    root_polynomial_clear(&polynomial);
}

static void complex_roots(void **state) {
    (void)state;
    flint_rand_t random;
    fmpz_poly_t poly;
    flint_rand_init(random);
    const char *const hard[] = {"(2^500*(T-1)^2+3)*(T^2+1)*T", "T^64-1", "T^40-2*(1000*T-1)^2",
                                "(T^2+10^400)*(10^400*T^2+1)*(T^2+T+1)", "2^900*(T^2+1)^5-1"};
    for (size_t i = 0; i < sizeof hard / sizeof *hard; i++) {
        fixture_polynomial(poly, hard[i]);
        assert_finds_complex_roots(poly);
        fmpz_poly_clear(poly);
    }
    fmpz_poly_init(poly);
    for (int round = 0; round < 200; round++) {
        random_squarefree(poly, random);
        assert_finds_complex_roots(poly);
    }
    fmpz_poly_clear(poly);
    flint_rand_clear(random);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hard_polynomials),   cmocka_unit_test(polynomials_with_only_real_roots),
        cmocka_unit_test(random_polynomials), cmocka_unit_test(random_clusters),
        cmocka_unit_test(complex_roots),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
