/* The best fit is a local optimum, unless a limit on the boundary is better. A distance that this
 * leaves open is a polynomial problem like any other, and goes to the general methods. */
#include "solver/model/best_fit.h"

#include "solver/algebraic/decide.h"
#include "solver/algebraic/point_field.h"
#include "solver/formulate/subproblem.h"
#include "solver/model/boundary.h"
#include "solver/model/degree.h"
#include "solver/model/escape.h"
#include "solver/model/image_box.h"

enum { PRINTED_DEGREE = 32, MOST_FACE_INEQUALITIES = 6, BOUND_BITS = 128 };
static const double DISTANCE_WORK = 2e10;

typedef struct {
    verdict *result;
    const verdict_listener *listener;
    const fit *task;
} fit_verdict;

/* The data are their own best fit. */
static void bound_by_data(verdict *result, const model *source) {
    const fmpq *counts = source->problem->model.data;
    if (!source->is_likelihood) {
        arf_zero(result->lower);
        return;
    }
    arb_ptr balls = _arb_vec_init(4), size = balls, sum = balls + 1, count = balls + 2,
            term = balls + 3;
    for (slong i = 0; i < source->images.length; i++) {
        arb_set_fmpq(count, counts + i, BOUND_BITS);
        arb_add(size, size, count, BOUND_BITS);
    }
    for (slong i = 0; i < source->images.length; i++) {
        arb_set_fmpq(count, counts + i, BOUND_BITS);
        arb_div(term, count, size, BOUND_BITS);
        arb_log(term, term, BOUND_BITS);
        if (!fmpq_is_zero(counts + i))
            arb_addmul(sum, count, term, BOUND_BITS);
    }
    arb_get_ubound_arf(result->upper, sum, BOUND_BITS);
    _arb_vec_clear(balls, 4);
}

/* The value of a feasible point bounds the optimum on one side, and that of the best point of the
 * boundary on the other. */
static void bound_by(const fit_verdict *state, const certified_number *value, bool is_feasible) {
    arf_t other;
    arf_init(other);
    if (state->task->source->is_likelihood == is_feasible)
        number_bounds(state->result->lower, other, value);
    else
        number_bounds(other, state->result->upper, value);
    arf_clear(other);
}

static void show_point(void *context, optimum_search *search) {
    const fit_verdict *state = context;
    const critd_problem *stated = state->task->source->problem;
    const slong digits = search->space.digits;
    verdict_point *point = verdict_new_point(state->result);
    sample_describe(point, search->best, stated, &search->space);
    objective_number(point->value, &search->objective, search->best.at, digits);
    if (state->task->source->has_map) {
        point->image = objective_images(&search->objective, search->best.at, digits);
        point->image_count = search->objective.image_count;
    }
    bound_by(state, point->value, true);
    state->result->doubt = search->space.doubt;
    verdict_report(state->listener, state->result);
}

static certified_number *best_value(optimum_search *search) {
    certified_number *value = numbers_new(1);
    objective_number(value, &search->objective, search->best.at, search->space.digits);
    return value;
}

static void settle_at(verdict *result, verdict_status status, optimum_search *search) {
    certified_number *value = best_value(search);
    verdict_settle(result, status, value);
    if (search->objective.counts == NULL && !value->is_rational &&
        point_field_is_cheap(search->best.at))
        point_minimal_polynomial(result->minimal_polynomial, search->best.at,
                                 search->objective.value, PRINTED_DEGREE);
    numbers_free(value, 1);
}

static void settle_attained(verdict *result, optimum_search *inside, const char *why) {
    settle_at(result, VERDICT_ATTAINED, inside);
    verdict_explain(result,
                    "%s The best fit is therefore a critical point on the smooth part of the "
                    "model, of its singular locus or of a face, and this is the best of those.",
                    why);
}

static void weigh_boundary(const fit_verdict *state, optimum_search *inside, bool to_infinity) {
    verdict *result = state->result;
    boundary_optimum outside;
    find_boundary_optimum(&outside, inside, to_infinity);
    geometry_inherit(&inside->space, &outside.search.space);
    if (inside->space.failed) {
        /* Nothing may be concluded. */
    } else if (!is_better(&outside.search, inside)) {
        settle_attained(
            result, inside,
            "No better value is approached as the variables grow or leave the feasible set.");
    } else if (outside.is_limit) {
        settle_at(result, VERDICT_NOT_ATTAINED, &outside.search);
        verdict_explain(result, "This value is that of a point of the model's closure, "
                                "which feasible points approach but do not reach. No critical "
                                "point is as good, and no other limit is better.");
    } else {
        certified_number *value = best_value(&outside.search);
        bound_by(state, value, false);
        numbers_free(value, 1);
        verdict_explain(result,
                        "The model's closure has a better point than any critical one, but it is "
                        "singular or on an edge, and it was not decided whether feasible points "
                        "approach it. Bounds on the variables would settle the fit.");
    }
    boundary_optimum_clear(&outside);
}

/* With every count positive, a likelihood mostly has a local optimum, which is far cheaper to find
 * than a point of an open set. */
static void search_with_equal_counts(optimum_search *inside, const semialgebraic_set *set) {
    const fit *task = inside->task;
    const slong length = task->source->images.length;
    fmpq *ones = _fmpq_vec_init(length);
    for (slong i = 0; i < length; i++)
        fmpq_one(ones + i);
    fit uniform = *task;
    model_potential(&uniform.function, task->source, ones);
    inside->task = &uniform;
    search_local_optima(inside, set);
    inside->task = task;
    potential_clear(&uniform.function);
    _fmpq_vec_clear(ones, length);
}

static void find_feasible_point(optimum_search *inside, const semialgebraic_set *set) {
    if (inside->task->source->is_likelihood)
        search_with_equal_counts(inside, set);
    if (inside->best.at != NULL)
        return;
    inside->best = find_point(set, false, &inside->space);
    if (inside->best.at != NULL)
        inside->improved(inside->context, inside);
}

static void decide(const fit_verdict *state, optimum_search *inside) {
    semialgebraic_set set;
    set_init(&set, &state->task->problem);
    search_local_optima(inside, &set);
    escape_routes routes = find_escape_routes(state->task, set.is_bounded);
    bool is_open = routes.to_infinity || routes.to_boundary;
    if (inside->best.at == NULL && is_open)
        find_feasible_point(inside, &set);
    if (inside->space.failed) {
        /* Nothing may be concluded. */
    } else if (inside->best.at == NULL) {
        verdict_settle(state->result, VERDICT_INFEASIBLE, NULL);
        if (state->task->source->is_likelihood)
            verdict_negate(state->result);
        verdict_explain(state->result,
                        "The model has no real point%s: each of its connected components would "
                        "have a critical one.",
                        state->task->source->is_likelihood ? " with positive probabilities" : "");
    } else if (is_open) {
        weigh_boundary(state, inside, routes.to_infinity);
    } else {
        settle_attained(state->result, inside,
                        "The feasible points that fit as well as this one form a compact set.");
    }
    set_clear(&set, &inside->space);
}

static bool fit_by_multipliers(const fit_verdict *state, const solver_environment *environment,
                               critd_error *error) {
    optimum_search inside;
    optimum_search_init(&inside, state->task, environment);
    if (state->task->source->has_map && (state->task->problem.options.outputs & OUTPUT_COUNT))
        geometry_doubt(&inside.space, "The count of a map's critical points is only probable.");
    inside.improved = show_point;
    inside.context = (void *)state;
    if (state->task->source->is_likelihood) {
        decide(state, &inside);
    } else {
        bounded_attempt attempt;
        attempt_begin(&attempt, &inside.space, DISTANCE_WORK);
        decide(state, &inside);
        attempt_end(&attempt, &inside.space);
    }
    state->result->doubt = inside.space.doubt;
    bool done = !inside.space.failed;
    if (!done)
        *error = inside.space.error;
    optimum_search_clear(&inside);
    return done;
}

static bool has_integers(const critd_problem *problem) {
    for (slong j = 0; j < problem->stated_count; j++)
        if (problem->is_integer[j])
            return true;
    return false;
}

static bool has_few_faces(const critd_problem *problem) {
    slong count = 0;
    for (slong i = 0; i < problem->constraints.length; i++)
        count += may_be_active(problem, i);
    return count <= MOST_FACE_INEQUALITIES;
}

/* Passes on only what is at least as good as the bounds that multipliers gave. */
static void relay_improvement(void *context, const verdict *so_far) {
    const fit_verdict *state = context;
    if (arf_cmp(so_far->upper, state->result->upper) <= 0)
        verdict_report(state->listener, so_far);
}

static bool fit_in_general(const fit_verdict *state, optimum_side side,
                           const solver_environment *environment, critd_error *error) {
    critd_problem polynomial = state->task->problem;
    polynomial.model = (problem_model){0};
    verdict found;
    verdict_init(&found, &polynomial);
    bool done =
        find_optimum(&found, side, &polynomial,
                     &(verdict_listener){relay_improvement, (void *)state}, environment, error);
    if (state->task->source->has_map && found.point.coordinates != NULL) {
        found.point.image = image_of_box(state->task->source, found.point.coordinates);
        found.point.image_count = state->task->source->images.length;
    }
    verdict_clear(state->result);
    *state->result = found;
    return done;
}

static bool fit_model(const fit_verdict *state, optimum_side side,
                      const solver_environment *environment, critd_error *error) {
    const model *source = state->task->source;
    const bool is_best = (side == SIDE_SUPREMUM) == source->is_likelihood;
    const bool is_continuous = !has_integers(source->problem);
    if (source->is_likelihood && !(is_best && is_continuous))
        return error_set(error, "unsupported",
                         "A likelihood has a `supremum` over real variables, and neither an "
                         "`infimum` nor integer variables.");
    if (source->is_likelihood || (is_best && is_continuous && has_few_faces(source->problem))) {
        bound_by_data(state->result, source);
        verdict_report(state->listener, state->result);
        environment_report(environment, (solver_progress){.phase = "verdict", .fraction = -1});
        if (!fit_by_multipliers(state, environment, error))
            return false;
    }
    return source->is_likelihood || state->result->status != VERDICT_ENCLOSED ||
           fit_in_general(state, side, environment, error);
}

bool find_best_fit(verdict *result, optimum_side side, const critd_problem *problem,
                   const verdict_listener *listener, const solver_environment *environment,
                   critd_error *error) {
    model source;
    bool done = model_init(&source, problem, error) && check_map(&source, environment, error);
    if (done) {
        fit task;
        fit_init(&task, &source);
        done = fit_model(&(fit_verdict){result, listener, &task}, side, environment, error);
        fit_clear(&task);
    }
    model_clear(&source);
    return done;
}
