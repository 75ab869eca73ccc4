/* A local optimum lies on a smooth stratum of a face, and is critical there. Finite critical sets
 * come from multipliers. An infinite one comes from minors, and as the function is constant on each
 * of its connected components, any point of each will do. */
#include "solver/model/local_optima.h"

#include "solver/model/critical_points.h"
#include "solver/poly/poly_sets.h"
#include "solver/sample/rank_conditions.h"
#include "solver/sample/strata.h"

typedef struct {
    optimum_search *search;
    const semialgebraic_set *set;
    stratifier strata;
} set_search;

void optimum_search_init(optimum_search *search, const fit *task,
                         const solver_environment *environment) {
    *search = (optimum_search){.task = task};
    geometry_init(&search->space, task->source->ring, &task->problem.options, environment);
    objective_init(&search->objective, &task->problem, &search->space.graph);
}

void optimum_search_clear(optimum_search *search) {
    sample_release(&search->best);
    objective_clear(&search->objective);
    geometry_clear(&search->space);
}

static bool improves_on(const point_objective *objective, sample_point point,
                        const optimum_search *other) {
    if (other->best.at == NULL)
        return true;
    int order = objective_compare(objective, point.at, &other->objective, other->best.at);
    return objective->counts != NULL ? order > 0 : order < 0;
}

bool is_better(const optimum_search *first, const optimum_search *second) {
    return first->best.at != NULL && improves_on(&first->objective, first->best, second);
}

static bool take(void *context, sample_point point) {
    optimum_search *search = context;
    if (improves_on(&search->objective, point, search)) {
        sample_hold(&search->best, point);
        if (search->improved != NULL)
            search->improved(search->context, search);
    }
    return true;
}

static void offer_points(const set_search *state, parametrization *points) {
    geometry *space = &state->search->space;
    if (space->failed)
        return;
    semialgebraic_set conditions = *state->set;
    conditions.equations = (poly_list){0};
    sample_batch *batch = batch_new(points, space);
    for (slong i = 0; i < batch->points->length; i++)
        if (set_contains(&conditions, batch_point(batch, i), space))
            take(state->search, batch_point(batch, i));
    batch_release(batch);
}

static void offer_finite(void *state, variety *finite) {
    offer_points(state, &finite->answer.points);
}

static void sample_critical_set(set_search *state, const stratum *smooth) {
    optimum_search *search = state->search;
    geometry *space = &search->space;
    poly_list gradient = {0};
    potential_append_gradient(&gradient, &search->task->function);
    poly_list equations = rank_conditions(smooth->equations, &gradient, smooth->rank + 1, space);
    poly_list_extend(&equations, smooth->equations, space->ring);
    variety critical;
    variety_init(
        &critical, space,
        (variety_definition){.equations = &equations, .nonzero = &state->set->open_factors});
    cover pieces = stratifier_new_cover(&state->strata);
    if (smooth->singular->length == 0)
        cover_add(&pieces, &critical);
    else
        cover_add_outside(&pieces, &critical, smooth->singular);
    for (size_t i = 0; i < pieces.length; i++) {
        semialgebraic_set piece = *state->set;
        piece.equations = pieces.pieces[i].basis;
        sample_extrema(&piece, NULL, &(sample_visitor){.take = take, .context = search}, space);
    }
    cover_clear(&pieces);
    variety_clear(&critical, space);
    poly_list_clear(&equations, space->ring);
    poly_list_clear(&gradient, space->ring);
}

static void search_manifold(set_search *state, const stratum *smooth, bool by_chain_rule) {
    const fit *task = state->search->task;
    const poly_list none = {0};
    lagrange_task equations = {&task->function, smooth->equations,
                               by_chain_rule ? &none : smooth->equations, NULL,
                               by_chain_rule ? &task->problem : NULL};
    algebra_answer answer;
    solve_by_multipliers(&answer, equations, by_chain_rule ? 0 : smooth->rank,
                         &state->search->space);
    if (answer.dimension == 0)
        offer_points(state, &answer.points);
    else if (answer.dimension > 0)
        sample_critical_set(state, smooth);
    algebra_answer_clear(&answer);
}

static void search_stratum(void *state, const stratum *smooth) {
    search_manifold(state, smooth, false);
}

static bool search_face(void *context, const face *found) {
    set_search *state = context;
    const poly_list *definitions = &state->search->task->source->definitions;
    /* The graph of the reciprocals is smooth. */
    if (found->equations->length == definitions->length)
        search_manifold(state, &(stratum){definitions, definitions->length, &(poly_list){0}}, true);
    else
        stratify(&state->strata, found->equations);
    return true;
}

void search_local_optima(optimum_search *search, const semialgebraic_set *set) {
    set_search state = {.search = search, .set = set};
    state.strata = (stratifier){.space = &search->space,
                                .nonzero = &set->open_factors,
                                .on_finite = offer_finite,
                                .on_stratum = search_stratum,
                                .context = &state};
    set_visit_faces(set, &search->space, search_face, &state);
    stratifier_clear(&state.strata);
}
