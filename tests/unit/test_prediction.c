#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "solver/generic/prediction.h"

enum { MAX_N = 12, MAX_PERMUTED = 6 };

static problem_shape random_shape(slong *degrees, flint_rand_t random) {
    slong n = 1 + (slong)n_randint(random, MAX_N), p = (slong)n_randint(random, n + 1);
    ulong greatest = 1 + n_randint(random, 6);
    for (slong j = 0; j <= p; j++)
        degrees[j] = 1 + (slong)n_randint(random, greatest);
    return (problem_shape){n, p, degrees};
}

/* The count and the degree of regularity have closed forms that do not use the series. */
static void closed_forms_agree_with_the_series(void **state) {
    (void)state;
    flint_rand_t random;
    fmpz_poly_t series;
    fmpz_t sum;
    flint_rand_init(random);
    fmpz_poly_init(series);
    fmpz_init(sum);
    for (int trial = 0; trial < 2000; trial++) {
        slong degrees[MAX_N + 1];
        problem_shape shape = random_shape(degrees, random);
        prediction predicted;
        prediction_init(&predicted, &shape);
        shape_hilbert_series(series, &shape);
        fmpz_zero(sum);
        for (slong i = 0; i < series->length; i++) {
            assert_true(fmpz_sgn(series->coeffs + i) > 0);
            fmpz_add(sum, sum, series->coeffs + i);
        }
        assert_true(fmpz_equal(sum, predicted.algebraic_degree));
        assert_int_equal(series->length, predicted.degree_of_regularity);
        assert_true(predicted.arithmetic_mean >= predicted.geometric_mean - 1e-12);
        prediction_clear(&predicted);
    }
    fmpz_clear(sum);
    fmpz_poly_clear(series);
    flint_rand_clear(random);
}

/* poly = -d_i(t_{i+1} poly), where d_i H = (H - H with t_i and t_{i+1} swapped) / (t_i - t_{i+1})
 */
static void apply_divided_difference(fmpz_mpoly_t poly, slong i, const fmpz_mpoly_ctx_t ring) {
    slong swap[MAX_PERMUTED];
    for (slong j = 0; j < MAX_PERMUTED; j++)
        swap[j] = j == i ? i + 1 : j == i + 1 ? i : j;
    fmpz_mpoly_t first, second, swapped;
    fmpz_mpoly_init(first, ring);
    fmpz_mpoly_init(second, ring);
    fmpz_mpoly_init(swapped, ring);
    fmpz_mpoly_gen(first, i, ring);
    fmpz_mpoly_gen(second, i + 1, ring);
    fmpz_mpoly_mul(poly, poly, second, ring);
    fmpz_mpoly_compose_fmpz_mpoly_gen(swapped, poly, swap, ring, ring);
    fmpz_mpoly_sub(swapped, swapped, poly, ring);
    fmpz_mpoly_sub(first, first, second, ring);
    assert_true(fmpz_mpoly_divides(poly, swapped, first, ring));
    fmpz_mpoly_clear(first, ring);
    fmpz_mpoly_clear(second, ring);
    fmpz_mpoly_clear(swapped, ring);
}

/* Climbs from the permutation to the longest one, whose polynomial is a plain product. */
static void grothendieck_by_recursion(fmpz_mpoly_t poly, slong *permutation, slong size,
                                      const fmpz_mpoly_ctx_t ring) {
    for (slong i = 0; i + 1 < size; i++) {
        if (permutation[i] < permutation[i + 1]) {
            slong lesser = permutation[i];
            permutation[i] = permutation[i + 1];
            permutation[i + 1] = lesser;
            grothendieck_by_recursion(poly, permutation, size, ring);
            apply_divided_difference(poly, i, ring);
            return;
        }
    }
    fmpz_mpoly_t factor;
    fmpz_mpoly_init(factor, ring);
    fmpz_mpoly_one(poly, ring);
    for (slong i = 0; i < size; i++) {
        fmpz_mpoly_gen(factor, i, ring);
        fmpz_mpoly_neg(factor, factor, ring);
        fmpz_mpoly_add_ui(factor, factor, 1, ring);
        fmpz_mpoly_pow_ui(factor, factor, size - 1 - i, ring);
        fmpz_mpoly_mul(poly, poly, factor, ring);
    }
    fmpz_mpoly_clear(factor, ring);
}

static void check_grothendieck(slong n, slong p) {
    /* The inverse of the permutation that the paper prints: 0..p-1, then n, then p..n-1. */
    slong permutation[MAX_PERMUTED], identity[MAX_PERMUTED];
    for (slong i = 0; i <= n; i++) {
        permutation[i] = i < p ? i : i == p ? n : i - 1;
        identity[i] = i;
    }
    fmpz_mpoly_ctx_t wide, narrow;
    fmpz_mpoly_t recursive, closed, widened;
    fmpz_mpoly_ctx_init(wide, n + 1, ORD_LEX);
    fmpz_mpoly_ctx_init(narrow, p + 1, ORD_DEGLEX);
    fmpz_mpoly_init(recursive, wide);
    fmpz_mpoly_init(widened, wide);
    fmpz_mpoly_init(closed, narrow);
    grothendieck_by_recursion(recursive, permutation, n + 1, wide);
    shape_grothendieck_polynomial(closed, &(problem_shape){.n = n, .p = p}, narrow);
    fmpz_mpoly_compose_fmpz_mpoly_gen(widened, closed, identity, narrow, wide);
    assert_true(fmpz_mpoly_equal(recursive, widened, wide));
    fmpz_mpoly_clear(recursive, wide);
    fmpz_mpoly_clear(widened, wide);
    fmpz_mpoly_clear(closed, narrow);
    fmpz_mpoly_ctx_clear(wide);
    fmpz_mpoly_ctx_clear(narrow);
}

static void grothendieck_agrees_with_divided_differences(void **state) {
    (void)state;
    for (slong n = 1; n < MAX_PERMUTED; n++)
        for (slong p = 0; p <= n; p++)
            check_grothendieck(n, p);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(closed_forms_agree_with_the_series),
        cmocka_unit_test(grothendieck_agrees_with_divided_differences),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}
