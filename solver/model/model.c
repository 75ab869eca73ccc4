#include "solver/model/model.h"

#include <stdio.h>

#include "solver/points/objective.h"
#include "solver/poly/modulo.h"
#include "solver/poly/poly_sets.h"
#include "solver/sample/semialgebraic.h"

/* A model is factored over Q, whatever its field. */
static fmpq_mpoly_struct *lift(fmpq_mpoly_t poly, const model *source) {
    if (source->problem->characteristic != 0)
        poly_centre_modulo(poly, source->problem->characteristic, source->ring);
    return poly;
}

static void list_definitions(model *source) {
    for (slong j = 0; j < fmpq_mpoly_ctx_nvars(source->ring); j++) {
        const fmpq_mpoly_struct *divisor = reciprocal_of(source->problem, j);
        if (divisor == NULL)
            continue;
        fmpq_mpoly_struct *definition = poly_list_append(&source->definitions, source->ring);
        fmpq_mpoly_gen(definition, j, source->ring);
        fmpq_mpoly_mul(definition, definition, divisor, source->ring);
        fmpq_mpoly_sub_si(definition, definition, 1, source->ring);
        lift(definition, source);
    }
}

void simplex_equation(fmpq_mpoly_t equation, const model *source) {
    fmpq_mpoly_set_si(equation, -1, source->ring);
    for (slong i = 0; i < source->images.length; i++)
        fmpq_mpoly_add(equation, equation, source->images.items + i, source->ring);
}

static void list_equations(model *source) {
    const critd_problem *problem = source->problem;
    semialgebraic_set set = {0};
    fmpq_mpoly_t poly;
    fmpq_mpoly_init(poly, source->ring);
    for (slong i = 0; i < problem->constraints.length; i++) {
        fmpq_mpoly_set(poly, problem->constraints.items + i, source->ring);
        if (problem->is_inequality[i] || fmpq_mpoly_is_zero(poly, source->ring) ||
            poly_list_has_associate(&source->definitions, lift(poly, source), source->ring))
            continue;
        if (problem->characteristic != 0 && !poly_has_squarefree_lead(poly, source->ring))
            poly_squarefree_modulo(poly, problem->characteristic, source->ring);
        set_add_equation(&set, lift(poly, source), source->ring);
    }
    if (source->is_likelihood && !source->has_map) {
        simplex_equation(poly_list_append(&set.equations, source->ring), source);
    }
    for (slong i = 0; i < problem->nonzero.length; i++) {
        fmpq_mpoly_set(poly, problem->nonzero.items + i, source->ring);
        set_add_nonzero(&set, lift(poly, source), source->ring);
    }
    fmpq_mpoly_clear(poly, source->ring);
    source->equations = set.equations;
    source->excluded = set.open_factors;
    source->stated_excluded = source->excluded.length;
}

static bool exclude_zero_probabilities(model *source, critd_error *error) {
    for (slong i = 0; i <= source->images.length; i++) {
        bool is_total = i == source->images.length;
        const fmpq_mpoly_struct *poly = is_total ? source->total : source->images.items + i;
        if (!fmpq_mpoly_is_zero(poly, source->ring)) {
            poly_list_add_factors(&source->excluded, poly, source->ring);
            continue;
        }
        error_set(
            error, "invalid_value",
            is_total
                ? "The expressions of `map` add up to 0, so they cannot be scaled to probabilities."
                : "An expression of `map` is 0, and a likelihood needs positive probabilities. "
                  "Leave it out, with its count.");
        snprintf(error->pointer, sizeof error->pointer, is_total ? "/map" : "/map/%ld", (long)i);
        return false;
    }
    return true;
}

bool model_init(model *source, const critd_problem *problem, critd_error *error) {
    *source = (model){.problem = problem,
                      .ring = problem->ring,
                      .is_likelihood = problem->model.kind == MODEL_LIKELIHOOD,
                      .has_map = problem->model.map.length > 0};
    fmpq_mpoly_init(source->total, source->ring);
    list_definitions(source);
    list_model_images(&source->images, source->total, problem);
    for (slong i = 0; i < source->images.length; i++)
        lift(source->images.items + i, source);
    lift(source->total, source);
    list_equations(source);
    return !source->is_likelihood || exclude_zero_probabilities(source, error);
}

void model_clear(model *source) {
    poly_list_clear(&source->equations, source->ring);
    poly_list_clear(&source->definitions, source->ring);
    poly_list_clear(&source->images, source->ring);
    poly_list_clear(&source->excluded, source->ring);
    fmpq_mpoly_clear(source->total, source->ring);
}

poly_list model_stated_exclusions(const model *source) {
    return poly_list_joined(
        &(poly_list){.items = source->excluded.items, .length = source->stated_excluded}, NULL,
        source->ring);
}

static void add_squared_distance(potential *function, const model *source, const fmpq *data) {
    fmpq_mpoly_t square;
    fmpq_mpoly_init(square, source->ring);
    for (slong i = 0; i < source->images.length; i++) {
        fmpq_mpoly_sub_fmpq(square, source->images.items + i, data + i, source->ring);
        fmpq_mpoly_mul(square, square, square, source->ring);
        fmpq_mpoly_add(function->polynomial, function->polynomial, square, source->ring);
    }
    fmpq_mpoly_clear(square, source->ring);
}

static void add_log_likelihood(potential *function, const model *source, const fmpq *data) {
    fmpq_t weight;
    fmpq_init(weight);
    for (slong i = 0; i < source->images.length; i++) {
        potential_add_logarithm(function, source->images.items + i, data + i);
        fmpq_sub(weight, weight, data + i);
    }
    potential_add_logarithm(function, source->total, weight);
    fmpq_clear(weight);
}

void model_potential(potential *function, const model *source, const fmpq *data) {
    potential_init(function, source->ring);
    if (source->is_likelihood)
        add_log_likelihood(function, source, data);
    else
        add_squared_distance(function, source, data);
}
