/* The critical point method [GreuetSafey14], with a sequence of functions in place of a generic
 * choice. Minimise the objective, then an exhaustion function among the ties, then each coordinate.
 * The winner lies on a stratum of its face, and is critical there for the first function. That
 * function is constant on the critical set nearby, so the winner is a local minimum of the second
 * one on any subvariety of that set through it, and so on. After the last function only points are
 * left. */
#include "solver/sample/sample.h"

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/poly/poly_sets.h"
#include "solver/sample/exhaustion.h"
#include "solver/sample/rank_conditions.h"
#include "solver/sample/strata.h"

enum { INVERSE_MARGIN = 64 };

typedef struct sampler sampler;

typedef struct {
    sampler *owner;
    exhaustion function;
    stratifier strata;
} sampling_level;

struct sampler {
    const semialgebraic_set *set;
    const sample_visitor *visitor;
    geometry *space;
    sampling_level *levels;
    slong level_count;
    const bool *is_active; /* on the present face */
    bool stop;
};

/* With `exactly` false, it only rejects what the present balls rule out. */
static bool signs_hold(const poly_list *polys, const bool *is_zero, int least, bool exactly,
                       algebraic_point *point, geometry *space) {
    for (slong i = 0; i < polys->length; i++) {
        if (is_zero != NULL && is_zero[i])
            continue;
        formula item = formula_polynomial(&space->graph, polys->items + i);
        if (exactly ? point_sign(point, item) < least : point_clear_sign(point, item) < 0)
            return false;
    }
    return true;
}

static bool inequalities_hold(const semialgebraic_set *set, const bool *is_active, bool exactly,
                              algebraic_point *point, geometry *space) {
    return signs_hold(&set->nonnegative, is_active, 0, exactly, point, space) &&
           signs_hold(&set->positive, NULL, 1, exactly, point, space);
}

static slong count_vanishing(const poly_list *polys, algebraic_point *point, geometry *space) {
    slong count = 0;
    for (slong i = 0; i < polys->length; i++)
        count += point_sign(point, formula_polynomial(&space->graph, polys->items + i)) == 0;
    return count;
}

bool set_allows(const semialgebraic_set *set, sample_point point, geometry *space) {
    return inequalities_hold(set, NULL, true, point.at, space) &&
           count_vanishing(&set->open_factors, point.at, space) == 0;
}

bool set_contains(const semialgebraic_set *set, sample_point point, geometry *space) {
    return set_allows(set, point, space) &&
           count_vanishing(&set->equations, point.at, space) == set->equations.length;
}

static void offer(sampler *samples, sample_point point) {
    const sample_visitor *visitor = samples->visitor;
    const semialgebraic_set *set = samples->set;
    if (inequalities_hold(set, samples->is_active, false, point.at, samples->space) &&
        (visitor->is_of_use == NULL || visitor->is_of_use(visitor->context, point)) &&
        inequalities_hold(set, samples->is_active, true, point.at, samples->space) &&
        count_vanishing(&set->open_factors, point.at, samples->space) == 0)
        samples->stop = !visitor->take(visitor->context, point);
}

static void offer_finite(void *context, variety *finite) {
    sampler *samples = ((sampling_level *)context)->owner;
    if (samples->stop || samples->space->failed)
        return;
    sample_batch *batch = batch_new(&finite->answer.points, samples->space);
    for (slong i = 0; i < batch->points->length && !samples->stop; i++)
        offer(samples, batch_point(batch, i));
    batch_release(batch);
}

static bool is_polynomial(const sampling_level *level) {
    return !fmpq_mpoly_is_fmpq(level->function.polynomial, level->owner->space->ring);
}

/* With the points where the rank is lower. A function of H has many on the zeros of H. */
static void find_critical_set(variety *critical, const sampling_level *level,
                              const poly_list *equations, slong rank, bool in_open_part) {
    geometry *space = level->owner->space;
    variety_definition definition = {
        .equations = equations, .nonzero = in_open_part ? &level->owner->set->open_factors : NULL};
    if (rank == equations->length && is_polynomial(level)) {
        definition.objective = level->function.polynomial;
        variety_init(critical, space, definition);
        return;
    }
    poly_list minors = rank_conditions(equations, &level->function.gradient, rank + 1, space);
    poly_list all = poly_list_joined(equations, &minors, space->ring);
    definition.equations = &all;
    variety_init(critical, space, definition);
    poly_list_clear(&all, space->ring);
    poly_list_clear(&minors, space->ring);
}

static void sample_stratum(void *context, const stratum *smooth) {
    sampling_level *level = context;
    sampler *samples = level->owner;
    ASSERT(level + 1 < samples->levels + samples->level_count);
    variety critical;
    find_critical_set(&critical, level, smooth->equations, smooth->rank, true);
    stratifier *next = &level[1].strata;
    cover pieces = stratifier_new_cover(next);
    if (smooth->singular->length == 0)
        cover_add(&pieces, &critical);
    else
        cover_add_outside(&pieces, &critical, smooth->singular);
    variety_clear(&critical, samples->space);
    stratify_cover(next, &pieces);
    cover_clear(&pieces);
}

/* Most faces are complete intersections with finitely many critical and singular points, and need
 * no basis of their own. */
static bool sample_at_once(sampling_level *level, const face *found) {
    geometry *space = level->owner->space;
    slong count = found->equations->length;
    if (found->dimension > 0 && (count == 0 || found->dimension != space->n - count))
        return false;
    variety points;
    if (found->dimension == 0)
        variety_init(&points, space, (variety_definition){.equations = found->equations});
    else
        find_critical_set(&points, level, found->equations, count, !is_polynomial(level));
    if (points.dimension == 0)
        offer_finite(level, &points);
    bool is_finite = points.dimension <= 0;
    variety_clear(&points, space);
    return is_finite;
}

static bool sample_face(void *context, const face *found) {
    sampler *samples = context;
    samples->is_active = found->is_active;
    if (!sample_at_once(samples->levels, found))
        stratify(&samples->levels->strata, found->equations);
    return !samples->stop;
}

static exhaustion *add_level(sampler *samples) {
    sampling_level *level = samples->levels + samples->level_count++;
    level->owner = samples;
    level->strata = (stratifier){.space = samples->space,
                                 .nonzero = &samples->set->open_factors,
                                 .stop = &samples->stop,
                                 .on_finite = offer_finite,
                                 .on_stratum = sample_stratum,
                                 .context = level};
    return &level->function;
}

static void sampler_init(sampler *samples, const fmpq_mpoly_struct *objective) {
    geometry *space = samples->space;
    samples->levels = array_new(space->n + 4, sizeof *samples->levels);
    if (objective != NULL && !fmpq_mpoly_is_fmpq(objective, space->ring))
        exhaustion_init_polynomial(add_level(samples), objective, space);
    exhaustion_init(add_level(samples), samples->set, !samples->visitor->centred_at_origin, space);
    /* Ties are compact from here on. */
    exhaustion_init(add_level(samples), &(semialgebraic_set){.is_bounded = true}, 1, space);
    fmpq_mpoly_t coordinate;
    fmpq_mpoly_init(coordinate, space->ring);
    for (slong i = 0; i <= space->n; i++) { /* the last level gets only finite sets */
        fmpq_mpoly_gen(coordinate, i % space->n, space->ring);
        exhaustion_init_polynomial(add_level(samples), coordinate, space);
    }
    fmpq_mpoly_clear(coordinate, space->ring);
}

static void sampler_clear(sampler *samples) {
    for (slong i = 0; i < samples->level_count; i++) {
        exhaustion_clear(&samples->levels[i].function, samples->space);
        stratifier_clear(&samples->levels[i].strata);
    }
    flint_free(samples->levels);
}

void sample_extrema(const semialgebraic_set *set, const fmpq_mpoly_struct *objective,
                    const sample_visitor *visitor, geometry *space) {
    sampler samples = {.set = set, .visitor = visitor, .space = space};
    sampler_init(&samples, objective);
    set_visit_faces(set, space, sample_face, &samples);
    sampler_clear(&samples);
}

typedef struct {
    const semialgebraic_set *set; /* within the one that is sampled */
    geometry *space;
    bool has_met_any;
    sample_point found;
} point_search;

static bool take_if_allowed(void *context, sample_point point) {
    point_search *search = context;
    search->has_met_any = true;
    if (set_allows(search->set, point, search->space))
        sample_hold(&search->found, point);
    return search->found.at == NULL;
}

static void search_in(point_search *search, const semialgebraic_set *sampled,
                      bool centred_at_origin) {
    sample_extrema(sampled, NULL,
                   &(sample_visitor){NULL, take_if_allowed, search, centred_at_origin},
                   search->space);
}

/* Each `positive` is at least a small margin. */
static void init_shrunk(semialgebraic_set *shrunk, const semialgebraic_set *set,
                        const geometry *space) {
    set_init_copy(shrunk, set, space);
    fmpq_t margin;
    fmpq_init(margin);
    fmpq_set_si(margin, 1, INVERSE_MARGIN);
    for (slong i = 0; i < shrunk->positive.length; i++) {
        fmpq_mpoly_struct *poly = shrunk->positive.items + i;
        fmpq_mpoly_sub_fmpq(poly, poly, margin, space->ring);
    }
    poly_list_extend(&shrunk->nonnegative, &shrunk->positive, space->ring);
    poly_list_clear(&shrunk->positive, space->ring);
    poly_list_clear(&shrunk->open_factors, space->ring);
    fmpq_clear(margin);
}

/* Closed sets are far cheaper to sample. One around the set may prove it empty, and one within it
 * mostly has a point if the set has. */
sample_point find_point(const semialgebraic_set *set, bool centred_at_origin, geometry *space) {
    point_search search = {.set = set, .space = space};
    if (set->open_factors.length > 0) {
        semialgebraic_set closed;
        set_init_relaxed(&closed, set, space);
        search_in(&search, &closed, centred_at_origin);
        set_clear(&closed, space);
        if (!search.has_met_any)
            return search.found;
        init_shrunk(&closed, set, space);
        if (search.found.at == NULL && (centred_at_origin || set->positive.length > 0))
            search_in(&search, &closed, false);
        set_clear(&closed, space);
    }
    if (search.found.at == NULL)
        search_in(&search, set, centred_at_origin);
    return search.found;
}
