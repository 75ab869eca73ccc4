/* Boxes are visited in batches, whose size depends on the pool alone. What a batch finds is taken
 * in, in order, once all its visits are done. */
#include "solver/search/search.h"

#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/relaxation/lp.h"
#include "solver/search/enclosure.h"
#include "solver/search/ray.h"
#include "solver/search/visit.h"

enum {
    LARGEST_BATCH = 32,
    BOXES_PER_BATCH_PLACE = 8,
    FIRST_STARTS = 2,
    BOXES_PER_START = 16,
    BOXES_PER_EXPLORER = 8
};

/* The value gets its minimal polynomial where that is cheap. */
enum { DEGREE_OF_VALUE = 4, FEW_UNKNOWNS = 12 };

/* Of all work, for the local solver on boxes that do not call for it. */
static const double EXPLORING_SHARE = 0.08, EXPLORING_SHARE_WITHOUT_POINT = 0.4;
static const double WORK_BETWEEN_REPORTS = 2e7;

struct search {
    landscape land;
    box_pool open;
    double stuck_bound; /* the least among the boxes that were too small to split */
    double work, descent_work, reported_at;
    size_t visited, certified, starts;
    bool has_news, is_unbounded;
};

static void consider(search *s, candidate found) {
    landscape *land = &s->land;
    if (found.x == NULL || !incumbent_consider(&land->found, found, land->units, &s->work))
        return;
    s->has_news = true;
    if (land->root[land->f.objective].low == -INFINITY)
        s->is_unbounded |= finds_endless_descent(&land->p, land->found.best, &s->work);
}

/* A run of the local solver from a point that belongs to no box. */
typedef struct {
    size_t number;
    candidate found;
    double work;
} fresh_start;

static void run_start(fresh_start *start, const landscape *land) {
    double *x = array_new(land->f.objective, sizeof *x);
    spread_point(x, land, land->root, start->number);
    start->found = descend_from(land, land->root, x, &start->work);
    flint_free(x);
}

static void take_in_start(search *s, const fresh_start *start) {
    consider(s, start->found);
    s->starts++;
    s->work += start->work;
    s->descent_work += start->work;
}

search *search_new(const critd_problem *problem, size_t pool_bytes, critd_error *error) {
    if (!lp_load(error))
        return NULL;
    search *s = array_zeroed(1, sizeof *s);
    s->stuck_bound = INFINITY;
    if (landscape_init(&s->land, problem, &s->work)) {
        pool_init(&s->open, s->land.f.g.length, pool_bytes);
        pool_push(&s->open, box_new(s->land.root, s->land.f.g.length, (box_history){0}));
    }
    return s;
}

void search_free(search *s) {
    pool_clear(&s->open);
    landscape_clear(&s->land);
    flint_free(s);
}

typedef struct {
    const landscape *land;
    bool has_start; /* as the first item, since it takes longest */
    fresh_start start;
    visit visits[LARGEST_BATCH];
} batch;

static void visit_item(void *context, work_piece piece) {
    batch *b = context;
    if (b->has_start && piece.first == 0)
        run_start(&b->start, b->land);
    else
        visit_box(b->visits + piece.first - b->has_start, b->land);
}

static void take_in(search *s, visit *v) {
    s->work += v->work + v->descent_work;
    s->descent_work += v->explores ? v->descent_work : 0;
    s->visited++;
    s->certified += v->outcome == VISIT_CERTIFIED;
    consider(s, v->found);
    if (v->outcome == VISIT_AGAIN && v->box->history.depth == 0)
        landscape_set_root(&s->land, v->box->ranges);
    if (v->outcome == VISIT_STUCK)
        s->stuck_bound = lesser(s->stuck_bound, v->box->bound);
    if (v->outcome == VISIT_AGAIN || v->outcome == VISIT_SPLIT)
        pool_push(&s->open, v->box);
    else
        flint_free(v->box);
    if (v->sibling != NULL)
        pool_push(&s->open, v->sibling);
}

static void run_batch(search *s, int threads) {
    batch b = {.land = &s->land};
    size_t count = 0,
           most = FLINT_MIN(1 + pool_size(&s->open) / BOXES_PER_BATCH_PLACE, LARGEST_BATCH);
    double share = s->land.found.best != NULL ? EXPLORING_SHARE : EXPLORING_SHARE_WITHOUT_POINT;
    bool explores = s->descent_work < share * s->work;
    for (open_box *box = NULL; count < most && (box = pool_pop(&s->open)) != NULL;) {
        if (box->bound >= s->land.found.cutoff) {
            flint_free(box);
            continue;
        }
        b.visits[count] = (visit){.box = box,
                                  .explores = box->history.depth == 0 ||
                                              (explores && count % BOXES_PER_EXPLORER == 0)};
        count++;
    }
    b.has_start = explores && !s->land.is_linear && s->visited / BOXES_PER_START >= s->starts;
    b.start.number = s->starts;
    size_t items = count + b.has_start;
    run_items(items > 1 ? threads : 1, items, visit_item, &b);
    for (size_t k = 0; k < count; k++)
        take_in(s, b.visits + k);
    if (b.has_start)
        take_in_start(s, &b.start);
}

static void describe_enclosure(verdict *result, const search *s) {
    const incumbent *found = &s->land.found;
    double least = lesser(pool_least_bound(&s->open), s->stuck_bound);
    if (found->best != NULL)
        least = lesser(least, nextafter(found->best->value.low, -INFINITY));
    verdict known;
    verdict_init_copy(&known, &found->shown);
    arf_set_d(known.lower, least);
    verdict_narrow(result, &known);
    verdict_clear(&known);
    verdict_explain(result, "The search has bounded %zu boxes, and %s.", s->visited,
                    pool_size(&s->open) > 0 ? "others are still open"
                                            : "those that are left are too small to split");
}

static void settle(verdict *result, search *s) {
    incumbent *found = &s->land.found;
    bool is_proved = incumbent_break_ties(found, s->land.units);
    verdict_clear(result);
    verdict_init_copy(result, &found->shown);
    if (found->best == NULL) {
        verdict_settle(result, VERDICT_INFEASIBLE, NULL);
        verdict_explain(result, "Bounds on the constraints, rounded outward, exclude every point.");
        return;
    }
    if (s->is_unbounded) {
        verdict_settle(result, VERDICT_UNBOUNDED, NULL);
        verdict_explain(result, "The objective passes every bound along a ray of feasible points.");
        return;
    }
    verdict_settle(result, VERDICT_ATTAINED, result->point.value);
    if (!result->value->is_rational && found->best->point.size <= FEW_UNKNOWNS)
        verified_minimal_polynomial(result->minimal_polynomial, &found->best->point,
                                    &s->land.p.objective, DEGREE_OF_VALUE);
    verdict_explain(result,
                    "The point is proved feasible, and a search of %zu box%s found that none is "
                    "better: by proved bounds%s.",
                    s->visited, s->visited == 1 ? "" : "es",
                    s->certified > 0 ? ", and near the optimum by its exact optimality conditions"
                                     : "");
    if (!is_proved)
        result->doubt = "two optima that agree to 1000 digits were taken to be equal";
}

static bool is_exhausted(const search *s) {
    return s->is_unbounded || pool_least_bound(&s->open) >= s->land.found.cutoff;
}

search_status search_run(search *s, verdict *result, double work, const verdict_listener *listener,
                         const solver_environment *environment) {
    double limit = s->work + work, gap = s->land.p.problem->options.gap;
    while (s->starts < FIRST_STARTS && !s->land.is_linear && pool_size(&s->open) > 0) {
        fresh_start start = {.number = s->starts};
        run_start(&start, &s->land);
        take_in_start(s, &start);
    }
    while (!is_exhausted(s) && s->work < limit) {
        run_batch(s, environment->threads);
        bool is_due = s->has_news || s->work > s->reported_at + WORK_BETWEEN_REPORTS;
        if (is_exhausted(s) || !(is_due || gap > 0))
            continue;
        describe_enclosure(result, s);
        if (verdict_meets_gap(result, gap))
            return SEARCH_SETTLED;
        if (is_due) {
            verdict_report(listener, result);
            s->has_news = false;
            s->reported_at = s->work;
        }
    }
    if (s->is_unbounded || (is_exhausted(s) && s->stuck_bound >= s->land.found.cutoff)) {
        settle(result, s);
        return SEARCH_SETTLED;
    }
    describe_enclosure(result, s);
    verdict_report(listener, result);
    return is_exhausted(s) ? SEARCH_STUCK : SEARCH_PAUSED;
}

interval search_range(const search *s, slong variable) {
    const verdict_point *best = &s->land.found.shown.point;
    interval range = s->open.pushed > 0 ? s->land.root[variable] : interval_point(0);
    if (best->coordinates == NULL)
        return range;
    return interval_hull(range, interval_point(best->coordinates[variable].approx));
}
