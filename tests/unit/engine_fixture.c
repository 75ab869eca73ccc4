#include "tests/unit/engine_fixture.h"

#include <stdlib.h>

const ulong CHARACTERISTICS[] = {2, 3, 7, 251, 65521, 1073741827, 2147483647};
const int PERCENTS_OF_TERMS[] = {100, 60, 35, 20};

int test_rounds(int rounds) {
    const char *factor = getenv("CRITD_TEST_ROUNDS");
    return factor != NULL ? rounds * (int)strtol(factor, NULL, 10) : rounds;
}

static void begin_system(test_system *test, slong variables, ulong characteristic) {
    fmpq_mpoly_ctx_init(test->ring, variables, ORD_DEGREVLEX);
    fmpq_mpoly_init(test->objective, test->ring);
    test->system = (critical_system){
        .ring = test->ring, .characteristic = characteristic, .objective = test->objective};
}

static void draw_polynomial(fmpq_mpoly_t poly, const test_system *test, slong degree, int percent,
                            uint64_t *state) {
    slong n = fmpq_mpoly_ctx_nvars(test->ring), p = (slong)test->system.characteristic;
    for (ulong code = 0; code < n_pow(degree + 1, n); code++) {
        ulong exponents[8] = {0}, total = 0;
        for (ulong rest = code, v = 0; rest > 0; rest /= degree + 1, v++)
            total += exponents[v] = rest % (degree + 1);
        slong coefficient = (slong)(mix_next(state) % 199) - 99;
        if (total <= (ulong)degree && (int)(mix_next(state) % 100) < percent)
            fmpq_mpoly_push_term_si_ui(poly, p > 0 ? (coefficient % p + p) % p : coefficient,
                                       exponents, test->ring);
    }
    fmpq_mpoly_sort_terms(poly, test->ring);
    fmpq_mpoly_combine_like_terms(poly, test->ring);
}

void test_system_random(test_system *test, system_shape shape, ulong characteristic, int percent,
                        uint64_t seed) {
    begin_system(test, shape.n, characteristic);
    draw_polynomial(test->objective, test, shape.degrees[0], percent, &seed);
    for (slong i = 1; i < shape.count; i++)
        draw_polynomial(poly_list_append(&test->system.equations, test->ring), test,
                        shape.degrees[i], percent, &seed);
}

void test_system_of_equations(test_system *test, const char *const *equations) {
    const char *names[] = {"x", "y", "z"};
    begin_system(test, 3, 0);
    for (; *equations != NULL; equations++) {
        fmpq_mpoly_struct *poly = poly_list_append(&test->system.equations, test->ring);
        assert_int_equal(fmpq_mpoly_set_str_pretty(poly, *equations, names, test->ring), 0);
    }
}

void test_system_clear(test_system *test) {
    poly_list_clear(&test->system.equations, test->ring);
    poly_list_clear(&test->system.nonzero, test->ring);
    fmpq_mpoly_clear(test->objective, test->ring);
    fmpq_mpoly_ctx_clear(test->ring);
}

void solve_system(algebra_answer *answer, const test_system *test, problem_options options) {
    critd_error error;
    if (!algebra_solve_observed(answer, &test->system, &options,
                                &(solver_environment){.threads = 1}, &error))
        fail_msg("%s", error.detail);
}

void assert_bases_equal(const integer_basis *a, const integer_basis *b) {
    assert_int_equal(a->present, b->present);
    assert_int_equal(a->length, b->length);
    for (slong e = 0; e < a->length; e++)
        assert_true(fmpz_mpoly_equal(a->elements + e, b->elements + e, a->ring));
}
