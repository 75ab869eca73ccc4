#include "solver/algebra/form_search.h"

#include <string.h>

#include "solver/algebra/separation.h"
#include "solver/base/assertion.h"
#include "solver/fglm/confirmation.h"
#include "solver/fglm/forms.h"
#include "solver/fglm/univariate.h"

enum {
    DENSE_TRIES = 4,  /* before the general method */
    MANY_POINTS = 60, /* with fewer, a full matrix costs less than any way around it */
};

static points_purpose purpose_of(modular_request request, size_t size) {
    bool bonus = request.basis.options->outputs_by_default && size <= DEFAULT_PARAMETRIZATION_SIZE;
    if ((request.outputs & OUTPUT_PARAMETRIZATION) == 0 && !bonus)
        return POINTS_COUNTED;
    return request.basis.ideal->system->characteristic == 0 ? POINTS_FOR_LIFTING : POINTS_FOR_GF_P;
}

void plan_form(multiplication_plan *plan, modular_quotient *quotient, modular_request request,
               uint32_t number) {
    groebner_basis *basis = &quotient->grevlex.basis;
    slong form[basis->table->variables];
    form_numbered(form, basis->table->variables, number,
                  request.basis.ideal->system->characteristic);
    multiplication_plan_init(plan, basis, &quotient->stairs, form);
}

void drop_pivot(krylov_form *adjoined, const slong *form) {
    const size_t pivot = form_pivot(form, adjoined->extra_count--);
    nmod_poly_clear(adjoined->extras + pivot);
    memmove(adjoined->extras + pivot, adjoined->extras + pivot + 1,
            (adjoined->extra_count - pivot) * sizeof *adjoined->extras);
}

static size_t size_of(const modular_solution *solution) {
    return solution->ideal.stairs.monomials.count;
}

static size_t variables_of(const modular_solution *solution) {
    return solution->ideal.grevlex.basis.table->variables;
}

static bool may_adjoin(const modular_solution *solution, modular_request request) {
    return request.reference == NULL && !solution->ideal.grevlex.saturated &&
           request.basis.options->algorithm == ALGORITHM_F4;
}

static bool adjoin_form(modular_solution *solution, modular_request request, uint32_t number,
                        critd_error *error) {
    const residue p = solution->ideal.grevlex.basis.mod.p;
    modular_quotient *wider = &solution->with_form;
    slong form[variables_of(solution)];
    form_numbered(form, variables_of(solution), number,
                  purpose_of(request, size_of(solution)) == POINTS_FOR_LIFTING ? 0 : p);
    request.basis.observed = NULL;
    if (!modular_basis_adjoin(&wider->grevlex, request.basis, form, p, error))
        return false;
    staircase_init(&wider->stairs, &wider->grevlex.basis);
    plan_form(&wider->by_last_variable, wider, request, 0);
    return true;
}

/* Finds the points through one dense form as a new last variable, if that form is fit for them. */
static bool try_adjoined_form(modular_solution *solution, modular_request request, uint32_t number,
                              const krylov_form *last, critd_error *error) {
    const modulus *mod = &solution->ideal.grevlex.basis.mod;
    const points_purpose purpose = purpose_of(request, size_of(solution));
    modular_quotient *wider = &solution->with_form;
    if (!adjoin_form(solution, request, number, error))
        return false;
    krylov_form result;
    krylov_solve(&result, multiplication_matrix(&wider->by_last_variable, &wider->grevlex.basis),
                 mod, (krylov_options){true, request.basis.environment});
    confirm_by_substitution(&solution->ideal.grevlex.basis, &solution->ideal.stairs, &result,
                            request.basis.environment);
    ASSERT(wider->stairs.monomials.count == size_of(solution));
    bool done = true;
    if (purpose == POINTS_COUNTED) {
        points_request count = {&wider->grevlex.basis, &wider->stairs, purpose, 0,
                                request.basis.environment};
        done = points_find(&solution->points, &result, count, error);
    } else if (result.cyclic && univariate_root_count(result.minimal, mod) >
                                    univariate_root_count(last->minimal, mod)) {
        drop_pivot(&result, wider->grevlex.adjoined_form);
        points_from_cyclic(&solution->points, &result, false, mod);
        solution->points.form = number;
    }
    krylov_form_clear(&result);
    return done;
}

static bool is_squarefree(const krylov_form *form, const modulus *mod) {
    return univariate_root_count(form->minimal, mod) == nmod_poly_degree(form->minimal);
}

static void solve_form(krylov_form *result, modular_solution *solution, modular_request request,
                       uint32_t number) {
    groebner_basis *basis = &solution->ideal.grevlex.basis;
    multiplication_plan plan;
    plan_form(&plan, &solution->ideal, request, number);
    environment_affords(request.basis.environment, krylov_work(&plan, basis));
    krylov_solve(result, multiplication_matrix(&plan, basis), &basis->mod, (krylov_options){0});
    multiplication_plan_clear(&plan);
}

/* The first form that separates the points, given the dense one `found` that does. */
static uint32_t first_separating_form(const modular_solution *solution, const krylov_form *dense,
                                      uint32_t found) {
    const size_t variables = variables_of(solution), size = size_of(solution);
    slong known[variables], form[variables];
    form_numbered(known, variables, found, 0);
    for (uint32_t number = form_after(0, variables, size); number < FIRST_DENSE_FORM;
         number = form_after(number, variables, size)) {
        form_numbered(form, variables, number, 0);
        if (form_separates(form, dense, known, &solution->ideal.grevlex.basis.mod))
            return number;
    }
    return found;
}

/* The points that points_find gives over Q, if they are simple, without a change of order for each
 * sparse form. */
static void try_simple_points(modular_solution *solution, modular_request request) {
    const modulus *mod = &solution->ideal.grevlex.basis.mod;
    bool may_be_simple = true;
    for (uint32_t number = FIRST_DENSE_FORM;
         may_be_simple && !solution->points.separated && number < FIRST_DENSE_FORM + DENSE_TRIES;
         number++) {
        krylov_form form;
        solve_form(&form, solution, request, number);
        may_be_simple = is_squarefree(&form, mod);
        if (may_be_simple && form.cyclic) {
            solution->points.form = first_separating_form(solution, &form, number);
            if (solution->points.form != number) {
                krylov_form_clear(&form);
                solve_form(&form, solution, request, solution->points.form);
            }
            points_from_cyclic(&solution->points, &form, true, mod);
        }
        krylov_form_clear(&form);
    }
}

static double replay_work(const modular_quotient *quotient, const multiplication_plan *plan) {
    const modular_basis *grevlex = &quotient->grevlex;
    double work = krylov_work(plan, &grevlex->basis);
    for (size_t i = 0; i < grevlex->trace.count; i++) {
        const symbolic_matrix *step = &grevlex->trace.steps[i].symbolic;
        work += symbolic_matrix_work(step, &grevlex->basis, step->lanes);
    }
    return work;
}

/* Other primes multiply by the form in the basis as it is, or with the form adjoined. */
static bool plan_replays(modular_solution *solution, modular_request request, critd_error *error) {
    modular_quotient *wider = &solution->with_form;
    plan_form(&solution->by_form, &solution->ideal, request, solution->points.form);
    if (!may_adjoin(solution, request) || size_of(solution) < MANY_POINTS)
        return true;
    if (!adjoin_form(solution, request, solution->points.form, error))
        return false;
    if (replay_work(wider, &wider->by_last_variable) >
        replay_work(&solution->ideal, &solution->by_form))
        modular_quotient_clear(wider);
    return true;
}

/* Where many points share their last coordinate, as under a symmetry, multiplying by a dense form
 * takes a full matrix. A new basis with the form as its last variable is then much cheaper. */
bool search_forms(modular_solution *solution, modular_request request, krylov_form *first,
                  uint32_t first_number, critd_error *error) {
    modular_quotient *ideal = &solution->ideal;
    const size_t size = size_of(solution);
    const points_purpose purpose = purpose_of(request, size);
    const bool adjoin = may_adjoin(solution, request) && size > SPARSE_FORM_SIZE_LIMIT &&
                        8 * (size_t)nmod_poly_degree(first->minimal) < 7 * size;
    for (uint32_t i = 0; adjoin && i < DENSE_TRIES; i++) {
        if (!try_adjoined_form(solution, request, FIRST_DENSE_FORM + i, first, error))
            return false;
        if (solution->points.distinct >= 0)
            return true;
        modular_quotient_clear(&solution->with_form);
    }
    if (purpose == POINTS_FOR_LIFTING && first_number == 0 && !first->cyclic &&
        size >= MANY_POINTS && size <= SPARSE_FORM_SIZE_LIMIT &&
        is_squarefree(first, &ideal->grevlex.basis.mod))
        try_simple_points(solution, request);
    points_request ask = {&ideal->grevlex.basis, &ideal->stairs, purpose, first_number,
                          request.basis.environment};
    if (!solution->points.separated && !points_find(&solution->points, first, ask, error))
        return false;
    bool replays_form =
        ideal->grevlex.has_trace && solution->points.separated && solution->points.form > 0;
    return environment_spend(request.basis.environment, 0, error) &&
           (!replays_form || plan_replays(solution, request, error));
}
