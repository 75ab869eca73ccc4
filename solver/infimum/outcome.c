#include "solver/infimum/outcome.h"

#include "solver/base/assertion.h"
#include "solver/poly/poly_sets.h"

const char NO_POINT[] = "If the constraints could be met, one of finitely many critical points "
                        "would meet them, and none does.";
const char REACHED_BOUND[] =
    "As it is written, the objective cannot pass this value, and the point has it.";

void outcome_init(infimum_outcome *outcome, infimum_task task, geometry *space) {
    *outcome = (infimum_outcome){.task = task,
                                 .space = space,
                                 .objective = formula_polynomial(&space->graph, task.objective)};
}

void outcome_clear(infimum_outcome *outcome) {
    sample_release(&outcome->best);
    sample_release(&outcome->value_at);
}

formula constant_formula(const fmpq_t number, geometry *space) {
    fmpq_mpoly_t constant;
    fmpq_mpoly_init(constant, space->ring);
    fmpq_mpoly_set_fmpq(constant, number, space->ring);
    formula item = formula_polynomial(&space->graph, constant);
    fmpq_mpoly_clear(constant, space->ring);
    return item;
}

int compare_with_number(sample_point point, formula item, const fmpq_t number, geometry *space) {
    return point_sign(point.at, formula_sub(&space->graph, item, constant_formula(number, space)));
}

bool outcome_has_value(const infimum_outcome *outcome, const fmpq_t value) {
    return outcome->best.at != NULL &&
           compare_with_number(outcome->best, outcome->objective, value, outcome->space) == 0;
}

void outcome_offer(infimum_outcome *outcome, sample_point point) {
    if (outcome->best.at != NULL &&
        point_compare(point.at, outcome->best.at, outcome->objective) >= 0)
        return;
    sample_hold(&outcome->best, point);
    if (outcome->task.improved != NULL)
        outcome->task.improved(outcome->task.context, point);
}

static bool may_be_better(void *context, sample_point point) {
    const infimum_outcome *outcome = context;
    if (outcome->best.at == NULL)
        return true;
    arb_t value;
    arb_init(value);
    arb_set(value, acb_realref(point_ball(point.at, outcome->objective)));
    bool is_worse = arb_ge(value, acb_realref(point_ball(outcome->best.at, outcome->objective)));
    arb_clear(value);
    return !is_worse;
}

static bool take_candidate(void *context, sample_point point) {
    infimum_outcome *outcome = context;
    outcome_offer(outcome, point);
    const fmpq *bound = outcome->task.lower_bound;
    return bound == NULL || !outcome_has_value(outcome, bound);
}

void outcome_offer_extrema(infimum_outcome *outcome) {
    if (outcome->has_extrema)
        return;
    sample_extrema(outcome->task.set, outcome->task.objective,
                   &(sample_visitor){may_be_better, take_candidate, outcome, false},
                   outcome->space);
    outcome->has_extrema = !outcome->space->failed;
}

bool outcome_offer_zero_of(infimum_outcome *outcome, const poly_list *polys,
                           bool centred_at_origin) {
    semialgebraic_set part;
    set_init_copy(&part, outcome->task.set, outcome->space);
    for (slong i = 0; i < polys->length; i++)
        set_add_equation(&part, polys->items + i, outcome->space->ring);
    sample_point point = find_point(&part, centred_at_origin, outcome->space);
    bool is_found = point.at != NULL;
    if (is_found)
        outcome_offer(outcome, point);
    sample_release(&point);
    set_clear(&part, outcome->space);
    return is_found;
}

bool outcome_offer_level(infimum_outcome *outcome, const fmpq_t level, bool centred_at_origin) {
    fmpq_mpoly_t difference;
    fmpq_mpoly_init(difference, outcome->space->ring);
    fmpq_mpoly_sub_fmpq(difference, outcome->task.objective, level, outcome->space->ring);
    poly_list equation = poly_list_of(difference);
    bool is_found = outcome_offer_zero_of(outcome, &equation, centred_at_origin);
    fmpq_mpoly_clear(difference, outcome->space->ring);
    return is_found;
}

void outcome_require_point(infimum_outcome *outcome) {
    if (outcome->best.at == NULL && !outcome_offer_zero_of(outcome, &(poly_list){0}, false))
        outcome_settle(outcome, VERDICT_INFEASIBLE, NO_POINT);
}

void outcome_settle(infimum_outcome *outcome, verdict_status status, const char *reason) {
    if (outcome->space->failed)
        return;
    ASSERT(outcome->status == VERDICT_ENCLOSED);
    ASSERT((outcome->best.at == NULL) == (status == VERDICT_INFEASIBLE));
    outcome->status = status;
    outcome->reason = reason;
    if (status == VERDICT_ATTAINED) {
        outcome->value = outcome->objective;
        sample_hold(&outcome->value_at, outcome->best);
    }
}

void outcome_settle_limit(infimum_outcome *outcome, formula value, sample_point at,
                          const char *reason) {
    outcome_settle(outcome, VERDICT_NOT_ATTAINED, reason);
    outcome->value = value;
    sample_hold(&outcome->value_at, at);
}
