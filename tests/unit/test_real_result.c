/* Whole problems in one process, so that the sanitizers see every stage after the algebra. */
#include "tests/unit/real_fixture.h"

#include <stdlib.h>
#include <string.h>

#include "api/output/result_json.h"
#include "api/report/report.h"
#include "solver/solve.h"

typedef struct {
    const char *problem;
    const char *types; /* the first two letters of each real point's */
    size_t lowest_count, complex_count;
    const char *in_text;
} example;

static void check_json(const example *expected, const char *text) {
    json_t *result = json_loads(text, JSON_REJECT_DUPLICATES, NULL);
    assert_non_null(result);
    const json_t *points = json_object_get(result, "real_points");
    assert_int_equal(2 * json_array_size(points), strlen(expected->types));
    for (size_t i = 0; i < json_array_size(points); i++)
        assert_memory_equal(json_string_value(json_object_get(json_array_get(points, i), "type")),
                            expected->types + 2 * i, 2);
    assert_int_equal(json_array_size(json_object_get(json_object_get(result, "lowest"), "points")),
                     expected->lowest_count);
    assert_int_equal(json_array_size(json_object_get(result, "complex_points")),
                     expected->complex_count);
    json_decref(result);
}

static void check_example(const example *expected) {
    critd_problem problem;
    critd_solution solution;
    critd_error error;
    fixture_problem(&problem, expected->problem);
    assert_true(
        solve_problem(&solution, &problem, NULL, &(solver_environment){.threads = 1}, &error));
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    result_write_json(out, &(result_parts){&problem, &solution, NULL, 1});
    fflush(out);
    check_json(expected, text);
    json_t *result = json_loads(text, 0, NULL);
    report_text(out, result);
    json_decref(result);
    fclose(out);
    assert_non_null(strstr(text, expected->in_text));
    free(text);
    solution_clear(&solution);
    problem_clear(&problem);
}

static void whole_results(void **state) {
    (void)state;
    const example examples[] = {
        {"{'objective': 'x^6-x^4-7*x^2'}", "mimima", 2, 0, "points 0 to 1 (the global minimum)"},
        {"{'objective': '(x^2-x)^3-(x^2-x)^2-7*(x^2-x)'}", "mimima", 2, 0, "3 real"},
        {"{'objective': 'x', 'constraints': 'y^2 = x^3'}", "si", 1, 0, "Note: The ideal counts"},
        {"{'objective': 'x^2+y^2+3*x*y', 'constraints': ['x >= 0', 'y >= 0', 'x+y <= 2']}",
         "misasama", 1, 0, "Highest value: 5, at point 3"},
        {"{'objective': 'y', 'constraints': ['y >= 0', 'x^2+y^2 <= 2']}", "dedema", 2, 0,
         "Omitted, real_points: The points of these active sets"},
        {"{'constraints': '(x^2+1)^2*(x^3-2)', 'outputs': 'real_points, complex_points'}", "is", 1,
         5, "7 with multiplicity, 5 distinct, 1 real"},
        {"{'objective': 'x*y', 'constraints': 'x^2+y^2 = 1', 'field': 101}", "", 0, 0,
         "GF(101): 4"},
    };
    for (size_t i = 0; i < sizeof examples / sizeof *examples; i++)
        check_example(examples + i);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(whole_results)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
