/* A point is a local minimum unless it is a limit of feasible points with lower values, that is,
 * unless the infimum of the distance to those is 0. Cheaper tests come first. */
#include "solver/infimum/local_type.h"

#include <math.h>

#include "solver/infimum/decide.h"
#include "solver/infimum/germ.h"
#include "solver/infimum/lowest_terms.h"
#include "solver/poly/poly_sets.h"
#include "solver/sample/rank_conditions.h"

static const double TOTAL_WORK = 1e9;

local_decider local_decider_new(const critd_problem *problem, int threads) {
    return (local_decider){.problem = problem,
                           .environment = {.threads = threads},
                           .work_left = problem->options.certify ? INFINITY : TOTAL_WORK};
}

typedef struct {
    bool is_regular; /* the feasible set is a manifold with corners there, and not one point */
    bool is_interior;
} point_place;

static point_place find_place(const local_decider *decider, algebraic_point *point,
                              formula_graph *graph, const bool *is_tight) {
    const critd_problem *problem = decider->problem;
    geometry space;
    geometry_init(&space, problem->ring, &problem->options, &decider->environment);
    poly_list vanishing = {0};
    slong equations = 0;
    for (slong i = 0; i < problem->constraints.length; i++) {
        equations += !problem->is_inequality[i];
        if (!problem->is_inequality[i] || is_tight[i])
            poly_list_borrow(&vanishing, problem->constraints.items + i, problem->ring);
    }
    point_place place = {equations < space.n &&
                             gradients_are_independent(&vanishing, point, graph, &space),
                         equations == vanishing.length};
    poly_list_clear(&vanishing, problem->ring);
    geometry_clear(&space);
    return place;
}

typedef struct {
    formula objective;
    unsigned signs;
} sign_search;

static bool note_sign(void *context, sample_point point) {
    sign_search *search = context;
    int sign = point_sign(point.at, search->objective);
    search->signs |= sign < 0 ? FALLS : sign > 0 ? RISES : 0;
    return search->signs != (FALLS | RISES);
}

static unsigned signs_in_ellipsoid(germ *near) {
    sign_search search = {formula_polynomial(&near->space.graph, near->objective), 0};
    sample_extrema(&near->set, near->objective,
                   &(sample_visitor){.take = note_sign, .context = &search}, &near->space);
    return search.signs;
}

static bool has_sign_arbitrarily_near(germ *near, unsigned sign) {
    semialgebraic_set part;
    set_init_copy(&part, &near->set, &near->space);
    fmpq_mpoly_t condition;
    fmpq_t zero;
    fmpq_mpoly_init(condition, near->ring);
    fmpq_init(zero);
    fmpq_mpoly_scalar_mul_si(condition, near->objective, sign == RISES ? 1 : -1, near->ring);
    set_add_inequality(&part, condition, true, near->ring);
    infimum_outcome distance;
    outcome_init(&distance, (infimum_task){&part, near->norm, true, zero, NULL, NULL},
                 &near->space);
    decide_infimum(&distance);
    bool is_near = distance.status == VERDICT_NOT_ATTAINED &&
                   point_sign(distance.value_at.at, distance.value) == 0;
    outcome_clear(&distance);
    fmpq_mpoly_clear(condition, near->ring);
    fmpq_clear(zero);
    set_clear(&part, &near->space);
    return is_near;
}

static local_type decide_on_germ(germ *near, point_place place) {
    static const local_type by_signs[] = {[0] = LOCAL_CONSTANT,
                                          [FALLS] = LOCAL_MAXIMUM,
                                          [RISES] = LOCAL_MINIMUM,
                                          [FALLS | RISES] = LOCAL_NEITHER};
    unsigned certain = signs_along_arcs(near), signs = (FALLS | RISES) & ~signs_ruled_out(near);
    /* On a manifold, an objective with an isolated critical point is not constant near it. */
    bool varies = place.is_regular && place.is_interior;
    if (signs != certain && !(varies && signs != (FALLS | RISES)))
        signs &= signs_in_ellipsoid(near);
    for (unsigned sign = FALLS; sign <= RISES; sign++)
        if ((signs & ~certain & sign) && !(varies && signs == sign) &&
            !has_sign_arbitrarily_near(near, sign))
            signs &= ~sign;
    return near->space.failed ? LOCAL_UNKNOWN : by_signs[signs];
}

static local_type decide_within_budget(local_decider *decider, algebraic_point *point,
                                       formula_graph *graph, const bool *is_tight) {
    point_place place = find_place(decider, point, graph, is_tight);
    /* The gradient has index 1 or -1 at an extremum, and the multiplicity has the index's parity.
     */
    if (place.is_regular && place.is_interior && point_multiplicity(point) % 2 == 0)
        return LOCAL_NEITHER;
    germ near;
    if (!germ_init(&near, decider->problem, point, is_tight, graph, &decider->environment))
        return LOCAL_UNKNOWN;
    bounded_attempt attempt;
    double granted = fmax(decider->work_left / 2, 0);
    attempt_begin(&attempt, &near.space, granted);
    local_type type = decide_on_germ(&near, place);
    if (attempt_end(&attempt, &near.space) && decider->doubt == NULL)
        decider->doubt = near.space.doubt;
    if (isfinite(decider->work_left))
        decider->work_left -= granted - attempt.budget.left;
    germ_clear(&near);
    return type;
}

local_type decide_local_type(void *context, algebraic_point *point, formula_graph *graph,
                             const bool *is_tight) {
    local_decider *decider = context;
    if (fmpq_mpoly_is_fmpq(decider->problem->objective, decider->problem->ring))
        return LOCAL_CONSTANT;
    return decide_within_budget(decider, point, graph, is_tight);
}
