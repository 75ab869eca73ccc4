#include "solver/algebra/modular_basis.h"

#include "solver/base/memory.h"
#include "solver/groebner/hilbert.h"
#include "solver/groebner/macaulay.h"
#include "solver/ideal/deferral.h"
#include "solver/ideal/saturate.h"

enum {
    SATURATION_BITS = 48, /* of confidence, when polynomials are replaced by combinations */
    FEW_POLYNOMIALS = 12, /* over GF(p), so few are all used, which is a proof */
};

static void begin(modular_basis *result, size_t variables, residue p) {
    *result = (modular_basis){0};
    fmpz_poly_init(result->series);
    basis_init(&result->basis, variables, ORDER_GREVLEX, p);
}

static bool complete_plain_ideal(modular_basis *result, basis_request request, critd_error *error) {
    const ideal_definition *ideal = request.ideal;
    f4_options options = {.forecast = ideal->series_is_forecast ? ideal->generic_series : NULL,
                          .trace = request.record ? &result->trace : NULL,
                          .observed = request.observed,
                          .environment = request.environment,
                          .may_sample = !request.record};
    if (request.options->algorithm == ALGORITHM_MACAULAY)
        return macaulay_complete(&result->basis, &ideal->generators, ideal->system->ring, options,
                                 error);
    options.deferred = place_or_defer(&result->basis, &result->layout, ideal);
    f4_outcome outcome = f4_complete(&result->basis, options, error);
    flint_free(options.deferred.blocks);
    result->as_forecast = outcome == F4_AS_FORECAST;
    result->has_trace = request.record;
    return outcome != F4_FAILED;
}

/* Over Q one is enough: each prime draws its own, and the primes must agree. */
static slong combinations_to_use(basis_request request, residue p) {
    if (request.ideal->system->characteristic == 0)
        return 1;
    if (request.options->certify || request.ideal->singular_minors.length <= FEW_POLYNOMIALS)
        return 0;
    return 1 + SATURATION_BITS / ((slong)FLINT_BIT_COUNT(p) - 1);
}

static bool apply_saturations(modular_basis *result, basis_request request, critd_error *error) {
    const critical_system *system = request.ideal->system;
    saturation how = {.ring = system->ring,
                      .combinations = combinations_to_use(request, result->basis.mod.p),
                      .f4 = {.observed = request.observed, .environment = request.environment}};
    bool done = true;
    for (slong i = 0; done && i < system->nonzero.length; i++)
        done = saturate(&result->basis,
                        &(poly_list){.items = system->nonzero.items + i, .length = 1}, &how, error);
    if (done && system->exclude_singular)
        done = saturate(&result->basis, &request.ideal->singular_minors, &how, error);
    result->saturated = how.touched;
    result->randomised = how.randomised;
    result->as_forecast &= !how.touched;
    result->has_trace &= !how.touched;
    return done;
}

bool modular_basis_find(modular_basis *result, basis_request request, residue p,
                        critd_error *error) {
    begin(result, fmpq_mpoly_ctx_nvars(request.ideal->system->ring), p);
    if (!complete_plain_ideal(result, request, error) || !apply_saturations(result, request, error))
        return false;
    if (result->as_forecast) {
        fmpz_poly_set(result->series, request.ideal->generic_series);
        result->dimension = fmpz_poly_is_zero(result->series) ? -1 : 0;
    } else {
        result->dimension = hilbert_series(result->series, &result->basis);
    }
    return true;
}

static void fill_form(groebner_basis *basis, const modular_basis *reference) {
    const poly_block *block = basis->blocks + reference->form_block;
    for (size_t v = 0; v < block->width; v++)
        block->coefficients[v] =
            residue_of(v + 1 < block->width ? reference->adjoined_form[v] : -1, basis->mod.p);
}

bool modular_basis_adjoin(modular_basis *result, basis_request request, const slong *form,
                          residue p, critd_error *error) {
    size_t known = fmpq_mpoly_ctx_nvars(request.ideal->system->ring);
    begin(result, known + 1, p);
    result->adjoined_form = array_copy(form, known, sizeof *form);
    monomial variables[known + 1];
    for (size_t v = 0; v <= known; v++)
        variables[v] = monomial_of_variable(result->basis.table, v);
    result->form_block = basis_add_block(&result->basis, NULL, 1, variables, known + 1);
    fill_form(&result->basis, result);
    return complete_plain_ideal(result, request, error);
}

bool modular_basis_replay(modular_basis *result, const modular_basis *reference,
                          const ideal_definition *ideal, residue p) {
    *result = (modular_basis){.dimension = reference->dimension};
    fmpz_poly_init(result->series);
    if (reference->saturation != NULL) {
        result->saturated = true;
        return saturation_trace_replay(&result->basis, reference->saturation, ideal, p);
    }
    basis_init_like(&result->basis, &reference->basis, p);
    layout_fill(&result->basis, &reference->layout, &ideal->generators);
    if (reference->adjoined_form != NULL)
        fill_form(&result->basis, reference);
    return trace_replay(&result->basis, &reference->trace);
}

void modular_basis_clear(modular_basis *result) {
    saturation_trace_free(result->saturation);
    flint_free(result->adjoined_form);
    layout_clear(&result->layout);
    trace_clear(&result->trace);
    fmpz_poly_clear(result->series);
    basis_clear(&result->basis);
    *result = (modular_basis){0};
}
