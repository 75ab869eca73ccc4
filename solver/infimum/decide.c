#include "solver/infimum/decide.h"

#include "solver/infimum/escape.h"
#include "solver/infimum/levels.h"
#include "solver/infimum/relaxation.h"
#include "solver/poly/poly_sets.h"

static void offer_origin(infimum_outcome *outcome) {
    fmpq *origin = _fmpq_vec_init(outcome->space->n);
    sample_batch *batch = batch_new_rational(origin, outcome->space);
    if (set_contains(outcome->task.set, batch_point(batch, 0), outcome->space))
        outcome_offer(outcome, batch_point(batch, 0));
    batch_release(batch);
    _fmpq_vec_clear(origin, outcome->space->n);
}

static void try_lower_bound(infimum_outcome *outcome) {
    const fmpq *bound = outcome->task.lower_bound;
    if (bound != NULL && outcome->best.at != NULL &&
        compare_with_number(outcome->best, outcome->objective, bound, outcome->space) == 0)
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

static bool are_homogeneous(const poly_list *polys, const geometry *space) {
    fmpq_mpoly_t form;
    fmpq_mpoly_init(form, space->ring);
    bool are = true;
    for (slong i = 0; are && i < polys->length; i++) {
        poly_leading_form(form, polys->items + i, space->ring);
        are = fmpq_mpoly_equal(form, polys->items + i, space->ring);
    }
    fmpq_mpoly_clear(form, space->ring);
    return are;
}

/* Scaling a point takes the form through every value of the same sign. */
static void decide_on_cone(infimum_outcome *outcome, const fmpq_t constant) {
    fmpq_t below;
    fmpq_init(below);
    fmpq_sub_si(below, constant, 1);
    if (outcome_offer_level(outcome, below, true))
        outcome_settle(outcome, VERDICT_UNBOUNDED,
                       "The problem is homogeneous, and the objective improves without bound as "
                       "the point is scaled.");
    else if ((outcome->best.at != NULL && compare_with_number(outcome->best, outcome->objective,
                                                              constant, outcome->space) == 0) ||
             outcome_offer_level(outcome, constant, true))
        outcome_settle(outcome, VERDICT_ATTAINED,
                       "The problem is homogeneous, so any better value could be scaled to be "
                       "better by 1, and no feasible point has that one.");
    else
        outcome_require_point(outcome);
    if (outcome_is_open(outcome))
        outcome_settle_limit(outcome, constant_formula(constant, outcome->space), outcome->best,
                             "The problem is homogeneous, so the objective approaches this value "
                             "towards the origin. No feasible point has it, or a better one.");
    fmpq_clear(below);
}

static void try_cone(infimum_outcome *outcome) {
    const semialgebraic_set *set = outcome->task.set;
    const geometry *space = outcome->space;
    fmpq_mpoly_t rest;
    fmpq_mpoly_init(rest, space->ring);
    poly_leading_form(rest, outcome->task.objective, space->ring);
    fmpq_mpoly_sub(rest, outcome->task.objective, rest, space->ring);
    if (fmpq_mpoly_is_fmpq(rest, space->ring) && are_homogeneous(&set->equations, space) &&
        are_homogeneous(&set->nonnegative, space) && are_homogeneous(&set->positive, space) &&
        are_homogeneous(&set->open_factors, space))
        decide_on_cone(outcome, rest->content);
    fmpq_mpoly_clear(rest, space->ring);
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
