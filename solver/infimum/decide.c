#include "solver/infimum/decide.h"

#include "solver/base/memory.h"
#include "solver/infimum/escape.h"
#include "solver/infimum/levels.h"
#include "solver/poly/poly_sets.h"
#include "solver/sample/rank_conditions.h"

static const char NO_POINT[] = "If the constraints could be met, one of finitely many critical "
                               "points would meet them, and none does.";

static void offer_origin(infimum_outcome *outcome) {
    fmpq *origin = _fmpq_vec_init(outcome->space->n);
    sample_batch *batch = batch_new_rational(origin, outcome->space);
    if (set_contains(outcome->task.set, batch_point(batch, 0), outcome->space))
        outcome_offer(outcome, batch_point(batch, 0));
    batch_release(batch);
    _fmpq_vec_clear(origin, outcome->space->n);
}

static void decide_feasibility(infimum_outcome *outcome) {
    if (outcome->best.at == NULL && !outcome_offer_zero_of(outcome, &(poly_list){0}, false))
        outcome_settle(outcome, VERDICT_INFEASIBLE, NO_POINT);
}

static void try_lower_bound(infimum_outcome *outcome) {
    const fmpq *bound = outcome->task.lower_bound;
    if (bound != NULL && outcome->best.at != NULL &&
        compare_with_number(outcome->best, outcome->objective, bound, outcome->space) == 0)
        outcome_settle(
            outcome, VERDICT_ATTAINED,
            "As it is written, the objective cannot pass this value, and the point has it.");
}

static void try_constant(infimum_outcome *outcome) {
    if (!fmpq_mpoly_is_fmpq(outcome->task.objective, outcome->space->ring))
        return;
    decide_feasibility(outcome);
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
                       "The problem is homogeneous, and the objective improves without bound along "
                       "the ray through the point.");
    else if ((outcome->best.at != NULL && compare_with_number(outcome->best, outcome->objective,
                                                              constant, outcome->space) == 0) ||
             outcome_offer_level(outcome, constant, true))
        outcome_settle(outcome, VERDICT_ATTAINED,
                       "The problem is homogeneous, so any better value could be scaled to be "
                       "better by 1, and no feasible point has that one.");
    else
        decide_feasibility(outcome);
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
        are_homogeneous(&set->nonnegative, space) && are_homogeneous(&set->open_factors, space))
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

static void append_vanishing(poly_list *vanishing, const poly_list *polys, sample_point point,
                             geometry *space) {
    for (slong i = 0; i < polys->length; i++)
        if (point_sign(point.at, formula_polynomial(&space->graph, polys->items + i)) == 0)
            poly_list_append_copy(vanishing, polys->items + i, space->ring);
}

/* True proves that a point of the relaxed set is a limit of points of the set: with independent
 * gradients, the polynomials that vanish there take all small values together. */
static bool is_in_closure(const semialgebraic_set *set, sample_point point, geometry *space) {
    poly_list vanishing = poly_list_joined(&set->equations, NULL, space->ring), open = {0};
    append_vanishing(&vanishing, &set->nonnegative, point, space);
    append_vanishing(&vanishing, &set->positive, point, space);
    for (slong i = 0; i < set->positive.length; i++)
        poly_list_add_factors(&open, set->positive.items + i, space->ring);
    for (slong i = 0; i < set->open_factors.length; i++) {
        poly_list factor = poly_list_of(set->open_factors.items + i);
        if (!poly_list_has_associate(&open, factor.items, space->ring))
            append_vanishing(&vanishing, &factor, point, space);
    }
    bool is_regular = gradients_are_independent(&vanishing, point.at, &space->graph, space);
    poly_list_clear(&vanishing, space->ring);
    poly_list_clear(&open, space->ring);
    return is_regular;
}

/* For a set that is not closed. `relaxed` is the settled outcome on the closed one around it. */
static void compare_with_relaxed(infimum_outcome *outcome, const infimum_outcome *relaxed) {
    if (outcome->best.at != NULL &&
        point_compare(outcome->best.at, relaxed->best.at, outcome->objective) == 0) {
        outcome_settle(outcome, VERDICT_ATTAINED,
                       "The point is optimal even with the boundary of the strict conditions "
                       "allowed. There the optimum is attained, at the best critical point.");
        return;
    }
    if (!is_in_closure(outcome->task.set, relaxed->best, outcome->space))
        return;
    decide_feasibility(outcome);
    outcome_settle_limit(outcome, outcome->objective, relaxed->best,
                         "This is the optimum if the boundary of the strict conditions is allowed, "
                         "and feasible points come arbitrarily close to where it lies. An optimal "
                         "feasible point would be critical, and no critical point has this value.");
}

/* Leaves the extrema offered if it leaves the outcome open. */
static void try_relaxation(infimum_outcome *outcome) {
    semialgebraic_set closed;
    set_init_relaxed(&closed, outcome->task.set, outcome->space);
    infimum_task task = outcome->task;
    task.set = &closed;
    task.improved = NULL;
    infimum_outcome relaxed;
    outcome_init(&relaxed, task, outcome->space);
    outcome_offer_extrema(&relaxed);
    if (relaxed.best.at == NULL) {
        outcome_settle(outcome, VERDICT_INFEASIBLE, NO_POINT);
    } else {
        if (set_contains(outcome->task.set, relaxed.best, outcome->space))
            outcome_offer(outcome, relaxed.best);
        else
            outcome_offer_extrema(outcome);
        compare_with_relaxed(outcome, &relaxed);
    }
    outcome_clear(&relaxed);
    set_clear(&closed, outcome->space);
}

static void find_extrema(infimum_outcome *outcome) {
    if (outcome->task.has_bounded_sublevel_sets && outcome->task.set->open_factors.length > 0)
        try_relaxation(outcome);
    else
        outcome_offer_extrema(outcome);
}

void decide_infimum(infimum_outcome *outcome) {
    static void (*const steps[])(infimum_outcome *) = {
        offer_origin, try_constant,    try_lower_bound, try_escape,         try_cone,
        find_extrema, try_compactness, try_lower_bound, decide_feasibility, decide_by_levels};
    for (size_t i = 0; i < sizeof steps / sizeof *steps && outcome_is_open(outcome); i++)
        steps[i](outcome);
}
