/* The proofs that a set is bounded: each false case is a set that is in fact unbounded. */
#include "solver/bounds/boundedness.h"
#include "tests/unit/real_fixture.h"

static bool proves_bounded(const char *constraints) {
    char json[400];
    snprintf(json, sizeof json, "{'variables': 'x, y, z', 'constraints': [%s]}", constraints);
    critd_problem problem;
    fixture_problem(&problem, json);
    variable_bounds bounds;
    bounds_init(&bounds, problem.ring);
    for (slong round = 0; round < 6; round++)
        for (slong i = 0; i < problem.constraints.length; i++)
            bounds_learn(&bounds, problem.constraints.items + i, -1);
    bool bounded = bounds_complete(&bounds);
    bounds_clear(&bounds);
    problem_clear(&problem);
    return bounded;
}

static void bounded_sets(void **state) {
    (void)state;
    const char *const sets[] = {
        "'x^2+y^2+z^2 <= 1'",
        "'(x-y)^2+(y-z+3)^2+(x+z)^2 <= 9'",
        "'(x^2+y^2+z^2)^2-100*x^3 <= 1'",
        "'x^6+y^4+z^2-50*x*y-x^2*z <= 1'",
        "'x^4+y^4+z^4-x^3*y <= 1'",
        "'x^4+y^4+z^4-1.99*x^2*y^2 <= 1'",
        "'x >= 0', 'y >= 0', 'z >= 0', 'x+2*y+3*z <= 1'",
        "'x^2+y^2 <= 1', 'z <= x*y', 'z^3 >= x'",
        "'x^2 <= 1', 'y^2-7*x^5*y+z <= 1', 'z >= -4'",
    };
    for (size_t i = 0; i < sizeof sets / sizeof *sets; i++)
        if (!proves_bounded(sets[i]))
            fail_msg("no proof for %s", sets[i]);
}

static void unbounded_sets(void **state) {
    (void)state;
    const char *const sets[] = {
        "'x^2+y^2 <= 1'",
        "'x^2+y^2+z^2 >= 1'",
        "'x^2+y^2-z^2 <= 1'",
        "'x^2+y^2+z^3 <= 1'",
        "'(x-y)^2+z^2 <= 1'",
        "'(x-y)^2+(y-z)^2+(z-x)^2 <= 1'",
        "'(x*y-1)^2+y^2+z^2 <= 2'",
        "'(y-x^2)^2+z^2 <= 1'",
        "'x^4+y^4+z^4-2*x^2*y^2 <= 1'",
        "'x^4+y^4+z^4-2*x^3*y <= 1'",
        "'x^4+y^4+z^2-3*x*y*z <= 1'",
        "'x^2+y^2+z^2-x*y*z <= 1'",
        "'z^2 <= 9', 'x^2+y^2-x*y*z <= 1'",
        "'z^2 <= 9', 'x^2+y^2+x^2*z <= 1'",
        "'x >= 0', 'y >= 0', 'z >= 0', 'x+y-z <= 1'",
        "'x >= 0', 'y >= 0', 'z^2 <= 1', 'x*y <= 1', 'x <= 1'",
    };
    for (size_t i = 0; i < sizeof sets / sizeof *sets; i++)
        if (proves_bounded(sets[i]))
            fail_msg("a false proof for %s", sets[i]);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(bounded_sets),
                                       cmocka_unit_test(unbounded_sets)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
