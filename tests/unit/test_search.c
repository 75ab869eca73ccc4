/* The search alone against the algebra alone. SEARCH_PROBLEMS asks for a longer run. */
#include <stdlib.h>

#include "solver/infimum/infimum.h"
#include "solver/search/search.h"
#include "tests/unit/planted_fixture.h"

static bool search_alone(verdict *result, const critd_problem *problem, size_t pool_bytes,
                         int threads, double work) {
    critd_error error;
    search *s = search_new(problem, pool_bytes, &error);
    assert_non_null(s);
    verdict_init(result, problem);
    search_status status =
        search_run(s, result, work, NULL, &(solver_environment){.threads = threads});
    search_free(s);
    return status == SEARCH_SETTLED;
}

static bool same_number(const certified_number *a, const certified_number *b) {
    return a->is_rational == b->is_rational && fmpz_equal(a->low, b->low) &&
           fmpz_equal(a->high, b->high) && a->exponent == b->exponent;
}

static bool agrees(const verdict *searched, const verdict *solved) {
    if (searched->status == VERDICT_ENCLOSED)
        return arf_cmp(searched->lower, solved->upper) <= 0 &&
               arf_cmp(solved->lower, searched->upper) <= 0;
    return searched->status == solved->status &&
           (solved->value == NULL || same_number(searched->value, solved->value));
}

static void agrees_with_algebra(void **unused) {
    (void)unused;
    const char *asked = getenv("SEARCH_PROBLEMS");
    long count = asked != NULL ? strtol(asked, NULL, 10) : 120, compared = 0;
    flint_rand_t state;
    flint_rand_init(state);
    for (long k = 0; k < count; k++) {
        planted_problem planted;
        planted_init(&planted, state, k % 8 < 5 ? 2 : 3, k % 3 > 0);
        verdict searched, solved;
        bool is_settled = search_alone(&searched, &planted.problem, SEARCH_POOL_BYTES, 1, 3e7);
        verdict_init(&solved, &planted.problem);
        critd_error error;
        solver_environment environment = {.threads = 1, .budget = &(work_budget){.left = 1e8}};
        if (algebraic_infimum(&solved, &planted.problem, NULL, &environment, &error)) {
            if (!agrees(&searched, &solved))
                fail_msg("the methods differ on %s", planted.json);
            compared += is_settled;
        }
        if (asked != NULL && !is_settled)
            print_message("not settled: %s\n", planted.json);
        verdict_clear(&searched);
        verdict_clear(&solved);
        problem_clear(&planted.problem);
    }
    flint_rand_clear(state);
    assert_true(compared > count * 3 / 4);
}

/* Five points in the unit square are at most sqrt(1/2) apart. */
static void neither_threads_nor_memory_change_the_value(void **unused) {
    (void)unused;
    critd_problem problem;
    fixture_problem(&problem,
                    "{'minimize': '-t', 'constraints': ['0 <= a <= b <= c <= d <= e <= 1', "
                    "'0 <= p <= 1/2', '0 <= q <= 1', '0 <= r <= 1', '0 <= s <= 1', '0 <= u <= 1',"
                    "'(a-b)^2+(p-q)^2 >= t', '(a-c)^2+(p-r)^2 >= t', '(a-d)^2+(p-s)^2 >= t',"
                    "'(a-e)^2+(p-u)^2 >= t', '(b-c)^2+(q-r)^2 >= t', '(b-d)^2+(q-s)^2 >= t',"
                    "'(b-e)^2+(q-u)^2 >= t', '(c-d)^2+(r-s)^2 >= t', '(c-e)^2+(r-u)^2 >= t',"
                    "'(d-e)^2+(s-u)^2 >= t']}");
    verdict results[3];
    assert_true(search_alone(results, &problem, SEARCH_POOL_BYTES, 1, INFINITY));
    assert_true(search_alone(results + 1, &problem, SEARCH_POOL_BYTES, 3, INFINITY));
    assert_true(search_alone(results + 2, &problem, 0, 1, INFINITY));
    assert_string_equal(results[0].reason, results[1].reason); /* which counts the boxes */
    for (int k = 0; k < 3; k++) {
        assert_true(results[k].value->is_rational && results[k].value->approx == -0.5);
        verdict_clear(results + k);
    }
    problem_clear(&problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agrees_with_algebra),
        cmocka_unit_test(neither_threads_nor_memory_change_the_value),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
