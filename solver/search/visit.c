#include "solver/search/visit.h"

#include "solver/base/memory.h"
#include "solver/relaxation/dual_bound.h"
#include "solver/relaxation/tightening.h"
#include "solver/search/branching.h"

enum { ROOT_ROUNDS = 24, CUT_ROUNDS = 2, SHORTEST_WAIT = 3, LONGEST_WAIT = 16 };

/* Of the mean relative width of the nonlinear variables. */
static const double WORTH_ANOTHER_VISIT = 0.75;

/* The mean share of their widths that the variables have kept. */
static double kept_share(const landscape *land, const interval *before, const interval *after) {
    double sum = 0, count = 0;
    for (int j = 0; j < land->f.objective; j++) {
        if (!land->is_nonlinear[j] || relative_width(land, before, j) < 1e-7)
            continue;
        if (interval_is_bounded(before[j]))
            sum += interval_width(after[j]) / interval_width(before[j]);
        else
            sum += interval_is_bounded(after[j]) ? -land->f.objective : 1;
        count++;
    }
    return count == 0 ? 1 : sum / count;
}

static bool is_near_cutoff(const incumbent *found, double bound) {
    return bound >= found->cutoff - found->margin;
}

static bool has_exact_proof(relaxation *r, const landscape *land) {
    fmpq_t exact;
    fmpq_init(exact);
    bool meets = exact_dual_bound(exact, r, land->f.objective, 1) &&
                 fmpq_cmp(exact, land->found.exact_cutoff) >= 0;
    fmpq_clear(exact);
    return meets;
}

static bool meets_cutoff_exactly(relaxation *r, const landscape *land, double bound) {
    const incumbent *found = &land->found;
    double almost = found->cutoff - 1e-3 * found->margin;
    if (!found->has_exact_cutoff || bound < almost)
        return false;
    return has_exact_proof(r, land) ||
           (relaxation_loosen_rounded(r) &&
            relaxation_minimise(r, land->f.objective, 0, INFINITY) >= almost &&
            has_exact_proof(r, land));
}

static bool is_due(int *wait) {
    return (*wait)-- <= 0;
}

static bool tighten(visit *v, const landscape *land, relaxation *r) {
    box_history *history = &v->box->history;
    if (!is_due(&history->tightening_wait) && history->depth > 0)
        return true;
    interval *before = array_copy(r->box, land->f.objective, sizeof *before);
    bool has_points = tighten_by_optimisation(r, land->is_nonlinear);
    bool gained = !has_points || kept_share(land, before, r->box) < WORTH_ANOTHER_VISIT;
    history->tightenings = gained ? 0 : history->tightenings + 1;
    history->tightening_wait = FLINT_MIN(SHORTEST_WAIT + 2 * history->tightenings, LONGEST_WAIT);
    flint_free(before);
    return has_points;
}

/* Returns whether the box may hold a better point. */
static bool relax(visit *v, const landscape *land, relaxed_point *point) {
    interval *box = v->box->ranges, *value = box + land->f.objective;
    /* Ends that the relaxation only just meets would take the multipliers that a proof needs. */
    interval known = *value;
    double room =
        greater(land->found.margin, interval_is_bounded(known) ? interval_width(known) / 8 : 0);
    *value = interval_add(known, (interval){-land->found.margin, room});
    relaxation r;
    relaxation_init(&r, &land->f.g, box);
    double bound = relaxation_minimise(&r, land->f.objective,
                                       v->box->history.depth == 0 ? ROOT_ROUNDS : CUT_ROUNDS,
                                       land->found.cutoff);
    bool is_open = bound < land->found.cutoff && bound <= known.high &&
                   !(r.has_solution && meets_cutoff_exactly(&r, land, bound));
    *value = known;
    if (is_open && !r.has_solution && land->is_linear)
        relaxation_find_point(&r);
    if (is_open && r.has_solution) {
        relaxed_point_read(point, land, &r);
        tighten_by_multipliers(&r, land->f.objective);
        relaxation_update(&r, land->f.objective);
    }
    value->low = is_open ? greater(value->low, bound) : value->low;
    for (int node = 0; node < land->f.g.length && is_open; node++)
        is_open = !interval_is_empty(box[node]);
    if (is_open && (r.has_solution || v->box->history.depth == 0) &&
        !is_near_cutoff(&land->found, bound))
        is_open = tighten(v, land, &r);
    v->work += r.lp.work;
    relaxation_clear(&r);
    return is_open;
}

/* Without a start, from anywhere in the box. */
static void descend_within(visit *v, const landscape *land, const double *start) {
    double *x = array_new(land->f.objective, sizeof *x);
    spread_point(x, land, v->box->ranges, v->box->number);
    v->found = descend_from(land, v->box->ranges, start != NULL ? start : x, &v->descent_work);
    v->found.is_urgent = is_near_cutoff(&land->found, v->box->ranges[land->f.objective].low);
    flint_free(x);
}

/* A box that may hold an optimum needs a certificate centred near it. */
static void look_for_point(visit *v, const landscape *land, const relaxed_point *point,
                           cover_outcome cover) {
    box_history *history = &v->box->history;
    const interval *box = v->box->ranges;
    bool is_promising = is_near_cutoff(&land->found, box[land->f.objective].low) ||
                        (point->values != NULL && point->error < 1e-4);
    if (is_promising && is_due(&history->descent_wait))
        history->descent_wait =
            cover == COVER_FAILED ? 2 * ++history->descents : history->descents++;
    else if (!v->explores)
        return;
    descend_within(v, land, point->values);
}

/* The box may yet be covered by a certificate for its own centre. */
static visit_outcome give_last_try(visit *v, const landscape *land) {
    if (v->box->history.was_stuck)
        return VISIT_STUCK;
    v->box->history.was_stuck = true;
    if (v->found.x == NULL)
        descend_within(v, land, NULL);
    return VISIT_AGAIN;
}

static visit_outcome divide(visit *v, const landscape *land, const relaxed_point *point) {
    split chosen;
    if (!choose_split(&chosen, land, v->box->ranges, point, v->box->history.depth, &v->work))
        return give_last_try(v, land);
    v->box->history.depth++;
    v->sibling = box_new(v->box->ranges, land->f.g.length, v->box->history);
    v->sibling->bound = v->box->bound;
    for (int side = 0; side < 2; side++) {
        interval *range = (side == 0 ? v->box : v->sibling)->ranges + chosen.nodes[side];
        *range = interval_meet(*range, chosen.ranges[side]);
    }
    return VISIT_SPLIT;
}

static visit_outcome examine(visit *v, const landscape *land, relaxed_point *point,
                             interval *before) {
    interval *box = v->box->ranges;
    if (!landscape_reduce(box, land, &v->work))
        return VISIT_BOUNDED;
    if (incumbent_covers(&land->found, &land->f, box, &v->work) == COVER_PROVED)
        return VISIT_CERTIFIED;
    memcpy(before, box, land->f.objective * sizeof *box);
    if (!relax(v, land, point) || !landscape_reduce(box, land, &v->work))
        return VISIT_BOUNDED;
    v->box->bound = box[land->f.objective].low;
    cover_outcome cover = incumbent_covers(&land->found, &land->f, box, &v->work);
    if (cover == COVER_PROVED)
        return VISIT_CERTIFIED;
    look_for_point(v, land, point, cover);
    if (kept_share(land, before, box) < WORTH_ANOTHER_VISIT)
        return VISIT_AGAIN;
    return divide(v, land, point);
}

void visit_box(visit *v, const landscape *land) {
    relaxed_point point = {0};
    interval *before = array_new(land->f.objective, sizeof *before);
    v->outcome = examine(v, land, &point, before);
    relaxed_point_clear(&point);
    flint_free(before);
}
