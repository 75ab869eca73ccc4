#include "solver/model/specialisation.h"

#include "solver/algebraic/residue.h"
#include "solver/base/memory.h"
#include "solver/base/mix.h"
#include "solver/poly/modulo.h"
#include "solver/poly/poly_sets.h"
#include "solver/sample/semialgebraic.h"

/* In the ring without the parameters. */
typedef struct {
    const critd_problem *problem;
    const ulong *parameters;
    nmod_t mod;
    fmpq_mpoly_ctx_t ring;
    trial run;
    fmpq_mpoly_t objective;
    semialgebraic_set set; /* its open factors are `nonzero` */
    nmod_poly_struct *values;
    bool is_unlucky;
} specialisation;

static void specialise(fmpq_mpoly_t image, const fmpq_mpoly_t poly, specialisation *at) {
    const critd_problem *problem = at->problem;
    ulong *exponents = array_new(fmpq_mpoly_ctx_nvars(problem->ring), sizeof *exponents);
    ulong *after_stated = exponents + problem->stated_count;
    ulong denominator = fmpz_fdiv_ui(fmpq_denref(poly->content), at->mod.n);
    at->is_unlucky |= denominator == 0;
    ulong content = nmod_div(fmpz_fdiv_ui(fmpq_numref(poly->content), at->mod.n),
                             FLINT_MAX(denominator, 1), at->mod);
    for (slong i = 0; i < poly->zpoly->length; i++) {
        ulong coefficient =
            nmod_mul(content, fmpz_fdiv_ui(poly->zpoly->coeffs + i, at->mod.n), at->mod);
        fmpq_mpoly_get_term_exp_ui(exponents, poly, i, problem->ring);
        for (slong k = 0; k < problem->parameter_count; k++)
            coefficient = nmod_mul(
                coefficient, nmod_pow_ui(at->parameters[k], after_stated[k], at->mod), at->mod);
        for (slong k = 0; k < problem->added_count; k++)
            after_stated[k] = after_stated[problem->parameter_count + k];
        fmpz_mpoly_push_term_ui_ui(image->zpoly, coefficient, exponents, at->ring->zctx);
    }
    fmpq_one(image->content);
    fmpq_mpoly_sort_terms(image, at->ring);
    fmpq_mpoly_combine_like_terms(image, at->ring);
    poly_reduce_modulo(image, at->mod.n, at->ring);
    flint_free(exponents);
}

static void specialisation_init(specialisation *at, const critd_problem *problem,
                                const ulong *parameters, trial *outer) {
    *at = (specialisation){.problem = problem, .parameters = parameters};
    nmod_init(&at->mod, outer->space.characteristic);
    fmpq_mpoly_ctx_init(at->ring, problem->stated_count + problem->added_count, ORD_DEGREVLEX);
    geometry_init_like(&at->run.space, at->ring, &outer->space);
    at->run.space.characteristic = at->mod.n;
    at->run.state = mix_next(&outer->state);
    fmpq_mpoly_init(at->objective, at->ring);
    specialise(at->objective, problem->objective, at);
    for (slong i = 0; i < problem->constraints.length; i++) {
        poly_list *list = problem->is_inequality[i] ? &at->set.nonnegative : &at->set.equations;
        if (!problem->details[i].is_strict)
            specialise(poly_list_append(list, at->ring), problem->constraints.items + i, at);
    }
    for (slong i = 0; i < problem->nonzero.length; i++)
        specialise(poly_list_append(&at->set.open_factors, at->ring), problem->nonzero.items + i,
                   at);
}

static void specialisation_end(specialisation *at, trial *outer) {
    set_clear(&at->set, &at->run.space);
    fmpq_mpoly_clear(at->objective, at->ring);
    trial_end(&at->run, &outer->space);
    fmpq_mpoly_ctx_clear(at->ring);
}

static variety_definition critical_ideal(const specialisation *at, const poly_list *equations) {
    return (variety_definition){.equations = equations,
                                .nonzero = &at->set.open_factors,
                                .objective = at->objective,
                                .exclude_singular = at->problem->options.exclude_singular};
}

static void count_once(generic_count *result, const void *context, trial *run) {
    const critd_problem *problem = context;
    ulong *parameters = array_new(problem->parameter_count, sizeof *parameters);
    for (slong k = 0; k < problem->parameter_count; k++)
        parameters[k] = trial_draw(run);
    specialisation at;
    specialisation_init(&at, problem, parameters, run);
    variety_definition definition = critical_ideal(&at, &at.set.equations);
    definition.outputs = OUTPUT_COUNT;
    variety_solve(&result->critical, &at.run.space, definition);
    specialisation_end(&at, run);
    flint_free(parameters);
}

bool count_with_parameters(generic_count *result, const critd_problem *problem,
                           const solver_environment *environment, critd_error *error) {
    return count_generically(result, problem, (generic_count_task){count_once, problem},
                             environment, error);
}

static void add_values_at(specialisation *at, const parametrization *points) {
    formula_graph *graph = &at->run.space.graph;
    nmod_poly_t more, common;
    nmod_poly_init_mod(more, at->mod);
    nmod_poly_init_mod(common, at->mod);
    residue_ring *ring =
        points->present ? residue_ring_new(at->mod.n, points->polynomial, points, graph) : NULL;
    if (ring != NULL &&
        residue_value_polynomial(more, ring, formula_polynomial(graph, at->objective))) {
        nmod_poly_gcd(common, more, at->values);
        nmod_poly_div(more, more, common);
        nmod_poly_mul(at->values, at->values, more);
    } else {
        at->is_unlucky = true;
    }
    residue_ring_free(ring);
    nmod_poly_clear(more);
    nmod_poly_clear(common);
}

static void add_values_on(specialisation *at, variety_definition definition);

/* The objective is constant on each component. A section gives its values on the largest ones, and
 * what is left outside those levels is smaller. */
static void add_values_on_infinite(specialisation *at, const variety *zeros) {
    poly_list section = poly_list_joined(&zeros->basis, NULL, at->ring);
    for (slong i = 0; i < zeros->dimension; i++)
        trial_append_hyperplane(&section, at->run.space.n, &at->run);
    add_values_on(at, (variety_definition){.equations = &section});
    fmpq_mpoly_t levels;
    fmpq_mpoly_init(levels, at->ring);
    for (slong i = nmod_poly_degree(at->values); i >= 0; i--) {
        fmpq_mpoly_mul(levels, levels, at->objective, at->ring);
        fmpq_mpoly_add_ui(levels, levels, at->values->coeffs[i], at->ring);
        poly_reduce_modulo(levels, at->mod.n, at->ring);
    }
    poly_list nonzero = poly_list_of(levels);
    if (!at->is_unlucky && !fmpq_mpoly_is_zero(levels, at->ring))
        add_values_on(at, (variety_definition){.equations = &zeros->basis, .nonzero = &nonzero});
    fmpq_mpoly_clear(levels, at->ring);
    poly_list_clear(&section, at->ring);
}

static void add_values_on(specialisation *at, variety_definition definition) {
    variety zeros;
    variety_init(&zeros, &at->run.space, definition);
    if (zeros.dimension == 0)
        add_values_at(at, &zeros.answer.points);
    else if (zeros.dimension > 0)
        add_values_on_infinite(at, &zeros);
    variety_clear(&zeros, &at->run.space);
}

static bool add_values_of_face(void *at, const face *found) {
    add_values_on(at, critical_ideal(at, found->equations));
    return true;
}

bool specialised_values(nmod_poly_t values, const critd_problem *problem, const ulong *parameters,
                        trial *run) {
    specialisation at;
    specialisation_init(&at, problem, parameters, run);
    at.values = values;
    nmod_poly_one(values);
    if (at.set.nonnegative.length == 0)
        add_values_on(&at, critical_ideal(&at, &at.set.equations));
    else
        set_visit_faces(&at.set, &at.run.space, add_values_of_face, &at);
    specialisation_end(&at, run);
    return !at.is_unlucky && !run->space.failed;
}
