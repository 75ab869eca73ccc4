#include "solver/infimum/infimum.h"

#include "solver/bounds/compactness.h"
#include "solver/infimum/decide.h"
#include "solver/infimum/squares.h"

enum { BOUND_BITS = 128 };

typedef struct {
    verdict *result;
    const critd_problem *problem;
    const verdict_listener *listener;
    geometry *space;
} reporter;

static void report_point(void *context, sample_point point) {
    const reporter *to = context;
    sample_describe(verdict_new_point(to->result), point, to->problem, to->space);
    verdict_bound_by_point(to->result);
    to->result->doubt = to->space->doubt;
    verdict_explain(to->result, "The point is the best that had been found.");
    verdict_report(to->listener, to->result);
}

static void write_down(verdict *result, const infimum_outcome *outcome) {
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

bool algebraic_infimum(verdict *result, const critd_problem *problem,
                       const verdict_listener *listener, const solver_environment *environment,
                       critd_error *error) {
    geometry space;
    geometry_init(&space, problem->ring, &problem->options, environment);
    semialgebraic_set set;
    set_init(&set, problem);
    sum_of_squares squares;
    bool has_squares = squares_init(&squares, problem, &set);
    if (has_squares) {
        arf_set_fmpq(result->lower, squares.constant, BOUND_BITS, ARF_RND_FLOOR);
        verdict_report(listener, result);
    }
    reporter to = {result, problem, listener, &space};
    infimum_outcome outcome;
    outcome_init(&outcome,
                 (infimum_task){&set, problem->objective,
                                set.is_bounded || sublevel_sets_are_bounded(problem, 1, true),
                                has_squares ? squares.constant : NULL, report_point, &to},
                 &space);
    if (has_squares)
        try_vanishing_squares(&outcome, &squares);
    decide_infimum(&outcome);
    bool is_settled = outcome.status != VERDICT_ENCLOSED;
    if (is_settled)
        write_down(result, &outcome);
    else
        *error = space.error;
    outcome_clear(&outcome);
    squares_clear(&squares, &space);
    set_clear(&set, &space);
    geometry_clear(&space);
    return is_settled;
}
