/* For generic data, the Lagrange system with k combinations of the equations has as its solutions
 * the critical points on the components of codimension k [DHOST16]. A singular point is none: the
 * gradients there span too little to reach generic data. */
#include "solver/model/degree.h"

#include "solver/base/assertion.h"
#include "solver/model/cone.h"
#include "solver/model/count_race.h"
#include "solver/model/map.h"
#include "solver/model/multiple_components.h"
#include "solver/model/orbit_count.h"
#include "solver/model/witness.h"
#include "solver/poly/poly_sets.h"

static const double SMALLER_COMPONENTS_WORK = 1e9;

/* One trial. */
typedef struct {
    const model *source;
    trial *run;
    poly_list stated;    /* the equations, with the parameters fixed */
    poly_list equations; /* and the definitions */
    potential function;
    fmpq *point; /* a random one, if there is a map */
    generic_count *result;
} counter;

static void refuse(counter *state, const char *pointer, const char *detail) {
    geometry *space = &state->run->space;
    if (space->failed)
        return;
    space->failed = !error_set(&space->error, "invalid_value", "%s", detail);
    snprintf(space->error.pointer, sizeof space->error.pointer, "%s", pointer);
}

static void refuse_infinite_fibres(counter *state) {
    refuse(state, "/map",
           state->source->is_likelihood
               ? "The `map` is not generically finite: once it is divided by its sum, infinitely "
                 "many values of the variables give the same probabilities. Set a spare variable "
                 "to 1, or add an equation."
               : "The `map` is not generically finite: infinitely many values of the variables "
                 "give the same point. Set a spare variable to 1, or add an equation.");
}

static void refuse_higher_order(counter *state) {
    refuse(state, "/constraints",
           "The equations vanish to a higher order on a whole component of the model, so their "
           "gradients do not give its normals. Add equations that hold on it simply, or give a "
           "`map`.");
}

static bool has_generic_data(const counter *state) {
    return state->source->problem->model.data == NULL;
}

static poly_list combine(const counter *state, slong dimension) {
    trial *run = state->run;
    slong count = run->space.n - dimension - state->source->definitions.length;
    return trial_combine(&state->stated, count, run);
}

static witness_task whole_variety(const counter *state) {
    return (witness_task){&state->equations, &state->source->excluded,
                          state->source->problem->stated_count};
}

/* Generic critical points avoid the places where a choice of the equations is dependent. It is
 * sparser than a combination: 3 times as fast for the likelihood of 3 x 6 matrices of rank two. */
static poly_list choose_multiplied(const counter *state, slong dimension, bool only_regular) {
    const model *source = state->source;
    poly_list chosen;
    bool may_choose = !only_regular && has_generic_data(state) && !source->has_map &&
                      source->definitions.length == 0 &&
                      state->stated.length > state->run->space.n - dimension;
    return may_choose &&
                   choose_spanning_equations(&chosen, whole_variety(state), dimension, state->run)
               ? chosen
               : combine(state, dimension);
}

static bool append_random_minor(poly_list *factors, const counter *state,
                                const poly_list *multiplied) {
    trial *run = state->run;
    minor_choice choice = {multiplied, NULL, run->space.characteristic - 1, &run->state};
    return append_regularity_factors(factors, state->source, choice, &run->space);
}

/* The same without the map: it vanishes at every singular point. */
static bool append_smoothness_minor(poly_list *factors, const counter *state,
                                    const poly_list *multiplied) {
    model unmapped = *state->source;
    unmapped.has_map = false;
    unmapped.images = (poly_list){0};
    for (slong j = 0; j < unmapped.problem->stated_count; j++)
        fmpq_mpoly_gen(poly_list_append(&unmapped.images, unmapped.ring), j, unmapped.ring);
    const bool is_nonzero = append_random_minor(
        factors, &(counter){.source = &unmapped, .run = state->run}, multiplied);
    poly_list_clear(&unmapped.images, unmapped.ring);
    return is_nonzero;
}

/* Refuses a map that has infinite fibres on any reduced component of this dimension. */
static void check_components(counter *state, slong dimension, bool has_larger) {
    const model *source = state->source;
    poly_list multiplied = combine(state, dimension), ramified = {0};
    poly_list equations = poly_list_joined(&state->equations, NULL, source->ring);
    poly_list nonzero = poly_list_joined(&source->excluded, NULL, source->ring);
    if (append_random_minor(&ramified, state, &multiplied))
        poly_list_product(poly_list_append(&equations, source->ring), &ramified, source->ring);
    if (has_larger)
        append_smoothness_minor(&nonzero, state, &multiplied);
    algebra_answer contracted;
    solve_section(&contracted, (witness_task){&equations, &nonzero, source->problem->stated_count},
                  dimension, 0, state->run);
    if (contracted.dimension >= 0)
        refuse_infinite_fibres(state);
    algebra_answer_clear(&contracted);
    poly_list_clear(&multiplied, source->ring), poly_list_clear(&ramified, source->ring);
    poly_list_clear(&equations, source->ring), poly_list_clear(&nonzero, source->ring);
}

/* Generic critical points avoid the zeros of any minor, so a short one will do, unless it may
 * vanish on another component. */
static void exclude_ramification(poly_list *nonzero, counter *state, const poly_list *multiplied) {
    const model *source = state->source;
    if (source->equations.length == 0 && state->point != NULL) {
        slong before = nonzero->length;
        if (!append_regularity_factors(
                nonzero, source, (minor_choice){.multiplied = multiplied, .point = state->point},
                &state->run->space))
            refuse_infinite_fibres(state);
        if (has_generic_data(state) || nonzero->length == before)
            return;
        while (nonzero->length > before)
            poly_list_pop(nonzero, source->ring);
    }
    if (!append_random_minor(nonzero, state, multiplied))
        refuse_infinite_fibres(state);
}

static void count_in_image(algebra_answer *critical, counter *state, bool from_points) {
    slong distinct = critical->distinct;
    if (from_points && critical->points.present)
        critical->distinct = count_images(state->source, &critical->points, state->run);
    else if (state->result->map_degree > 0)
        critical->distinct /= state->result->map_degree;
    fmpz_mul_si(critical->degree, critical->degree, critical->distinct);
    fmpz_cdiv_q_si(critical->degree, critical->degree, distinct);
}

/* On the components of this dimension. The singular points are removed only if they may matter. */
static void count_on_components(algebra_answer *critical, counter *state, slong dimension,
                                bool only_regular) {
    const model *source = state->source;
    poly_list multiplied = choose_multiplied(state, dimension, only_regular);
    poly_list nonzero = model_stated_exclusions(source);
    if (source->has_map)
        exclude_ramification(&nonzero, state, &multiplied);
    else if (only_regular)
        append_random_minor(&nonzero, state, &multiplied);
    bool from_points =
        source->has_map && (source->equations.length > 0 || !has_generic_data(state));
    lagrange_task task = {&state->function, &state->equations, &multiplied, &nonzero,
                          source->problem};
    if (from_points || !count_on_cone(critical, source, &nonzero, state->run))
        solve_lagrange(critical, &task, OUTPUT_COUNT | (from_points ? OUTPUT_PARAMETRIZATION : 0),
                       &state->run->space);
    if (source->has_map && critical->dimension == 0)
        count_in_image(critical, state, from_points);
    poly_list_clear(&multiplied, source->ring);
    poly_list_clear(&nonzero, source->ring);
    if (critical->dimension > 0 && !only_regular && !source->has_map) {
        algebra_answer_clear(critical);
        count_on_components(critical, state, dimension, true);
    }
}

/* The greatest dimension below this one of a reduced component, where the rank is higher. */
static slong next_dimension(counter *state, slong dimension) {
    const model *source = state->source;
    if (dimension == 0 || state->run->space.n - dimension == state->equations.length)
        return -1;
    poly_list multiplied = combine(state, dimension - 1);
    poly_list nonzero = poly_list_joined(&source->excluded, NULL, source->ring);
    slong next = -1;
    if (append_smoothness_minor(&nonzero, state, &multiplied)) {
        algebra_answer rest;
        solve_in_ring(&rest, source->ring,
                      (variety_definition){.equations = &state->equations, .nonzero = &nonzero},
                      &state->run->space);
        next = rest.dimension;
        algebra_answer_clear(&rest);
    }
    poly_list_clear(&multiplied, source->ring);
    poly_list_clear(&nonzero, source->ring);
    return next;
}

static void add_smaller_components(counter *state, slong dimension) {
    geometry *space = &state->run->space;
    algebra_answer *total = &state->result->critical;
    while (total->dimension <= 0) {
        bounded_attempt attempt;
        trial_attempt_begin(&attempt, state->run, SMALLER_COMPONENTS_WORK);
        const slong above = dimension;
        dimension = next_dimension(state, above);
        ASSERT(dimension < above);
        if (!attempt_end(&attempt, space))
            state->result->doubt =
                "The count was made modulo a random prime, on the model's largest components. A "
                "search for smaller ones was given up as too costly; `certify` completes it.";
        if (dimension < 0)
            return;
        state->result->is_mixed = true;
        if (state->source->has_map)
            check_components(state, dimension, true);
        algebra_answer part;
        count_on_components(&part, state, dimension, true);
        total->dimension = FLINT_MAX(total->dimension, part.dimension);
        total->distinct = part.dimension > 0 ? -1 : total->distinct + part.distinct;
        if (part.dimension > 0)
            fmpz_zero(total->degree);
        fmpz_add(total->degree, total->degree, part.degree);
        algebra_answer_clear(&part);
    }
}

static witness study_variety(const counter *state) {
    if (state->source->equations.length == 0)
        return (witness){state->source->problem->stated_count, true, true};
    return find_witness(whole_variety(state), state->run);
}

static void study_map(counter *state, witness found) {
    if (state->source->equations.length > 0 && found.is_reduced && found.dimension > 0)
        check_components(state, found.dimension, false);
    state->point = random_point(whole_variety(state), found.dimension, state->run);
    if (state->point != NULL)
        state->result->map_degree =
            fibre_size(state->source, &state->equations, state->point, state->run);
    if (state->result->map_degree < 0)
        refuse_infinite_fibres(state);
}

static void count_points(counter *state) {
    generic_count *result = state->result;
    witness found = study_variety(state);
    if (found.dimension < 0) {
        algebra_answer_init(&result->critical, state->run->space.n);
        result->critical.dimension = -1;
        result->critical.distinct = 0;
        return;
    }
    if (!found.is_reduced)
        refuse_higher_order(state);
    if (state->source->has_map)
        study_map(state, found);
    count_on_components(&result->critical, state, found.dimension, false);
    if (found.is_unmixed)
        return;
    add_smaller_components(state, found.dimension);
    if (result->doubt == NULL &&
        has_multiple_component(result, &state->equations, &state->source->excluded,
                               SMALLER_COMPONENTS_WORK, state->run))
        refuse_higher_order(state);
}

static void choose_function(counter *state) {
    const problem_model *stated = &state->source->problem->model;
    const slong length = state->source->images.length;
    fmpq *generic = _fmpq_vec_init(length);
    for (slong i = 0; i < length; i++)
        fmpq_set_ui(generic + i, trial_draw(state->run), 1);
    model_potential(&state->function, state->source, stated->data != NULL ? stated->data : generic);
    _fmpq_vec_clear(generic, length);
}

static void counter_init(counter *state, generic_count *result, const model *source, trial *run) {
    *state = (counter){.source = source, .run = run, .result = result};
    state->stated = poly_list_joined(&source->equations, NULL, source->ring);
    trial_fix_parameters(&state->stated, source->problem, run);
    state->equations = poly_list_joined(&state->stated, &source->definitions, source->ring);
    choose_function(state);
}

static void counter_clear(counter *state) {
    if (state->point != NULL)
        _fmpq_vec_clear(state->point, state->run->space.n);
    potential_clear(&state->function);
    poly_list_clear(&state->stated, state->source->ring);
    poly_list_clear(&state->equations, state->source->ring);
}

static void count_by_multipliers(generic_count *result, const void *source, trial *run) {
    counter state;
    counter_init(&state, result, source, run);
    count_points(&state);
    counter_clear(&state);
}

static void count_once(generic_count *result, const void *source, trial *run) {
    race_counts(result, count_on_orbits, (generic_count_task){count_by_multipliers, source}, run);
}

bool check_map(const model *source, const solver_environment *environment, critd_error *error) {
    if (!source->has_map)
        return true;
    trial run;
    trial_init(&run, source->problem, environment);
    counter state;
    generic_count unused = {0};
    counter_init(&state, &unused, source, &run);
    study_map(&state, study_variety(&state));
    counter_clear(&state);
    bool is_finite = !run.space.failed;
    if (!is_finite)
        *error = run.space.error;
    trial_clear(&run);
    return is_finite;
}

bool find_model_degree(generic_count *result, const model *source,
                       const solver_environment *environment, critd_error *error) {
    return count_generically(result, source->problem, (generic_count_task){count_once, source},
                             environment, error);
}
