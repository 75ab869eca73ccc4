/* Tangent fields, ranks at points, and the counts that come from them. */
#include "solver/model/count_race.h"
#include "solver/model/orbit_count.h"
#include "solver/orbits/point_ranks.h"
#include "solver/orbits/tangent_fields.h"
#include "tests/unit/real_fixture.h"

enum { PRIME = 1073741827, DECLINED = -1 };

typedef struct {
    critd_problem problem;
    modulus mod;
    term_matrix span, jacobian;
} equations;

static void equations_init(equations *self, const char *json) {
    fixture_problem(&self->problem, json);
    self->mod = modulus_of(PRIME);
    monomial_table *table = monomial_table_new(self->problem.stated_count, ORDER_GREVLEX);
    self->span = triangular_span(&self->problem.constraints, self->problem.ring, table, &self->mod);
    self->jacobian = term_matrix_jacobian(&self->span);
}

static void equations_clear(equations *self) {
    monomial_table_free(self->span.table);
    term_matrix_clear(&self->span), term_matrix_clear(&self->jacobian);
    problem_clear(&self->problem);
}

static size_t count_fields(const char *json, double work) {
    equations given;
    equations_init(&given, json);
    term_matrix fields = find_tangent_fields(
        &given.span, &given.jacobian, &(solver_environment){.budget = &(work_budget){.left = work}},
        &(uint64_t){1});
    const size_t count = fields.rows;
    term_matrix_clear(&fields);
    equations_clear(&given);
    return count;
}

static void the_fields_are_a_basis_of_the_lie_algebra(void **state) {
    (void)state;
    static const struct {
        size_t dimension;
        const char *json;
    } cases[] = {{0, "{'objective':'0','constraints':['x^3+y^3+x*y+1']}"},
                 {1, "{'objective':'0','constraints':['y^2-x^3']}"},
                 {2, "{'objective':'0','constraints':['y-x^2']}"},
                 {3, "{'objective':'0','constraints':['(x-1)^2+(y+x)^2+(z-2)^2-1']}"},
                 {7, "{'objective':'0','constraints':['a*d-b*c']}"},
                 {4, "{'objective':'0','constraints':['a*c-b^2','a*d-b*c+a*c-b^2','b*d-c^2',"
                     "'a*d-b*c']}"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_int_equal(count_fields(cases[i].json, 1e9), cases[i].dimension);
    assert_int_equal(count_fields(cases[1].json, 1), 0);
}

static void points_are_split_by_rank(void **state) {
    (void)state;
    equations given;
    equations_init(&given, "{'objective':'0','constraints':['x^2','y^2']}");
    /* (T, T^2 - T), at T = 0, 1, 2 and 3. */
    nmod_poly_struct *polys = nmod_polys_new(3, &given.mod);
    nmod_poly_set_coeff_ui(polys, 1, 1);
    nmod_poly_product_roots_nmod_vec(polys + 1, (ulong[]){0, 1}, 2);
    nmod_poly_product_roots_nmod_vec(polys + 2, (ulong[]){0, 1, 2, 3}, 4);
    nmod_poly_struct *parts =
        split_by_rank(&given.jacobian, (residue_points){polys + 2, polys}, &(uint64_t){1});
    for (slong rank = 0; rank <= 2; rank++) {
        nmod_poly_product_roots_nmod_vec(polys, (ulong[]){rank, 3}, rank == 2 ? 2 : 1);
        assert_true(nmod_poly_equal(parts + rank, polys));
    }
    nmod_polys_free(polys, 3), nmod_polys_free(parts, 3);
    equations_clear(&given);
}

static slong count_by_fields(const char *json) {
    critd_problem problem;
    model source;
    trial run;
    generic_count result = {0};
    fixture_problem(&problem, json);
    assert_true(model_init(&source, &problem, &(critd_error){0}));
    trial_init(&run, &problem, &(solver_environment){.threads = 1});
    const bool is_counted = count_on_orbits(&result, &source, &run);
    const slong count = is_counted ? result.critical.distinct : DECLINED;
    assert_false(run.space.failed);
    if (is_counted)
        algebra_answer_clear(&result.critical);
    trial_clear(&run), model_clear(&source), problem_clear(&problem);
    return count;
}

static void only_dense_orbits_are_counted_on(void **state) {
    (void)state;
    static const struct {
        slong count;
        const char *json;
    } cases[] = {
        {7, "{'distance':'generic','constraints':['a*c-b^2','a*d-b*c','b*d-c^2']}"},
        {3, "{'likelihood':'generic','constraints':['a*c-b^2','a*d-b*c','b*d-c^2']}"},
        {2, "{'distance':'generic','constraints':['x*z','y*z']}"},
        {1, "{'distance':'generic','constraints':['x*z','y*z'],'nonzero':['z']}"},
        {DECLINED, "{'distance':'generic','constraints':['z*(y-x^2)','z*y']}"},
        {DECLINED, "{'distance':'generic','constraints':['x*(x-y)','x*y','y*(y-x)']}"},
        {DECLINED, "{'distance':'generic','constraints':['x^3+y^3+z^3+w^3','x*y+z*w+x*z']}"},
        {DECLINED, "{'distance':[1,2,3],'constraints':['x*z','y*z']}"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_int_equal(count_by_fields(cases[i].json), cases[i].count);
}

typedef struct {
    int shortcut_steps, general_steps;
    bool applies;
} runners;

static bool take_steps(int steps, trial *run) {
    while (steps > 0 && geometry_spend(&run->space, 1e7))
        steps--;
    return steps == 0;
}

static bool count_one(generic_count *result, const void *context, trial *run) {
    const runners *both = context;
    if (!take_steps(both->shortcut_steps, run) || !both->applies)
        return false;
    algebra_answer_init(&result->critical, 1);
    result->critical.distinct = 1;
    return true;
}

static void count_two(generic_count *result, const void *context, trial *run) {
    const runners *both = context;
    algebra_answer_init(&result->critical, 1);
    result->critical.distinct = take_steps(both->general_steps, run) ? 2 : 0;
}

static void the_quicker_count_stands(void **state) {
    (void)state;
    static const struct {
        runners both;
        slong winner;
    } cases[] = {{{1, 1, true}, 1},
                 {{50, INT32_MAX, true}, 1},
                 {{INT32_MAX, 50, true}, 2},
                 {{1, 50, false}, 2},
                 {{20, 50, false}, 2}};
    critd_problem problem;
    fixture_problem(&problem, "{'objective':'x'}");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        trial run;
        generic_count result = {0};
        trial_init(&run, &problem, &(solver_environment){.threads = 1});
        race_counts(&result, count_one, (generic_count_task){count_two, &cases[i].both}, &run);
        assert_false(run.space.failed);
        assert_int_equal(result.critical.distinct, cases[i].winner);
        algebra_answer_clear(&result.critical);
        trial_clear(&run);
    }
    problem_clear(&problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_fields_are_a_basis_of_the_lie_algebra),
                                       cmocka_unit_test(points_are_split_by_rank),
                                       cmocka_unit_test(only_dense_orbits_are_counted_on),
                                       cmocka_unit_test(the_quicker_count_stands)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
