/* A method that pauses between its turns. */
#include "solver/optimize/resumable.h"
#include "tests/unit/real_fixture.h"

enum { STEPS = 10, STEP_WORK = 100 };

/* Counts its steps, under an inner budget of its own. */
static void count_steps(void *steps, work_budget *budget) {
    solver_environment environment = {.budget = &(work_budget){STEPS * STEP_WORK, budget, NULL}};
    for (*(int *)steps = 0; environment_affords(&environment, STEP_WORK);)
        ++*(int *)steps;
}

static void it_goes_on_where_it_paused(void **state) {
    (void)state;
    int steps = 0;
    resumable method = {.body = count_steps, .context = &steps};
    assert_false(resumable_continue(&method, 250));
    assert_int_equal(steps, 2);
    assert_false(resumable_continue(&method, 10));
    assert_int_equal(steps, 2);
    assert_false(resumable_continue(&method, 240));
    assert_int_equal(steps, 5);
    assert_true(resumable_continue(&method, 1e9));
    assert_int_equal(steps, STEPS);
}

static void an_abandoned_method_does_no_more(void **state) {
    (void)state;
    int steps = 0;
    resumable method = {.body = count_steps, .context = &steps};
    assert_false(resumable_continue(&method, 399));
    resumable_abandon(&method);
    assert_int_equal(steps, 3);
    assert_true(method.has_returned);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_goes_on_where_it_paused),
        cmocka_unit_test(an_abandoned_method_does_no_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
