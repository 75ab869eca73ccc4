#include "solver/algebra/modular.h"

#include "solver/base/clock.h"
#include "solver/base/memory.h"
#include "solver/fglm/forms.h"
#include "solver/fglm/lex.h"
#include "solver/groebner/hilbert.h"
#include "solver/groebner/macaulay.h"
#include "solver/groebner/terms.h"
#include "solver/ideal/saturate.h"

enum {
    MAX_QUOTIENT_SIZE = 1 << 22,
    SATURATION_BITS = 48, /* of confidence, when polynomials are replaced by combinations */
    FEW_POLYNOMIALS = 12, /* over GF(p), so few are all used, which is a proof */
    POINT_OUTPUTS = OUTPUT_COUNT | OUTPUT_PARAMETRIZATION,
};

static bool over_rationals(modular_request request) {
    return request.ideal->system->characteristic == 0;
}

static size_t variable_count(modular_request request) {
    return fmpq_mpoly_ctx_nvars(request.ideal->system->ring);
}

static bool complete_plain_ideal(modular_solution *solution, modular_request request,
                                 critd_error *error) {
    const ideal_definition *ideal = request.ideal;
    f4_options options = {.forecast = ideal->has_generic_series ? ideal->generic_series : NULL,
                          .trace = request.record ? &solution->trace : NULL,
                          .observed = request.observed,
                          .environment = request.environment};
    if (request.options->algorithm == ALGORITHM_MACAULAY)
        return macaulay_complete(&solution->basis, &ideal->generators, ideal->system->ring, options,
                                 error);
    layout_place(&solution->layout, &solution->basis, &ideal->generators, ideal->system->ring);
    if (ideal->dense.rows > 0)
        jacobian_add_dense_minors(&solution->basis, &ideal->dense);
    f4_outcome outcome = f4_complete(&solution->basis, options, error);
    solution->as_forecast = outcome == F4_AS_FORECAST;
    solution->has_trace = request.record;
    return outcome != F4_FAILED;
}

/* Over Q one is enough: each prime draws its own, and the primes must agree. */
static slong combinations_to_use(modular_request request, residue p) {
    if (over_rationals(request))
        return 1;
    if (request.options->certify || request.ideal->singular_minors.length <= FEW_POLYNOMIALS)
        return 0;
    return 1 + SATURATION_BITS / ((slong)FLINT_BIT_COUNT(p) - 1);
}

static bool apply_saturations(modular_solution *solution, modular_request request,
                              critd_error *error) {
    const critical_system *system = request.ideal->system;
    saturation how = {.ring = system->ring,
                      .combinations = combinations_to_use(request, solution->basis.mod.p),
                      .f4 = {.observed = request.observed, .environment = request.environment}};
    bool done = true;
    for (slong i = 0; done && i < system->nonzero.length; i++)
        done =
            saturate(&solution->basis, &(poly_list){system->nonzero.items + i, 1, 1}, &how, error);
    if (done && system->exclude_singular)
        done = saturate(&solution->basis, &request.ideal->singular_minors, &how, error);
    solution->randomised = how.randomised;
    solution->as_forecast &= !how.touched;
    solution->has_trace &= !how.touched;
    return done;
}

static bool find_basis(modular_solution *solution, modular_request request, residue p,
                       critd_error *error) {
    basis_init(&solution->basis, variable_count(request), ORDER_GREVLEX, p);
    if (!complete_plain_ideal(solution, request, error) ||
        !apply_saturations(solution, request, error))
        return false;
    if (solution->as_forecast) {
        fmpz_poly_set(solution->series, request.ideal->generic_series);
        solution->dimension = fmpz_poly_is_zero(solution->series) ? -1 : 0;
    } else {
        solution->dimension = hilbert_series(solution->series, &solution->basis);
    }
    return true;
}

static bool refuse_prime(critd_error *error) {
    return error_set(error, "unlucky_prime", "A prime does not behave like the first.");
}

static bool replay_basis(modular_solution *solution, modular_request request, residue p,
                         critd_error *error) {
    const modular_solution *model = request.model;
    solution->dimension = model->dimension;
    basis_init_like(&solution->basis, &model->basis, p);
    layout_fill(&solution->basis, &model->layout, &request.ideal->generators);
    return trace_replay(&solution->basis, &model->trace) || refuse_prime(error);
}

static points_purpose purpose_of(modular_request request, size_t size) {
    bool bonus = request.options->outputs_by_default && size <= DEFAULT_PARAMETRIZATION_SIZE;
    if ((request.outputs & OUTPUT_PARAMETRIZATION) == 0 && !bonus)
        return POINTS_COUNTED;
    return over_rationals(request) ? POINTS_FOR_LIFTING : POINTS_FOR_GF_P;
}

static void plan_form(multiplication_plan *plan, modular_solution *solution,
                      modular_request request, uint32_t number) {
    slong *form = array_new(variable_count(request), sizeof *form);
    form_numbered(form, variable_count(request), number, request.ideal->system->characteristic);
    multiplication_plan_init(plan, &solution->basis, &solution->stairs, form);
    flint_free(form);
}

static bool check_quotient_size(const modular_solution *solution, critd_error *error) {
    fmpz_t degree;
    fmpz_init_set_ui(degree, 1);
    fmpz_poly_evaluate_fmpz(degree, solution->series, degree);
    double size = fmpz_get_d(degree);
    fmpz_clear(degree);
    return size <= MAX_QUOTIENT_SIZE ||
           error_set(error, "too_large",
                     "There are %.15g critical points with multiplicity, and the limit is %d. Ask "
                     "for the outputs [\"grevlex_basis\"] alone.",
                     size, MAX_QUOTIENT_SIZE);
}

static bool solve_quotient(modular_solution *solution, modular_request request,
                           critd_error *error) {
    groebner_basis *basis = &solution->basis;
    bool wants_lex = request.outputs & OUTPUT_LEX_BASIS;
    uint32_t number = request.model != NULL && !wants_lex ? request.model->points.form : 0;
    multiplication_plan *plan =
        number == 0 ? &solution->by_last_variable : &solution->by_other_form;
    staircase_init(&solution->stairs, basis);
    plan_form(plan, solution, request, number);
    krylov_form first;
    krylov_solve(&first, multiplication_matrix(plan, basis), &basis->mod,
                 (krylov_options){request.outputs & POINT_OUTPUTS, request.environment});
    solution->shape_position = number == 0 && first.cyclic;
    if (wants_lex && first.cyclic)
        lex_from_shape(&solution->lex, &first);
    else if (wants_lex)
        lex_from_quotient(&solution->lex, basis, &solution->stairs);
    points_request ask = {basis, &solution->stairs, purpose_of(request, plan->shape.size), number};
    bool done = (request.outputs & POINT_OUTPUTS) == 0 ||
                points_find(&solution->points, &first, ask, error);
    krylov_form_clear(&first);
    if (solution->has_trace && solution->points.cyclic && solution->points.form > 0)
        plan_form(&solution->by_other_form, solution, request, solution->points.form);
    return done;
}

/* A replay is asked for the lex basis or for the points, never both. */
static bool replay_quotient(modular_solution *solution, modular_request request,
                            critd_error *error) {
    const modular_solution *model = request.model;
    bool wants_lex = request.outputs & OUTPUT_LEX_BASIS;
    if (wants_lex ? !model->shape_position : !model->points.cyclic) {
        groebner_basis replayed = solution->basis;
        basis_init_copy(&solution->basis, &replayed);
        basis_clear(&replayed);
        return solve_quotient(solution, request, error);
    }
    bool by_last = wants_lex || model->points.form == 0;
    const multiplication_plan *plan = by_last ? &model->by_last_variable : &model->by_other_form;
    krylov_form form;
    krylov_solve(&form, multiplication_matrix(plan, &solution->basis), &solution->basis.mod,
                 (krylov_options){0});
    bool cyclic = form.cyclic;
    if (cyclic && wants_lex) {
        lex_from_shape(&solution->lex, &form);
    } else if (cyclic) {
        bool radical = (size_t)model->points.distinct == plan->shape.size;
        points_from_cyclic(&solution->points, &form, radical, &solution->basis.mod);
        solution->points.form = model->points.form;
    }
    krylov_form_clear(&form);
    return cyclic || refuse_prime(error);
}

static void write_grevlex(integer_basis *grevlex, const groebner_basis *basis) {
    integer_basis_init(grevlex, (slong)basis->table->variables, ORD_DEGREVLEX);
    for (size_t e = 0; e < basis->count; e++)
        basis_element_to_poly(integer_basis_append(grevlex), basis, e, grevlex->ring);
}

static bool write_outputs(modular_solution *solution, modular_request request, bool replaying,
                          critd_error *error) {
    bool wants_lex = request.outputs & OUTPUT_LEX_BASIS;
    if ((request.outputs & OUTPUT_GREVLEX_BASIS) || (wants_lex && solution->dimension > 0))
        write_grevlex(&solution->grevlex, &solution->basis);
    if (solution->dimension > 0)
        return true;
    if (wants_lex)
        integer_basis_init(&solution->lex, (slong)variable_count(request), ORD_LEX);
    if (solution->dimension < 0) {
        if (wants_lex)
            fmpz_mpoly_one(integer_basis_append(&solution->lex), solution->lex.ring);
        solution->points.distinct = 0;
        return true;
    }
    if (!wants_lex && (request.outputs & POINT_OUTPUTS) == 0)
        return true;
    if (replaying)
        return replay_quotient(solution, request, error);
    return check_quotient_size(solution, error) && solve_quotient(solution, request, error);
}

bool modular_solve(modular_solution *solution, modular_request request, residue p,
                   critd_error *error) {
    *solution = (modular_solution){0};
    fmpz_poly_init(solution->series);
    double started = clock_seconds();
    bool replaying = request.replay && request.model->has_trace;
    bool done = (replaying ? replay_basis : find_basis)(solution, request, p, error);
    points_init(&solution->points, &solution->basis.mod);
    double basis_found = clock_seconds();
    done = done && write_outputs(solution, request, replaying, error);
    if (request.observed != NULL) {
        request.observed->seconds.grevlex += basis_found - started;
        request.observed->seconds.fglm += clock_seconds() - basis_found;
    }
    return done;
}

void modular_solution_clear(modular_solution *solution) {
    multiplication_plan_clear(&solution->by_last_variable);
    multiplication_plan_clear(&solution->by_other_form);
    staircase_clear(&solution->stairs);
    layout_clear(&solution->layout);
    trace_clear(&solution->trace);
    integer_basis_clear(&solution->grevlex);
    integer_basis_clear(&solution->lex);
    points_clear(&solution->points);
    fmpz_poly_clear(solution->series);
    basis_clear(&solution->basis);
}
