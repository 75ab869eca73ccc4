#include "tests/unit/engine_fixture.h"

#include <math.h>

#include "solver/estimate/dimensions.h"
#include "solver/estimate/estimate.h"

static const system_shape SHAPES[] = {
    {4, 2, {3, 3}}, {3, 3, {5, 4, 3}}, {5, 3, {2, 2, 2}}, {3, 1, {5}}};

static problem_shape as_problem(const system_shape *shape) {
    return (problem_shape){shape->n, shape->count - 1, shape->degrees};
}

static void dimensions_are_those_of_a_real_run(void **state) {
    (void)state;
    for (size_t i = 0; i < sizeof SHAPES / sizeof *SHAPES; i++) {
        test_system test;
        test_system_random(&test, SHAPES[i], 0, 100, i);
        algebra_answer answer;
        solve_system(&answer, &test, (problem_options){.outputs = OUTPUT_PARAMETRIZATION});
        problem_shape shape = as_problem(SHAPES + i);
        run_dimensions size = shape_dimensions(&shape, false);
        assert_int_equal(size.points, answer.distinct);
        assert_int_equal(size.steps, answer.observed.step_count);
        double bits = fabs((double)fmpz_poly_max_bits(answer.points.polynomial));
        assert_true(fabs(log(shape_height(&shape, 5.3) / bits)) < log(1.25));
        algebra_answer_clear(&answer), test_system_clear(&test);
    }
}

static void more_work_costs_more(void **state) {
    (void)state;
    estimate_input input = {{6, 2, (slong[]){3, 3, 3}}, 0, 6, {.outputs = OUTPUT_COUNT}, 1};
    cost_estimate count = estimate_cost(&input);
    input.options.outputs = OUTPUT_PARAMETRIZATION;
    cost_estimate points = estimate_cost(&input);
    assert_true(points.seconds > 100 * count.seconds &&
                points.result_bytes > 100 * count.result_bytes);
    input.coefficient_bits = 60;
    cost_estimate longer = estimate_cost(&input);
    assert_true(longer.seconds > 4 * points.seconds && longer.memory_bytes > points.memory_bytes);
    input.threads = 4;
    assert_true(estimate_cost(&input).seconds < longer.seconds / 2);
}

static void any_shape_has_a_positive_cost(void **state) {
    (void)state;
    const problem_shape shapes[] = {{1, 0, (slong[]){2}},
                                    {3, 1, (slong[]){1, 1}},
                                    {1, 1, (slong[]){0, 1}},
                                    {200, 1, (slong[]){2, 2}},
                                    {200, 2, (slong[]){9, 9, 9}}};
    for (size_t i = 0; i < 2 * sizeof shapes / sizeof *shapes; i++) {
        problem_options all = {.outputs = ALGEBRAIC_OUTPUTS | OUTPUT_REAL_POINTS, .certify = true};
        cost_estimate cost = estimate_cost(&(estimate_input){shapes[i / 2], i % 2 * 7, 6, all, 1});
        assert_true(cost.seconds > 0 && cost.memory_bytes > 0 && cost.result_bytes > 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dimensions_are_those_of_a_real_run),
        cmocka_unit_test(more_work_costs_more),
        cmocka_unit_test(any_shape_has_a_positive_cost),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
