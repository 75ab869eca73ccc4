#include "solver/infimum/decide.h"

#include "solver/infimum/escape.h"
#include "solver/infimum/levels.h"
#include "solver/infimum/relaxation.h"
#include "solver/infimum/scaling.h"

static void offer_origin(infimum_outcome *outcome) {
    fmpq *origin = _fmpq_vec_init(outcome->space->n);
    sample_batch *batch = batch_new_rational(origin, outcome->space);
    if (set_contains(outcome->task.set, batch_point(batch, 0), outcome->space))
        outcome_offer(outcome, batch_point(batch, 0));
    batch_release(batch);
    _fmpq_vec_clear(origin, outcome->space->n);
}

static void try_lower_bound(infimum_outcome *outcome) {
    if (outcome->task.lower_bound != NULL && outcome_has_value(outcome, outcome->task.lower_bound))
        outcome_settle(outcome, VERDICT_ATTAINED, REACHED_BOUND);
}

static void try_constant(infimum_outcome *outcome) {
    if (!fmpq_mpoly_is_fmpq(outcome->task.objective, outcome->space->ring))
        return;
    outcome_require_point(outcome);
    if (outcome_is_open(outcome))
        outcome_settle(outcome, VERDICT_ATTAINED,
                       "The objective is constant, and the point meets the constraints.");
}

static void try_escape(infimum_outcome *outcome) {
    if (!outcome->task.has_bounded_sublevel_sets && outcome->task.lower_bound == NULL)
        try_escape_curves(outcome);
}

static void try_compactness(infimum_outcome *outcome) {
    if (!outcome->task.has_bounded_sublevel_sets || outcome->task.set->open_factors.length > 0)
        return;
    if (outcome->best.at == NULL)
        outcome_settle(outcome, VERDICT_INFEASIBLE, NO_POINT);
    else
        outcome_settle(outcome, VERDICT_ATTAINED,
                       "The feasible points that are at least this good form a compact set, so the "
                       "optimum is attained, at a critical point. This is the best of those.");
}

void decide_infimum(infimum_outcome *outcome) {
    static void (*const steps[])(infimum_outcome *) = {
        offer_origin,    try_constant,          try_lower_bound,       try_escape,
        try_cone,        try_relaxation,        outcome_offer_extrema, try_compactness,
        try_lower_bound, outcome_require_point, decide_by_levels};
    for (size_t i = 0; i < sizeof steps / sizeof *steps && outcome_is_open(outcome); i++)
        steps[i](outcome);
}
