/* The algebraic verdict by itself, without the search that may come before it. */
#include <math.h>

#include "solver/infimum/infimum.h"
#include "solver/infimum/modular_polynomial.h"
#include "solver/infimum/tangency.h"
#include "solver/solve.h"
#include "tests/unit/real_fixture.h"

static const solver_environment ONE_THREAD = {.threads = 1};

/* One for each way to a verdict. */
static const struct {
    const char *problem;
    verdict_status status;
    double value;
} CASES[] = {
    {"{'minimize': '(a*b-3)^2+5'}", VERDICT_ATTAINED, 5},
    {"{'minimize': '(a*b-1)^2+b^2'}", VERDICT_NOT_ATTAINED, 0},
    {"{'minimize': 'a^2*b^2-2*a*b+b^2'}", VERDICT_NOT_ATTAINED, -1},
    {"{'minimize': '(a*b-1)^2+a^2*(a^2-2)'}", VERDICT_ATTAINED, -1},
    {"{'minimize': '(a*b-1)^2*(1+a^2)+b^2-a'}", VERDICT_UNBOUNDED, 0},
    {"{'minimize': 'a*b+c', 'constraints': ['c = a^2', 'b >= 1']}", VERDICT_UNBOUNDED, 0},
    {"{'minimize': 'a^4*b^2+a^2*b^4-6*a^2*b^2'}", VERDICT_ATTAINED, -8},
    {"{'minimize': 'a*b+1', 'constraints': ['a > 0', 'b > a']}", VERDICT_NOT_ATTAINED, 1},
    {"{'minimize': 'a/b+4*b/a', 'constraints': ['a > 0', 'b > 0']}", VERDICT_ATTAINED, 4},
    {"{'minimize': 'a+b', 'constraints': ['a^2+b^2 < 2']}", VERDICT_NOT_ATTAINED, -2},
    {"{'minimize': 'a+1', 'constraints': ['a*b > 1', 'b > 1']}", VERDICT_NOT_ATTAINED, 1},
    {"{'minimize': 'a+b', 'constraints': ['a^2*(a-1) > b^2', 'b >= 0']}", VERDICT_NOT_ATTAINED, 1},
    {"{'minimize': 'c+a', 'constraints': ['(a-1)^2+(b^2+c^2-4)^2 = 0']}", VERDICT_ATTAINED, -1},
    {"{'minimize': 'a', 'constraints': ['a^2+b^2 <= 2', 'a*b > 1']}", VERDICT_INFEASIBLE, 0},
};
enum { CASE_COUNT = sizeof CASES / sizeof *CASES };

static double true_infimum(size_t index) {
    return CASES[index].status == VERDICT_UNBOUNDED    ? -INFINITY
           : CASES[index].status == VERDICT_INFEASIBLE ? INFINITY
                                                       : CASES[index].value;
}

static void check_bounds(void *infimum, const verdict *so_far) {
    assert_true(arf_get_d(so_far->lower, ARF_RND_CEIL) <= *(double *)infimum);
    assert_true(arf_get_d(so_far->upper, ARF_RND_FLOOR) >= *(double *)infimum);
}

/* A budget that ends in the middle of any step must never pass for an empty set. */
static void every_budget_leaves_true_bounds_or_the_verdict(void **state) {
    (void)state;
    for (size_t i = 0; i < CASE_COUNT; i++) {
        critd_problem problem;
        fixture_problem(&problem, CASES[i].problem);
        double infimum = true_infimum(i);
        bool is_settled = false;
        for (long work = 1000; !is_settled; work += work / 3) {
            verdict result;
            verdict_init(&result, &problem);
            critd_error error;
            is_settled = algebraic_infimum(
                &result, &problem, &(verdict_listener){check_bounds, &infimum},
                &(solver_environment){.threads = 1, .budget = &(work_budget){.left = (double)work}},
                &error);
            check_bounds(&infimum, &result);
            assert_int_equal(result.status, is_settled ? CASES[i].status : VERDICT_ENCLOSED);
            assert_true(is_settled || error_is_over_budget(&error));
            verdict_clear(&result);
        }
        problem_clear(&problem);
    }
}

static void limit_values_hold_every_asymptote(void **state) {
    (void)state;
    critd_problem problem;
    fixture_problem(&problem, "{'minimize': 'a', 'constraints': ['b*(a^3-5) = 1', 'a != 7']}");
    geometry space;
    geometry_init(&space, problem.ring, &problem.options, &ONE_THREAD);
    semialgebraic_set set;
    set_init(&set, &problem);
    fmpz_poly_t limits, expected;
    fmpz_poly_init(limits);
    find_limit_values(limits, &set, problem.objective, true, &space);
    fixture_polynomial(expected, "(T^3-5)*(T-7)");
    assert_true(fmpz_poly_equal(limits, expected));
    fmpz_poly_clear(limits);
    fmpz_poly_clear(expected);
    set_clear(&set, &space);
    geometry_clear(&space);
    problem_clear(&problem);
}

typedef struct {
    fmpz_poly_t poly;
    int calls;
} flawed_source;

/* The third prime is unlucky, and loses a root. */
static bool give_image(fmpz_poly_t image, void *context) {
    flawed_source *source = context;
    if (++source->calls == 3)
        fmpz_poly_one(image);
    else
        fmpz_poly_sqr(image, source->poly);
    return true;
}

static void lifting_outlasts_an_unlucky_prime(void **state) {
    (void)state;
    critd_problem problem;
    fixture_problem(&problem, "{'minimize': 'a'}");
    geometry space;
    geometry_init(&space, problem.ring, &problem.options, &ONE_THREAD);
    flawed_source source = {.calls = 0};
    fixture_polynomial(source.poly, "3^50*T^3-7^30*T+11");
    fmpz_poly_t lifted;
    fmpz_poly_init(lifted);
    assert_true(lift_squarefree_part(lifted, give_image, &source, &space));
    assert_true(fmpz_poly_equal(lifted, source.poly));
    assert_int_equal(space.characteristic, 0);
    fmpz_poly_clear(lifted);
    fmpz_poly_clear(source.poly);
    geometry_clear(&space);
    problem_clear(&problem);
}

static void conjugate_points_get_their_own_local_types(void **state) {
    (void)state;
    critd_problem problem;
    fixture_problem(&problem, "{'objective': 'a*(b-(a^2-2)^2)^2+(a^2-2)^6', 'outputs': "
                              "['real_points', 'critical_values', 'supremum'], 'nonzero': ['a']}");
    critd_solution solution;
    critd_error error;
    assert_true(solve_problem(&solution, &problem, NULL, &ONE_THREAD, &error));
    assert_int_equal(solution.real_points.length, 2);
    assert_int_equal(solution.real_points.items[0].local, LOCAL_NEITHER);
    assert_int_equal(solution.real_points.items[1].local, LOCAL_MINIMUM);
    assert_int_equal(solution.critical_values.length, 1);
    assert_int_equal(solution.verdicts[SIDE_SUPREMUM].status, VERDICT_UNBOUNDED);
    solution_clear(&solution);
    problem_clear(&problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_budget_leaves_true_bounds_or_the_verdict),
        cmocka_unit_test(limit_values_hold_every_asymptote),
        cmocka_unit_test(lifting_outlasts_an_unlucky_prime),
        cmocka_unit_test(conjugate_points_get_their_own_local_types),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
