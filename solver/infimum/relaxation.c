/* A point of the relaxed set is a limit of points of the set if the polynomials that vanish there
 * have independent gradients, for then they take all small values together. */
#include "solver/infimum/relaxation.h"

#include <math.h>

#include "solver/infimum/decide.h"
#include "solver/poly/poly_sets.h"
#include "solver/sample/rank_conditions.h"
#include "solver/sample/variety.h"

static const double WORK_FOR_A_FACTOR = 2e7, WORK_FOR_REGULARITY = 3e8;

/* False also if it takes more than `work` to tell. */
static bool never_vanish(const poly_list *polys, const semialgebraic_set *set, double work,
                         geometry *space) {
    semialgebraic_set part;
    set_init_relaxed(&part, set, space);
    poly_list_extend(&part.equations, polys, space->ring);
    bounded_attempt attempt;
    attempt_begin(&attempt, space, work);
    sample_point point = find_point(&part, false, space);
    bool is_empty = attempt_end(&attempt, space) && point.at == NULL;
    if (!is_empty)
        space->doubt = attempt.doubt;
    sample_release(&point);
    set_clear(&part, space);
    return is_empty;
}

void drop_needless_factors(semialgebraic_set *set, geometry *space) {
    poly_list kept = {0};
    for (slong i = 0; i < set->open_factors.length; i++) {
        poly_list factor = poly_list_of(set->open_factors.items + i);
        if (!never_vanish(&factor, set, WORK_FOR_A_FACTOR, space))
            poly_list_extend(&kept, &factor, space->ring);
    }
    poly_list_clear(&set->open_factors, space->ring);
    set->open_factors = kept;
}

/* All that may vanish on the relaxed set, but the equations: `nonnegative` comes last. */
static poly_list list_boundaries(const semialgebraic_set *set, const geometry *space) {
    poly_list boundaries = poly_list_joined(&set->positive, NULL, space->ring), implied = {0};
    for (slong i = 0; i < set->positive.length; i++)
        poly_list_add_factors(&implied, set->positive.items + i, space->ring);
    for (slong i = 0; i < set->open_factors.length; i++)
        if (!poly_list_has_associate(&implied, set->open_factors.items + i, space->ring))
            poly_list_append_copy(&boundaries, set->open_factors.items + i, space->ring);
    poly_list_extend(&boundaries, &set->nonnegative, space->ring);
    poly_list_clear(&implied, space->ring);
    return boundaries;
}

static bool is_regular_point(const semialgebraic_set *set, sample_point point, geometry *space) {
    poly_list boundaries = list_boundaries(set, space);
    poly_list vanishing = poly_list_joined(&set->equations, NULL, space->ring);
    for (slong i = 0; i < boundaries.length; i++)
        if (point_sign(point.at, formula_polynomial(&space->graph, boundaries.items + i)) == 0)
            poly_list_append_copy(&vanishing, boundaries.items + i, space->ring);
    bool is_regular = gradients_are_independent(&vanishing, point.at, &space->graph, space);
    poly_list_clear(&vanishing, space->ring);
    poly_list_clear(&boundaries, space->ring);
    return is_regular;
}

typedef struct {
    const semialgebraic_set *set;
    geometry *space;
    slong open_count; /* of the boundaries */
    bool is_regular;
} regularity_check;

/* The points of a finite face are looked at one by one, since its own faces are not visited. */
static bool has_only_regular_points(const regularity_check *check, const face *finite) {
    geometry *space = check->space;
    semialgebraic_set closed;
    set_init_relaxed(&closed, check->set, space);
    variety zeros;
    variety_init(&zeros, space, (variety_definition){.equations = finite->equations});
    sample_batch *batch = zeros.dimension == 0 ? batch_new(&zeros.answer.points, space) : NULL;
    bool are_regular = true;
    for (slong i = 0; batch != NULL && are_regular && i < batch->points->length; i++) {
        sample_point point = batch_point(batch, i);
        are_regular = !set_allows(&closed, point, space) || set_allows(check->set, point, space) ||
                      is_regular_point(check->set, point, space);
    }
    batch_release(batch);
    variety_clear(&zeros, space);
    set_clear(&closed, space);
    return are_regular;
}

static bool check_face(void *context, const face *found) {
    regularity_check *check = context;
    bool is_excluded = false;
    for (slong i = 0; i < check->open_count; i++)
        is_excluded |= found->is_active[i];
    if (found->dimension == 0) {
        check->is_regular = has_only_regular_points(check, found);
    } else if (is_excluded) {
        poly_list dependent =
            rank_conditions(found->equations, NULL, found->equations->length, check->space);
        poly_list_extend(&dependent, found->equations, check->space->ring);
        check->is_regular = never_vanish(&dependent, check->set, INFINITY, check->space);
        poly_list_clear(&dependent, check->space->ring);
    }
    return check->is_regular;
}

/* True proves that the relaxed set is the closure. */
static bool is_regular_everywhere(const semialgebraic_set *set, geometry *space) {
    semialgebraic_set faces = {.equations = set->equations,
                               .nonnegative = list_boundaries(set, space)};
    regularity_check check = {set, space, faces.nonnegative.length - set->nonnegative.length, true};
    bounded_attempt attempt;
    attempt_begin(&attempt, space, WORK_FOR_REGULARITY);
    set_visit_faces(&faces, space, check_face, &check);
    poly_list_clear(&faces.nonnegative, space->ring);
    return attempt_end(&attempt, space) && check.is_regular;
}

static void compare_with_attained(infimum_outcome *outcome, sample_point optimal) {
    if (set_allows(outcome->task.set, optimal, outcome->space))
        outcome_offer(outcome, optimal);
    else
        outcome_offer_extrema(outcome);
    if (outcome->best.at != NULL &&
        point_compare(outcome->best.at, optimal.at, outcome->objective) == 0) {
        outcome_settle(outcome, VERDICT_ATTAINED,
                       "The point is optimal even if the boundary of the strict conditions is "
                       "allowed, as the critical points of that closed problem show.");
    } else if (is_regular_point(outcome->task.set, optimal, outcome->space)) {
        outcome_require_point(outcome);
        outcome_settle_limit(outcome, outcome->objective, optimal,
                             "This is the optimum if the boundary of the strict conditions is "
                             "allowed, and feasible points come arbitrarily close to where it "
                             "lies. An optimal feasible point would be critical, and no critical "
                             "point has this value.");
    }
}

static void adopt(infimum_outcome *outcome, const infimum_outcome *relaxed) {
    if (relaxed->status == VERDICT_INFEASIBLE) {
        outcome_settle(outcome, VERDICT_INFEASIBLE, relaxed->reason);
    } else if (relaxed->status == VERDICT_ATTAINED) {
        compare_with_attained(outcome, relaxed->best);
    } else if (is_regular_everywhere(outcome->task.set, outcome->space)) {
        if (set_allows(outcome->task.set, relaxed->best, outcome->space))
            outcome_offer(outcome, relaxed->best);
        outcome_require_point(outcome);
        if (relaxed->status == VERDICT_UNBOUNDED)
            outcome_settle(outcome, VERDICT_UNBOUNDED,
                           "The objective is unbounded if the boundary of the strict conditions is "
                           "allowed, and feasible points come arbitrarily close to all of that.");
        else
            outcome_settle_limit(outcome, relaxed->value, relaxed->value_at, relaxed->reason);
    }
}

void try_relaxation(infimum_outcome *outcome) {
    if (outcome->task.set->open_factors.length == 0)
        return;
    semialgebraic_set closed;
    set_init_relaxed(&closed, outcome->task.set, outcome->space);
    infimum_task task = outcome->task;
    task.set = &closed;
    task.improved = NULL;
    infimum_outcome relaxed;
    outcome_init(&relaxed, task, outcome->space);
    decide_infimum(&relaxed);
    if (!outcome->space->failed)
        adopt(outcome, &relaxed);
    outcome_clear(&relaxed);
    set_clear(&closed, outcome->space);
}
