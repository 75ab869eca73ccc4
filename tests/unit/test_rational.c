#include "tests/unit/engine_fixture.h"

#include "solver/algebra/certify.h"
#include "solver/algebra/fields.h"

static const system_shape SHAPES[] = {{2, 2, {3, 2}}, {2, 2, {2, 3}},    {3, 2, {2, 2}},
                                      {3, 2, {3, 2}}, {3, 3, {1, 2, 2}}, {3, 1, {3}},
                                      {2, 1, {4}}};
static const int DENSITIES[] = {100, 50, 30};
static const solver_environment ALONE = {.threads = 1};

static void assert_reduces_to(const integer_basis *exact, const integer_basis *image, ulong p) {
    assert_int_equal(exact->length, image->length);
    for (slong e = 0; e < exact->length; e++) {
        fmpz_mpoly_t difference;
        fmpz_mpoly_init(difference, exact->ring);
        assert_true(fmpz_sgn(exact->elements[e].coeffs) > 0);
        fmpz_mpoly_scalar_mul_fmpz(difference, image->elements + e, exact->elements[e].coeffs,
                                   exact->ring);
        fmpz_mpoly_sub(difference, difference, exact->elements + e, exact->ring);
        assert_true(fmpz_mpoly_scalar_divides_ui(difference, difference, p, exact->ring));
        fmpz_mpoly_clear(difference, exact->ring);
    }
}

/* The proof substitutes the parametrization into the system. */
static void rationals_agree_with_a_prime_field_and_are_proved(void **state) {
    (void)state;
    const ulong p = 2147483647;
    int infinite = 0, multiple = 0;
    for (int round = 0; round < test_rounds(105); round++) {
        test_system rational, finite;
        test_system_random(&rational, SHAPES[round % 7], 0, DENSITIES[round % 3], round);
        test_system_random(&finite, SHAPES[round % 7], p, DENSITIES[round % 3], round);
        algebra_answer exact, image;
        solve_system(&exact, &rational,
                     (problem_options){.outputs = ALGEBRAIC_OUTPUTS, .certify = true});
        solve_system(&image, &finite, (problem_options){.outputs = ALGEBRAIC_OUTPUTS});
        if (!exact.proved)
            fail_msg("round %d: %s", round, exact.certainty_reason);
        assert_int_equal(exact.dimension, image.dimension);
        assert_int_equal(exact.distinct, image.distinct);
        assert_reduces_to(&exact.grevlex, &image.grevlex, p);
        assert_reduces_to(&exact.lex, &image.lex, p);
        algebra_answer counted;
        solve_system(&counted, &rational, (problem_options){.outputs = OUTPUT_COUNT});
        assert_true(counted.dimension == exact.dimension && counted.distinct == exact.distinct &&
                    fmpz_equal(counted.degree, exact.degree));
        algebra_answer_clear(&counted);
        infinite += exact.dimension > 0;
        multiple += exact.dimension == 0 && !fmpz_equal_si(exact.degree, exact.distinct);
        algebra_answer_clear(&exact), algebra_answer_clear(&image);
        test_system_clear(&rational), test_system_clear(&finite);
    }
    assert_true(infinite > 2 && multiple > 2);
}

static void a_generic_count_takes_one_prime(void **state) {
    (void)state;
    test_system test;
    test_system_random(&test, (system_shape){4, 2, {3, 3}}, 0, 100, 1);
    algebra_answer answer;
    solve_system(&answer, &test, (problem_options){.outputs = OUTPUT_COUNT});
    assert_int_equal(answer.distinct, 96);
    assert_int_equal(answer.observed.primes, 1);
    assert_true(answer.proved);
    algebra_answer_clear(&answer), test_system_clear(&test);
}

static void define(ideal_definition *ideal, const test_system *test) {
    critd_error error;
    assert_true(definition_init(ideal, &test->system,
                                (definition_options){test->system.equations.length, false, NULL},
                                &error));
}

/* The last equation goes on with "*p", for the prime that is then made the reference. */
static void assert_unlucky_reference_is_refuted(const char *const *equations, unsigned outputs) {
    const residue p = 1073741789;
    char last[200];
    (void)snprintf(last, sizeof last, "%s*%u", equations[3], p);
    test_system test;
    test_system_of_equations(
        &test, (const char *[]){equations[0], equations[1], equations[2], last, NULL});
    ideal_definition ideal;
    define(&ideal, &test);
    algebra_answer answer;
    algebra_answer_init(&answer, 3);
    problem_options options = {.outputs = outputs};
    modular_request request = {.basis = {&ideal, &options, false, &answer.observed, &ALONE},
                               .outputs = outputs};
    rational_attempt attempt = {p, &(prime_filter){0}, EFFORT_SLIGHT};
    critd_error error;
    assert_int_equal(solve_over_rationals(&answer, request, attempt, &error), ATTEMPT_REFUTED);
    definition_clear(&ideal), algebra_answer_clear(&answer), test_system_clear(&test);
}

static void an_unlucky_reference_prime_is_refuted(void **state) {
    (void)state;
    const char *systems[][4] = {
        {"x-y^2", "z-y", "0", "y-1+y^2"},     /* a point is lost */
        {"x-y^2", "z-y", "0", "y^2-2*y+1-1"}, /* two points merge */
        {"x-y", "y^2-y", "z^3-z", "x-y+z"},   /* an equation seems redundant */
        {"x-y", "y-1", "z-2", "x-1+1"},       /* a contradiction goes unseen */
        {"x-y", "z-2", "0", "x-y+1+y"},       /* a contradiction appears */
    };
    for (size_t i = 0; i < sizeof systems / sizeof *systems; i++) {
        assert_unlucky_reference_is_refuted(systems[i], OUTPUT_COUNT);
        assert_unlucky_reference_is_refuted(systems[i], ALGEBRAIC_OUTPUTS);
    }
    const char *term_vanishes[] = {"x-y^2", "z-y", "0", "y^2-2+y"};
    assert_unlucky_reference_is_refuted(term_vanishes, OUTPUT_GREVLEX_BASIS);
}

static void tamper(algebra_answer *answer, int how) {
    fmpz *target[] = {answer->points.numerators->coeffs, answer->points.polynomial->coeffs,
                      answer->lex.elements->coeffs + 1, answer->grevlex.elements->coeffs + 1,
                      answer->degree};
    if (how < 5)
        fmpz_add_ui(target[how], target[how], 1);
    else
        answer->points.multiplicities->exp[0]++;
}

static void assert_tampering_is_refuted(const char *first_equation) {
    test_system test;
    test_system_of_equations(&test, (const char *[]){first_equation, "x*z-y-1", "y-z^2-5", NULL});
    ideal_definition ideal;
    define(&ideal, &test);
    for (int how = -1; how < 6; how++) {
        algebra_answer answer;
        solve_system(&answer, &test, (problem_options){.outputs = ALGEBRAIC_OUTPUTS});
        if (how >= 0)
            tamper(&answer, how);
        prover work;
        prover_init(&work, &ideal, &ALONE);
        prover_allow(&work, INFINITY);
        answer.counts_proved = answer.points_proved = false;
        assert_int_equal(certify_answer(&answer, &work), how < 0 ? CLAIM_PROVED : CLAIM_REFUTED);
        prover_clear(&work);
        algebra_answer_clear(&answer);
    }
    definition_clear(&ideal), test_system_clear(&test);
}

static void the_proof_rejects_a_wrong_answer(void **state) {
    (void)state;
    assert_tampering_is_refuted("(z^2-2)^2*(z-3)");
    assert_tampering_is_refuted("(z^2-2)*(z-3)");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rationals_agree_with_a_prime_field_and_are_proved),
        cmocka_unit_test(a_generic_count_takes_one_prime),
        cmocka_unit_test(an_unlucky_reference_prime_is_refuted),
        cmocka_unit_test(the_proof_rejects_a_wrong_answer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
