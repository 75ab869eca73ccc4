#include "tests/unit/engine_fixture.h"

static const system_shape SHAPES[] = {
    {3, 2, {3, 2}}, {4, 2, {3, 3}}, {3, 3, {4, 3, 2}}, {3, 1, {4}}, {4, 3, {1, 3, 2}}};
static const double AMPLE = 1e15;

/* Returns the work that was charged. */
static double solve_within(algebra_answer *answer, bool *done, const test_system *test,
                           double allowed, int threads) {
    work_budget budget = {.left = allowed};
    critd_error error;
    *done = algebra_solve(answer, &test->system, &(problem_options){.outputs = ALGEBRAIC_OUTPUTS},
                          &(solver_environment){.threads = threads, .budget = &budget}, &error);
    assert_true(*done || error_is_over_budget(&error));
    return allowed - budget.left;
}

static void random_system(test_system *test, uint64_t *seed) {
    test_system_random(test, PICK(SHAPES, seed), PICK(CHARACTERISTICS, seed),
                       PICK(PERCENTS_OF_TERMS, seed), *seed);
    test->system.exclude_singular = mix_next(seed) % 3 == 0;
}

static void too_little_fails_at_any_stage_and_enough_changes_nothing(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int round = 0; round < test_rounds(25); round++) {
        test_system test;
        random_system(&test, &seed);
        algebra_answer whole, limited;
        bool done = false;
        const double needed = solve_within(&whole, &done, &test, AMPLE, 1);
        assert_true(done);
        for (int eighths = 0; eighths < 8 && needed > 0; eighths++) {
            solve_within(&limited, &done, &test, needed * eighths / 8, 1);
            assert_false(done);
            algebra_answer_clear(&limited);
        }
        solve_within(&limited, &done, &test, needed * 1.01, 1);
        assert_true(done);
        assert_bases_equal(&limited.grevlex, &whole.grevlex);
        assert_bases_equal(&limited.lex, &whole.lex);
        assert_int_equal(limited.distinct, whole.distinct);
        algebra_answer_clear(&limited), algebra_answer_clear(&whole), test_system_clear(&test);
    }
}

static void threads_do_not_change_the_charge(void **state) {
    (void)state;
    for (size_t i = 0; i < sizeof PERCENTS_OF_TERMS / sizeof *PERCENTS_OF_TERMS; i++) {
        test_system test;
        test_system_random(&test, (system_shape){5, 3, {3, 3, 2}}, 65521, PERCENTS_OF_TERMS[i], i);
        algebra_answer one, two;
        bool done = false;
        assert_true(solve_within(&one, &done, &test, AMPLE, 1) ==
                    solve_within(&two, &done, &test, AMPLE, 2));
        algebra_answer_clear(&one), algebra_answer_clear(&two), test_system_clear(&test);
    }
}

static void a_small_budget_stops_before_the_large_matrices(void **state) {
    (void)state;
    test_system test;
    test_system_random(&test, (system_shape){7, 3, {4, 4, 3}}, 65521, 10, 1);
    algebra_answer answer;
    bool done = true;
    assert_true(solve_within(&answer, &done, &test, 1e7, 1) < 1e9);
    assert_false(done);
    algebra_answer_clear(&answer), test_system_clear(&test);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(too_little_fails_at_any_stage_and_enough_changes_nothing),
        cmocka_unit_test(threads_do_not_change_the_charge),
        cmocka_unit_test(a_small_budget_stops_before_the_large_matrices),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
