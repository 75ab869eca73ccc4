/* Exact arithmetic over Q and the primes are independent, so each checks the other. */
#include "tests/unit/engine_fixture.h"

#include "solver/algebra/attempts.h"
#include "solver/algebra/certify.h"

static const system_shape SHAPES[] = {{2, 2, {3, 2}}, {2, 2, {2, 4}},    {3, 2, {2, 2}},
                                      {3, 2, {3, 2}}, {3, 3, {1, 2, 2}}, {3, 1, {3}},
                                      {2, 1, {5}},    {1, 1, {9}},       {3, 3, {0, 2, 3}}};
static const solver_environment ALONE = {.threads = 1};
static const unsigned OUTPUTS = ALGEBRAIC_OUTPUTS;

static void define(ideal_definition *ideal, const test_system *test, slong codimension) {
    critd_error error;
    assert_true(definition_init(ideal, &test->system,
                                (definition_options){.codimension = codimension}, &error));
}

static void draw_system(test_system *test, int round) {
    uint64_t seed = round;
    const int densities[] = {50, 30, 20};
    test_system_random(test, SHAPES[round % 9], 0, PICK(densities, &seed), round);
    for (uint64_t count = mix_next(&seed) % 3; count > 0; count--) {
        fmpq_mpoly_struct *poly = poly_list_append(&test->system.nonzero, test->ring);
        fmpq_mpoly_gen(poly, (slong)(mix_next(&seed) % SHAPES[round % 9].n), test->ring);
        fmpq_mpoly_sub_ui(poly, poly, mix_next(&seed) % 4 == 0, test->ring);
    }
    test->system.exclude_singular = round % 5 == 0;
}

/* With no proof, so that exact arithmetic has no part in it. */
static void solve_by_primes_alone(algebra_answer *answer, const ideal_definition *ideal) {
    algebra_answer_init(answer, fmpq_mpoly_ctx_nvars(ideal->system->ring));
    modular_request request = {
        .basis = {ideal, &(problem_options){.outputs = OUTPUTS}, false, &answer->observed, &ALONE},
        .outputs = OUTPUTS};
    rational_attempt attempt = {1073741789, &(prime_filter){0}, EFFORT_SLIGHT};
    critd_error error;
    assert_int_equal(solve_over_rationals(answer, request, attempt, &error), ATTEMPT_STANDS);
}

static void assert_each_method_finds(const integer_basis *expected, const ideal_definition *ideal) {
    for (completion_method method = COMPLETE_PLAINLY; method <= COMPLETE_UNCHECKED; method++) {
        exact_basis basis;
        work_meter meter = {.limit = 1e8};
        if (exact_ideal_basis(&basis, ideal, method, &meter)) {
            integer_basis found;
            exact_basis_export(&found, &basis);
            assert_bases_equal(&found, expected);
            integer_basis_clear(&found);
        } else {
            assert_int_equal(method, COMPLETE_PLAINLY);
        }
        exact_basis_clear(&basis);
    }
}

static void both_ways_give_the_same_answer(void **state) {
    (void)state;
    int infinite = 0, multiple = 0, empty = 0, without_primes = 0;
    for (int round = 0; round < test_rounds(240); round++) {
        test_system test;
        draw_system(&test, round);
        algebra_answer answer, expected;
        critd_error error;
        assert_true(algebra_solve(&answer, &test.system, &(problem_options){.outputs = OUTPUTS},
                                  &ALONE, &error));
        ideal_definition ideal;
        define(&ideal, &test, answer.codimension);
        solve_by_primes_alone(&expected, &ideal);
        assert_true(answer.proved);
        assert_true(answer.dimension == expected.dimension && answer.distinct == expected.distinct);
        assert_true(fmpz_equal(answer.degree, expected.degree));
        assert_bases_equal(&answer.grevlex, &expected.grevlex);
        assert_bases_equal(&answer.lex, &expected.lex);
        assert_int_equal(answer.points.present, expected.points.present);
        assert_true(!answer.points.present ||
                    parametrization_equal(&answer.points, &expected.points));
        assert_each_method_finds(&expected.grevlex, &ideal);
        infinite += answer.dimension > 0;
        empty += answer.dimension < 0;
        multiple += answer.dimension == 0 && !fmpz_equal_si(answer.degree, answer.distinct);
        without_primes += answer.observed.primes == 0;
        algebra_answer_clear(&answer), algebra_answer_clear(&expected);
        definition_clear(&ideal), test_system_clear(&test);
    }
    assert_true(infinite > 10 && multiple > 10 && empty > 10 && without_primes > 150);
}

static claim_status judge(const char *const *claimed, const char *const *actual, bool plainly) {
    test_system first, second;
    test_system_of_equations(&first, claimed);
    test_system_of_equations(&second, actual);
    ideal_definition solved, ideal;
    define(&solved, &first, first.system.equations.length);
    define(&ideal, &second, second.system.equations.length);
    algebra_answer answer;
    solve_by_primes_alone(&answer, &solved);
    answer.counts_proved = answer.points_proved = false;
    prover work;
    prover_init(&work, &ideal, &ALONE);
    prover_allow(&work, INFINITY);
    work.tried_plainly = !plainly;
    claim_status status = certify_answer(&answer, &work);
    prover_clear(&work), algebra_answer_clear(&answer);
    definition_clear(&solved), definition_clear(&ideal);
    test_system_clear(&first), test_system_clear(&second);
    return status;
}

/* Each claimed basis is a Gröbner basis by which the true generators reduce to zero. 2147483647 is
 * the prime that guides the exact computation. */
static void an_answer_that_misses_points_is_refuted(void **state) {
    (void)state;
    const char *cases[][2][5] = {
        {{"1"}, {"x", "y", "2147483647*z-1"}},
        {{"x", "y", "z"}, {"x", "y", "2147483647*z^2-z"}},
        {{"x", "y", "z"}, {"x", "y", "z^2"}},
        {{"x", "y"}, {"x", "2147483647*y^2-y"}},
        {{"x", "y", "z"}, {"x*(x-1)", "y*(x-1)", "z*(x-1)"}},
        {{"x^2-1", "x-y", "z"}, {"x^2-1", "x*y-1", "2147483647*z^2-z"}},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        for (int plainly = 0; plainly < 2; plainly++) {
            assert_int_equal(judge(cases[i][0], cases[i][1], plainly), CLAIM_REFUTED);
            assert_int_equal(judge(cases[i][1], cases[i][1], plainly), CLAIM_PROVED);
        }
}

/* The one pair leaves 2147483647 (x - y), which the guiding prime takes for zero. */
static void a_pair_that_only_seems_redundant_is_not_lost(void **state) {
    (void)state;
    const char *equations[] = {"x*z-2147483647", "y*z-2147483647", NULL};
    assert_int_equal(judge(equations, equations, false), CLAIM_PROVED);
}

/* Modulo the first reference prime p the two roots merge, though p divides no coefficient. */
static void a_refuted_answer_is_computed_again(void **state) {
    (void)state;
    prime_stream primes = primes_from_seed(1, NULL);
    char equation[60];
    (void)snprintf(equation, sizeof equation, "(z-1)*(z-1-%u)", primes_next(&primes));
    test_system test;
    test_system_of_equations(&test, (const char *[]){"x", "y", equation, NULL});
    ideal_definition ideal;
    define(&ideal, &test, 3);
    algebra_answer answer;
    algebra_answer_init(&answer, 3);
    modular_request request = {
        .basis = {&ideal, &(problem_options){.outputs = OUTPUTS}, false, &answer.observed, &ALONE},
        .outputs = OUTPUTS};
    prover work;
    prover_init(&work, &ideal, &ALONE);
    critd_error error;
    assert_true(solve_by_primes(&answer, request, &work, EFFORT_SLIGHT, 1, &error));
    assert_true(answer.proved && answer.distinct == 2);
    prover_clear(&work), algebra_answer_clear(&answer);
    definition_clear(&ideal), test_system_clear(&test);
}

static double work_of(const test_system *test, double limit, int threads, bool *done) {
    work_budget budget = {.left = limit};
    algebra_answer answer;
    critd_error error;
    *done = algebra_solve(&answer, &test->system,
                          &(problem_options){.outputs = OUTPUTS, .certify = true},
                          &(solver_environment){.threads = threads, .budget = &budget}, &error);
    assert_true(*done ? answer.proved : error_is_over_budget(&error));
    algebra_answer_clear(&answer);
    return limit - budget.left;
}

static void every_stage_spends_the_same_budget_each_time(void **state) {
    (void)state;
    test_system test;
    test_system_random(&test, (system_shape){3, 2, {4, 3}}, 0, 40, 3);
    bool done = false;
    const double whole = work_of(&test, 1e12, 1, &done);
    assert_true(done && work_of(&test, 1e12, 2, &done) == whole);
    for (int percent = 1; percent < 100; percent += 14) {
        assert_true(work_of(&test, whole * percent / 100, 1, &done) < whole * 1.001 && !done);
    }
    test_system_clear(&test);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_ways_give_the_same_answer),
        cmocka_unit_test(an_answer_that_misses_points_is_refuted),
        cmocka_unit_test(a_pair_that_only_seems_redundant_is_not_lost),
        cmocka_unit_test(a_refuted_answer_is_computed_again),
        cmocka_unit_test(every_stage_spends_the_same_budget_each_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
