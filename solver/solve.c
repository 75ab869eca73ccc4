#include "solver/solve.h"

#include "solver/base/clock.h"
#include "solver/base/memory.h"
#include "solver/formulate/set_count.h"
#include "solver/formulate/subproblem.h"
#include "solver/infimum/local_type.h"
#include "solver/model/smooth_points.h"
#include "solver/points/complex_points.h"
#include "solver/points/real_points.h"
#include "solver/remarks.h"
#include "solver/solve_model.h"
#include "solver/verdicts.h"

static void report_phase(const solver_environment *environment, const char *phase) {
    environment_report(environment, (solver_progress){.phase = phase, .fraction = -1});
}

static void list_real_points(critd_solution *solution, const critd_problem *problem, int threads) {
    const active_set_list *sets = &solution->active_sets;
    point_source *sources = array_new(sets->length, sizeof *sources);
    local_decider locals = local_decider_new(problem, threads);
    real_point_task task = {.problem = problem,
                            .sources = sources,
                            .codimension = solution->algebra.codimension,
                            .effort = value_proofs_for(&solution->algebra, &problem->options),
                            .decide_local = decide_local_type,
                            .context = &locals};
    bool complete = true;
    for (slong i = 0; i < sets->length; i++) {
        const active_set *set = sets->items + i;
        if (active_set_is_left_out(set))
            complete = false;
        else if (set->answer->dimension == 0)
            sources[task.source_count++] =
                (point_source){&set->answer->points, set->members, set->size};
    }
    if (complete || sets->has_inequality) {
        find_real_points(&solution->real_points, &task);
        if (solution->real_points.doubt == NULL)
            solution->real_points.doubt = locals.doubt;
        find_extreme(&solution->lowest, EXTREME_LOWEST, problem, &solution->real_points, complete);
        find_extreme(&solution->highest, EXTREME_HIGHEST, problem, &solution->real_points,
                     complete);
    }
    flint_free(sources);
}

static bool solve_real(critd_solution *solution, const critd_problem *problem,
                       const solver_environment *environment, critd_error *error) {
    double start = clock_seconds();
    if (!explore_active_sets(&solution->active_sets, problem, &solution->algebra, environment,
                             error))
        return false;
    double explored = clock_seconds();
    solution->seconds.active_sets = explored - start;
    report_phase(environment, "real_points");
    list_real_points(solution, problem, environment->threads);
    solution->seconds.real_points = clock_seconds() - explored;
    return true;
}

static void solve_complex(critd_solution *solution, const critd_problem *problem,
                          const solver_environment *environment) {
    double start = clock_seconds();
    report_phase(environment, "complex_points");
    if (solution->algebra.dimension < 0)
        solution->complex_points.present = true;
    else if (solution->algebra.points.present)
        find_complex_points(&solution->complex_points, problem, &solution->algebra.points);
    solution->seconds.complex_points = clock_seconds() - start;
}

static bool solve_ideal(critd_solution *solution, const critd_problem *problem,
                        const solver_environment *environment, critd_error *error) {
    problem_options options = problem->options;
    options.outputs &= OUTPUT_IDEAL;
    if ((options.outputs & OUTPUT_REAL_POINTS) && !check_expected_sets(problem, error))
        return false;
    critical_system system = subproblem_new(problem, NULL, 0);
    solution->has_ideal = true;
    bool solved =
        solve_by_cheaper_system(&solution->algebra, &system, &options, environment, error);
    subproblem_clear(&system);
    if (solved && (options.outputs & OUTPUT_REAL_POINTS))
        solved = solve_real(solution, problem, environment, error);
    if (!solved)
        return false;
    if (options.outputs & OUTPUT_COMPLEX_POINTS)
        solve_complex(solution, problem, environment);
    list_notes(solution, problem, environment->threads);
    list_omissions(solution, problem);
    return true;
}

bool solve_problem(critd_solution *solution, const critd_problem *problem,
                   const solution_listener *listener, const solver_environment *environment,
                   critd_error *error) {
    double start = clock_seconds();
    *solution = (critd_solution){0};
    unsigned outputs = problem->options.outputs;
    const bool is_model = is_model_or_family(problem);
    if ((outputs & OUTPUT_VERDICTS) &&
        !solve_verdicts(solution, problem, listener, environment, error))
        return false;
    if ((outputs & OUTPUT_CRITICAL_VALUES) && !is_model) {
        report_phase(environment, "critical_values");
        if (!find_critical_values(&solution->critical_values, problem, environment, error))
            return false;
    }
    if ((outputs & OUTPUT_VALUE_POLYNOMIAL) &&
        !solve_value_polynomial(solution, problem, environment, error))
        return false;
    if (is_model && (outputs & (OUTPUT_IDEAL | OUTPUT_CRITICAL_VALUES)) &&
        !solve_model(solution, problem, environment, error))
        return false;
    if (!is_model && ((outputs & OUTPUT_IDEAL) || outputs == 0) &&
        !solve_ideal(solution, problem, environment, error))
        return false;
    solution_settle_certainty(solution);
    solution->seconds.total = clock_seconds() - start;
    return true;
}
