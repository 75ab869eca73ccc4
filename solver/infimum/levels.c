/* On a connected component the objective takes an interval of values. Each end of it is infinite, a
 * limit value, or the value at an extremum and so no lower than the best point's. Between two
 * neighbouring limit values below that one, the set therefore meets every level or none
 * [GreuetSafey14]. */
#include "solver/infimum/levels.h"

#include "solver/base/memory.h"
#include "solver/infimum/tangency.h"

enum { CLOSENESS_BITS = 20 };
static const double WORK_TO_APPROACH = 2e7;

typedef struct {
    sample_point at;
    formula item;
} real_value;

static void enclose(fmpq_t low, fmpq_t high, real_value value) {
    arb_srcptr ball;
    while (!arb_is_finite(ball = acb_realref(point_ball(value.at.at, value.item))))
        point_refine(value.at.at);
    arf_t end;
    arf_init(end);
    arb_get_lbound_arf(end, ball, ARF_PREC_EXACT);
    arf_get_fmpq(low, end);
    arb_get_ubound_arf(end, ball, ARF_PREC_EXACT);
    arf_get_fmpq(high, end);
    arf_clear(end);
}

/* A simple fraction strictly between the two; `below` is NULL for minus infinity. */
static void choose_level(fmpq_t level, const real_value *below, real_value above) {
    fmpq *ends = _fmpq_vec_init(3), *low = ends, *high = ends + 1, *spare = ends + 2;
    for (;;) {
        enclose(high, spare, above);
        if (below != NULL) {
            enclose(spare, low, *below);
        } else {
            fmpq_abs(spare, high);
            fmpq_sub(low, high, spare);
            fmpq_sub_si(low, low, 8);
        }
        if (fmpq_cmp(low, high) < 0)
            break;
        point_refine(above.at.at);
        point_refine(below->at.at);
    }
    fmpq_sub(spare, high, low);
    fmpq_div_2exp(spare, spare, 3);
    fmpq_add(low, low, spare);
    fmpq_sub(high, high, spare);
    fmpq_simplest_between(level, low, high);
    _fmpq_vec_clear(ends, 3);
}

/* The limit values below the best point's and not below the known bound, increasing, and then the
 * best point's. Returns how many limits there are. */
static slong list_breaks(real_value *breaks, sample_batch *roots, real_value best,
                         const infimum_outcome *outcome) {
    formula root = formula_variable(0);
    const fmpq *bound = outcome->task.lower_bound;
    slong count = 0;
    for (slong i = 0; i < roots->points->length; i++) {
        sample_point limit = batch_point(roots, i);
        if (point_compare_formulas(limit.at, root, best.at.at, best.item) >= 0 ||
            (bound != NULL && compare_with_number(limit, root, bound, outcome->space) < 0))
            continue;
        slong place = count++;
        for (; place > 0 && point_compare(breaks[place - 1].at.at, limit.at, root) > 0; place--)
            breaks[place] = breaks[place - 1];
        breaks[place] = (real_value){limit, root};
    }
    breaks[count] = best;
    return count;
}

static void test_levels(infimum_outcome *outcome, const real_value *breaks, slong count) {
    const infimum_task *task = &outcome->task;
    bool is_bounded_below = task->lower_bound != NULL || task->has_bounded_sublevel_sets;
    fmpq_t level;
    fmpq_init(level);
    for (slong i = is_bounded_below; i <= count && outcome_is_open(outcome); i++) {
        choose_level(level, i > 0 ? breaks + i - 1 : NULL, breaks[i]);
        if (!outcome_offer_level(outcome, level, false))
            continue;
        if (i == 0)
            outcome_settle(outcome, VERDICT_UNBOUNDED,
                           "The point is better than every critical value, and than every finite "
                           "value that the objective can approach without reaching it.");
        else
            outcome_settle_limit(outcome, breaks[i - 1].item, breaks[i - 1].at,
                                 "Feasible points come arbitrarily close to this value, on a path "
                                 "that runs to infinity or to points that are not allowed. No "
                                 "feasible point has it, or a better one.");
    }
    if (outcome_is_open(outcome))
        outcome_settle(
            outcome, VERDICT_ATTAINED,
            "This is the best critical value. Any better optimum would be infinite or one "
            "of finitely many limits, and no feasible point has a value next to those.");
    fmpq_clear(level);
}

void decide_by_levels(infimum_outcome *outcome) {
    fmpz_poly_t limits;
    fmpz_poly_init(limits);
    /* With bounded sublevel sets, the ends at infinity have no finite limit. */
    find_limit_values(limits, outcome->task.set, outcome->task.objective,
                      !outcome->task.has_bounded_sublevel_sets, outcome->space);
    sample_batch *roots = batch_new_roots(limits, outcome->space);
    real_value *breaks = array_new(roots->points->length + 1, sizeof *breaks);
    real_value best = {.item = outcome->objective};
    sample_hold(&best.at, outcome->best);
    test_levels(outcome, breaks, list_breaks(breaks, roots, best, outcome));
    sample_release(&best.at);
    flint_free(breaks);
    batch_release(roots);
    fmpz_poly_clear(limits);
}

void approach_infimum(infimum_outcome *outcome) {
    geometry *space = outcome->space;
    fmpq *ends = _fmpq_vec_init(3), *low = ends, *high = ends + 1, *step = ends + 2;
    enclose(step, low, (real_value){outcome->value_at, outcome->value});
    fmpq_abs(step, low);
    fmpq_add_si(step, step, 1);
    fmpq_div_2exp(step, step, CLOSENESS_BITS);
    fmpq_add(high, low, step);
    fmpq_div_2exp(step, step, 1);
    fmpq_add(low, low, step);
    fmpq_simplest_between(step, low, high);
    bounded_attempt attempt;
    attempt_begin(&attempt, space, WORK_TO_APPROACH);
    if (!outcome_offer_level(outcome, step, false))
        space->doubt = attempt.doubt;
    attempt_end(&attempt, space);
    _fmpq_vec_clear(ends, 3);
}
