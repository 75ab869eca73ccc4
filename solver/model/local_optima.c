/* A local optimum lies on a smooth stratum of a face, and solves its Lagrange system. The function
 * is constant on each connected component of those solutions, so any point of each will do. */
#include "solver/model/local_optima.h"

#include "solver/algebraic/decide.h"
#include "solver/model/critical_points.h"
#include "solver/model/map.h"
#include "solver/model/singular_locus.h"
#include "solver/model/witness.h"
#include "solver/poly/poly_sets.h"
#include "solver/sample/strata.h"

/* With no more, all minors of the Jacobian are few. */
enum { FEW_VARIABLES = 6 };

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

/* Positive if the point is the better. */
static int compare_fits(const point_objective *objective, sample_point point,
                        const optimum_search *other) {
    if (other->best.at == NULL)
        return 1;
    int order = objective_compare(objective, point.at, &other->objective, other->best.at);
    return objective->counts != NULL ? order : -order;
}

bool is_better(const optimum_search *first, const optimum_search *second) {
    return first->best.at != NULL && compare_fits(&first->objective, first->best, second) > 0;
}

/* Ties go by the coordinates, as random trials may change the order in which points come. */
static void take(optimum_search *search, sample_point point) {
    int order = compare_fits(&search->objective, point, search);
    for (slong j = 0; order == 0 && j < search->space.n; j++)
        order = point_compare(point.at, search->best.at, formula_variable(j));
    if (order <= 0)
        return;
    sample_hold(&search->best, point);
    if (search->improved != NULL)
        search->improved(search->context, search);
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

typedef struct {
    const set_search *state;
    slong unknowns;
    sample_point held; /* of the last batch, whose points were all offered */
} lifted_samples;

static bool offer_projection(void *context, sample_point point) {
    lifted_samples *samples = context;
    if (point.batch == samples->held.batch)
        return true;
    sample_hold(&samples->held, point);
    const parametrization *lifted = &point.batch->source;
    parametrization points;
    parametrization_init(&points, lifted->variable_count - samples->unknowns);
    points.present = true;
    fmpz_poly_set(points.polynomial, lifted->polynomial);
    fmpz_poly_set(points.denominator, lifted->denominator);
    for (slong j = 0; j < points.variable_count; j++)
        fmpz_poly_set(points.numerators + j, lifted->numerators + samples->unknowns + j);
    offer_points(samples->state, &points);
    parametrization_clear(&points);
    return true;
}

/* The arguments of the logarithms keep their signs on a component, and one that meets an inequality
 * is met again on that face. So only the other open conditions cut the components. */
static void sample_critical_set(const set_search *state, lagrange_task task) {
    geometry *space = &state->search->space;
    poly_list open_factors = {0};
    for (slong i = 0; i < state->set->open_factors.length; i++)
        if (!poly_list_has_associate(&task.function->arguments, state->set->open_factors.items + i,
                                     space->ring))
            poly_list_append_copy(&open_factors, state->set->open_factors.items + i, space->ring);
    task.nonzero = &open_factors;
    lagrange_system system;
    lagrange_init(&system, &task);
    geometry wider;
    geometry_init_like(&wider, system.ring, space);
    lifted_samples samples = {.state = state, .unknowns = system.unknowns};
    sample_extrema(
        &(semialgebraic_set){.equations = system.equations, .open_factors = system.nonzero}, NULL,
        &(sample_visitor){.take = offer_projection, .context = &samples}, &wider);
    sample_release(&samples.held);
    geometry_inherit(space, &wider);
    geometry_clear(&wider);
    lagrange_clear(&system);
    poly_list_clear(&open_factors, space->ring);
}

static void search_variety(set_search *state, const poly_list *equations);

/* The factors of a short minor of the map's Jacobian, which is the same for almost every trial. */
static poly_list ramification_factors(const set_search *state) {
    const model *source = state->search->task->source;
    poly_list factors = {0};
    trial run;
    trial_begin(&run, &state->search->space);
    const slong dimension = source->problem->stated_count;
    fmpq *point = random_point((witness_task){&source->definitions, &source->excluded, dimension},
                               dimension, &run);
    if (point != NULL) {
        append_regularity_factors(&factors, source,
                                  (minor_choice){.multiplied = &(poly_list){0}, .point = point},
                                  &run.space);
        _fmpq_vec_clear(point, run.space.n);
    }
    trial_end(&run, &state->search->space);
    return factors;
}

/* Returns whether the critical points were finitely many. */
static bool search_finite(set_search *state, lagrange_task task, slong rank) {
    algebra_answer answer;
    solve_by_multipliers(&answer, task, rank, &state->search->space);
    if (answer.dimension == 0)
        offer_points(state, &answer.points);
    bool is_finite = answer.dimension <= 0;
    algebra_answer_clear(&answer);
    return is_finite;
}

/* With no equations but the reciprocals'. Infinitely many critical points mostly come from what the
 * map contracts, and are far simpler within that. */
static void search_free_variables(set_search *state) {
    const fit *task = state->search->task;
    const poly_list *definitions = &task->source->definitions;
    lagrange_task system = {&task->function, definitions, &(poly_list){0}, NULL, &task->problem};
    if (search_finite(state, system, 0))
        return;
    poly_list factors = ramification_factors(state);
    system.nonzero = &factors;
    if (factors.length == 0 || !search_finite(state, system, 0)) {
        sample_critical_set(state, system);
        poly_list_clear(&factors, task->source->ring);
    }
    for (slong i = 0; i < factors.length; i++) {
        poly_list factor = poly_list_of(factors.items + i);
        poly_list equations = poly_list_joined(&factor, definitions, task->source->ring);
        search_variety(state, &equations);
        poly_list_clear(&equations, task->source->ring);
    }
    poly_list_clear(&factors, task->source->ring);
}

static void search_stratum(void *context, const stratum *smooth) {
    set_search *state = context;
    lagrange_task task = {&state->search->task->function, smooth->equations, smooth->equations,
                          NULL, NULL};
    if (!search_finite(state, task, smooth->rank))
        sample_critical_set(state, task);
}

static void search_rest(set_search *state, const singular_cover *singular) {
    geometry *space = &state->search->space;
    variety rest;
    variety_init(&rest, space,
                 (variety_definition){.equations = &singular->rest, .nonzero = &singular->outside});
    cover pieces = stratifier_new_cover(&state->strata);
    cover_add(&pieces, &rest);
    stratify_cover(&state->strata, &pieces);
    cover_clear(&pieces);
    variety_clear(&rest, space);
}

/* Where the variables' squares add up to 0, as on the singular locus of many a cone, only the
 * origin is real. */
static bool search_isotropic(set_search *state, const poly_list *equations, trial *run) {
    const fmpq_mpoly_ctx_struct *ring = run->space.ring;
    poly_list origin = {0}, norm = {0};
    fmpq_mpoly_t square;
    fmpq_mpoly_init(square, ring);
    poly_list_append(&norm, ring);
    for (slong j = 0; j < run->space.n; j++) {
        fmpq_mpoly_gen(poly_list_append(&origin, ring), j, ring);
        fmpq_mpoly_mul(square, origin.items + j, origin.items + j, ring);
        fmpq_mpoly_add(norm.items, norm.items, square, ring);
    }
    algebra_answer outside;
    solve_in_ring(&outside, ring, (variety_definition){.equations = equations, .nonzero = &norm},
                  &run->space);
    bool is_isotropic = outside.dimension < 0;
    poly_list_extend(&origin, equations, ring);
    if (is_isotropic)
        stratify(&state->strata, &origin);
    algebra_answer_clear(&outside);
    fmpq_mpoly_clear(square, ring);
    poly_list_clear(&origin, ring);
    poly_list_clear(&norm, ring);
    return is_isotropic;
}

/* Returns false if the variety is not seen to be reduced and of one dimension. */
static bool search_by_trial(set_search *state, const poly_list *equations, trial *run) {
    geometry *space = &state->search->space;
    const poly_list *open_factors = &state->set->open_factors;
    if (!state->search->task->source->is_likelihood && search_isotropic(state, equations, run))
        return true;
    witness found = find_witness((witness_task){equations, open_factors, space->n}, run);
    if (found.dimension < 0)
        return true;
    if (found.dimension == 0 || !found.is_reduced || !found.is_unmixed)
        return false;
    const slong rank = space->n - found.dimension;
    search_stratum(state, &(stratum){equations, rank, NULL});
    singular_cover singular = cover_singular_points(equations, rank, open_factors, run);
    for (size_t i = 0; i < singular.length; i++)
        search_variety(state, singular.pieces + i);
    if (singular.rest.length > 0)
        search_rest(state, &singular);
    singular_cover_clear(&singular, space->ring);
    return true;
}

static void search_variety(set_search *state, const poly_list *equations) {
    geometry *space = &state->search->space;
    bool is_done = false;
    if (space->n > FEW_VARIABLES && !space->certify && !state->search->task->source->has_map) {
        trial run;
        geometry_doubt(space, "The model's singular points were located modulo a random prime; "
                              "`certify` uses all minors.");
        trial_begin(&run, space);
        is_done = search_by_trial(state, equations, &run);
        trial_end(&run, space);
    }
    if (!is_done)
        stratify(&state->strata, equations);
}

static bool search_face(void *context, const face *found) {
    set_search *state = context;
    if (found->equations->length == state->search->task->source->definitions.length)
        search_free_variables(state);
    else
        search_variety(state, found->equations);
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
