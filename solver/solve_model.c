#include "solver/solve_model.h"

#include <string.h>

#include "solver/base/assertion.h"
#include "solver/base/clock.h"
#include "solver/model/degree.h"
#include "solver/model/fit_points.h"
#include "solver/model/specialisation.h"
#include "solver/model/value_polynomial.h"

static void omit(critd_solution *solution, const char *output, const char *reason) {
    ASSERT(solution->omission_count < MAX_OMISSIONS);
    omission *entry = solution->omissions + solution->omission_count++;
    entry->output = output;
    snprintf(entry->reason, sizeof entry->reason, "%s", reason);
}

static void omit_ideal(critd_solution *solution, const critd_problem *problem) {
    static const struct {
        output_flag flag;
        const char *name;
    } outputs[] = {{OUTPUT_LEX_BASIS, "lex_basis"},
                   {OUTPUT_GREVLEX_BASIS, "grevlex_basis"},
                   {OUTPUT_PARAMETRIZATION, "parametrization"},
                   {OUTPUT_COMPLEX_POINTS, "complex_points"},
                   {OUTPUT_CRITICAL_VALUES, "critical_values"}};
    for (size_t i = 0; i < sizeof outputs / sizeof *outputs; i++)
        if (problem->options.outputs & outputs[i].flag)
            omit(solution, outputs[i].name,
                 problem->model.kind == MODEL_NONE
                     ? "It needs numbers in place of `parameters`."
                     : "A `distance` or a `likelihood` has no such output. An `objective` has.");
}

/* The verdict says what is global, as it also weighs singular points and limits. */
static void find_fit_extreme(critd_solution *solution, optimum_side side) {
    extreme *found = side == SIDE_INFIMUM ? &solution->lowest : &solution->highest;
    locate_extreme(found, side == SIDE_INFIMUM ? EXTREME_LOWEST : EXTREME_HIGHEST,
                   &solution->real_points);
    snprintf(found->reason, sizeof found->reason,
             "This compares only the listed points. `%s` also weighs the model's singular points "
             "and its boundary.",
             side == SIDE_INFIMUM ? "infimum" : "supremum");
}

static bool list_fit_points(critd_solution *solution, const model *source,
                            const solver_environment *environment, critd_error *error) {
    double start = clock_seconds();
    environment_report(environment, (solver_progress){.phase = "real_points", .fraction = -1});
    fit task;
    fit_init(&task, source);
    fit_summary summary = {0};
    bool done = find_fit_points(&solution->real_points, &summary, &task, environment, error);
    fit_clear(&task);
    if (summary.has_gaps)
        omit(solution, "real_points",
             solution->real_points.present
                 ? "The points of a face with infinitely many complex critical points are not "
                   "listed."
                 : "These data have infinitely many complex critical points.");
    algebra_answer *count = &solution->algebra;
    if (done && !summary.has_gaps && solution->real_points.doubt == NULL &&
        summary.complex_count == count->distinct) {
        count->proved = true;
        count->certainty_reason = "Lagrange's equations were solved over Q, with a proof.";
    }
    for (optimum_side side = 0; side < SIDE_COUNT; side++)
        find_fit_extreme(solution, side);
    solution->seconds.real_points = clock_seconds() - start;
    return done;
}

static void take_count(critd_solution *solution, const generic_count *count) {
    solution->has_ideal = true;
    solution->algebra = count->critical;
    solution->map_degree = count->map_degree;
    /* It belongs to one trial. */
    solution->algebra.points.present = false;
}

static bool solve_source(critd_solution *solution, const model *source,
                         const solver_environment *environment, critd_error *error) {
    generic_count count;
    bool done = find_model_degree(&count, source, environment, error);
    take_count(solution, &count);
    if (!done || (source->problem->options.outputs & OUTPUT_REAL_POINTS) == 0)
        return done;
    if (!count.is_mixed)
        return list_fit_points(solution, source, environment, error);
    omit(solution, "real_points",
         "The model has components of several dimensions. State each as a model of its own.");
    return true;
}

bool solve_model(critd_solution *solution, const critd_problem *problem,
                 const solver_environment *environment, critd_error *error) {
    omit_ideal(solution, problem);
    if (problem->model.kind == MODEL_NONE) {
        generic_count count;
        bool done = count_with_parameters(&count, problem, environment, error);
        take_count(solution, &count);
        return done;
    }
    model source;
    bool done =
        model_init(&source, problem, error) && solve_source(solution, &source, environment, error);
    model_clear(&source);
    return done;
}

bool solve_value_polynomial(critd_solution *solution, const critd_problem *problem,
                            const solver_environment *environment, critd_error *error) {
    const char *obstacle = NULL;
    if (problem->model.kind != MODEL_NONE)
        obstacle = "It needs an `objective`. For a distance, write the sum of squares, with "
                   "`parameters` for the data.";
    else if (problem->characteristic != 0)
        obstacle = "It needs the field Q.";
    for (slong k = 0; k < problem->parameter_count; k++)
        if (strcmp(problem->variables[problem->stated_count + k], VALUE_NAME) == 0)
            obstacle = "It is a polynomial in " VALUE_NAME
                       " and the parameters, so no parameter may have that name.";
    if (obstacle == NULL)
        return find_value_polynomial(&solution->value_polynomial, problem, environment, error);
    omit(solution, "value_polynomial", obstacle);
    return true;
}
