/* A likelihood that stays above a level keeps each observed probability away from 0, and so bounds
 * their ratios. If every factor of the map is a product of powers of those, as in a log-linear
 * model, the factors are bounded and stay away from 0 too. */
#include "solver/model/escape.h"

#include "solver/bounds/compactness.h"
#include "solver/poly/poly_sets.h"

static bool has_all_counts(const model *source) {
    for (slong i = 0; i < source->images.length; i++)
        if (fmpq_is_zero(source->problem->model.data + i))
            return false;
    return true;
}

static slong multiplicity(const fmpq_mpoly_t factor, const fmpq_mpoly_t poly,
                          const fmpq_mpoly_ctx_t ring) {
    fmpq_mpoly_t rest;
    fmpq_mpoly_init(rest, ring);
    fmpq_mpoly_set(rest, poly, ring);
    slong count = 0;
    while (fmpq_mpoly_divides(rest, rest, factor, ring))
        count++;
    fmpq_mpoly_clear(rest, ring);
    return count;
}

static bool ratios_give_factors(const poly_list *factors, const model *source) {
    const poly_list *images = &source->images;
    fmpz_mat_t exponents;
    fmpz_mat_init(exponents, images->length, factors->length + 1);
    for (slong i = 0; i < images->length; i++) {
        for (slong k = 0; k < factors->length; k++)
            fmpz_set_si(fmpz_mat_entry(exponents, i, k),
                        multiplicity(factors->items + k, images->items + i, source->ring));
        fmpz_one(fmpz_mat_entry(exponents, i, factors->length));
    }
    bool has_full_rank = fmpz_mat_rank(exponents) == factors->length + 1;
    fmpz_mat_clear(exponents);
    return has_full_rank;
}

static bool factors_bound_variables(const poly_list *factors, const model *source) {
    const slong n = fmpq_mpoly_ctx_nvars(source->ring);
    critd_problem box;
    problem_init(&box, source->problem->variables, n, 0);
    for (slong k = 0; k < factors->length; k++)
        fmpq_mpoly_set(problem_add_constraint(&box, false), factors->items + k, box.ring);
    bool is_bounded = sublevel_sets_are_bounded(&box, 0, true);
    problem_clear(&box);
    return is_bounded;
}

static escape_routes likelihood_routes(const model *source) {
    poly_list factors = {0};
    for (slong i = 0; i < source->images.length; i++)
        poly_list_add_factors(&factors, source->images.items + i, source->ring);
    const bool is_observed = has_all_counts(source);
    const bool is_log_linear =
        is_observed && source->has_map && ratios_give_factors(&factors, source);
    escape_routes routes = {
        .to_infinity = !is_log_linear || !factors_bound_variables(&factors, source),
        .to_boundary =
            !is_observed || (!is_log_linear && !fmpq_mpoly_is_fmpq(source->total, source->ring))};
    poly_list_clear(&factors, source->ring);
    return routes;
}

escape_routes find_escape_routes(const fit *task, bool is_bounded) {
    const model *source = task->source;
    const critd_problem *stated = source->problem;
    escape_routes routes =
        source->is_likelihood
            ? likelihood_routes(source)
            : (escape_routes){!sublevel_sets_are_bounded(&task->problem, 1, true), false};
    /* A root is bounded with its argument. */
    bool has_poles = source->definitions.length > 0;
    routes.to_infinity &= !is_bounded && (source->has_map || has_poles);
    routes.to_boundary |= source->stated_excluded > 0;
    for (slong i = 0; i < stated->constraints.length; i++)
        routes.to_boundary |= stated->details[i].is_strict;
    return routes;
}
