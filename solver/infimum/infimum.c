#include "solver/infimum/infimum.h"

#include "solver/bounds/compactness.h"
#include "solver/infimum/decide.h"
#include "solver/infimum/deflation.h"
#include "solver/infimum/levels.h"
#include "solver/infimum/relaxation.h"
#include "solver/infimum/scaling.h"
#include "solver/infimum/squares.h"

enum { BOUND_BITS = 128 };

typedef struct {
    verdict *result;
    const critd_problem *problem;
    const verdict_listener *listener;
    geometry *space;
    const deflation *smaller; /* NULL for points of the problem itself */
} reporter;

static void report_point(void *context, sample_point point) {
    const reporter *to = context;
    if (to->smaller != NULL)
        deflation_describe(verdict_new_point(to->result), point, to->smaller, to->space);
    else
        sample_describe(verdict_new_point(to->result), point, to->problem, to->space);
    verdict_bound_by_point(to->result);
    to->result->doubt = to->space->doubt;
    verdict_explain(to->result, "The point is the best that had been found.");
    verdict_report(to->listener, to->result);
}

static void write_down(verdict *result, infimum_outcome *outcome) {
    if (outcome->status == VERDICT_ENCLOSED)
        return;
    if (outcome->status == VERDICT_NOT_ATTAINED)
        approach_infimum(outcome);
    certified_number *value = NULL;
    if (outcome->value_at.at != NULL) {
        value = numbers_new(1);
        point_number(value, outcome->value_at.at, outcome->value, outcome->space->digits);
        if (!value->is_rational)
            sample_minimal_polynomial(result->minimal_polynomial, outcome->value_at,
                                      outcome->value);
    }
    verdict_settle(result, outcome->status, value);
    verdict_explain(result, "%s", outcome->reason);
    result->doubt = outcome->space->doubt;
    numbers_free(value, 1);
}

static void try_as_written(reporter to, infimum_task task, const sum_of_squares *squares) {
    arf_set_fmpq(to.result->lower, squares->constant, BOUND_BITS, ARF_RND_FLOOR);
    verdict_report(to.listener, to.result);
    task.context = &to;
    infimum_outcome outcome;
    outcome_init(&outcome, task, to.space);
    try_vanishing_squares(&outcome, squares);
    write_down(to.result, &outcome);
    outcome_clear(&outcome);
}

static void decide_deflated(reporter to, infimum_task task) {
    deflation smaller;
    deflation_init(&smaller, to.problem);
    semialgebraic_set set;
    deflation_set_init(&set, &smaller);
    set.is_bounded = task.set->is_bounded;
    slice_orbits(&set, smaller.problem.objective, to.space);
    drop_needless_factors(&set, to.space);
    to.smaller = &smaller;
    task.set = &set;
    task.objective = smaller.problem.objective;
    task.context = &to;
    infimum_outcome outcome;
    outcome_init(&outcome, task, to.space);
    decide_infimum(&outcome);
    write_down(to.result, &outcome);
    outcome_clear(&outcome);
    set_clear(&set, to.space);
    deflation_clear(&smaller);
}

bool algebraic_infimum(verdict *result, const critd_problem *problem,
                       const verdict_listener *listener, const solver_environment *environment,
                       critd_error *error) {
    geometry space;
    geometry_init(&space, problem->ring, &problem->options, environment);
    semialgebraic_set set;
    set_init(&set, problem);
    set.is_bounded = sublevel_sets_are_bounded(problem, 0, true);
    reporter to = {result, problem, listener, &space, NULL};
    infimum_task task = {.set = &set,
                         .objective = problem->objective,
                         .has_bounded_sublevel_sets =
                             set.is_bounded || sublevel_sets_are_bounded(problem, 1, true),
                         .improved = report_point};
    sum_of_squares squares;
    if (squares_init(&squares, problem, &set)) {
        task.lower_bound = squares.constant;
        try_as_written(to, task, &squares);
    }
    if (result->status == VERDICT_ENCLOSED)
        decide_deflated(to, task);
    if (result->status == VERDICT_ENCLOSED)
        *error = space.error;
    squares_clear(&squares, &space);
    set_clear(&set, &space);
    geometry_clear(&space);
    return result->status != VERDICT_ENCLOSED;
}
