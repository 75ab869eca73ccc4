#include "solver/algebra/modular.h"

#include "solver/algebra/form_search.h"
#include "solver/base/clock.h"
#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/fglm/confirmation.h"
#include "solver/fglm/lex.h"
#include "solver/groebner/hilbert.h"
#include "solver/groebner/terms.h"

enum {
    MAX_QUOTIENT_SIZE = 1 << 22,
    LARGE_QUOTIENT_SIZE = 2000,
    FEW_CHAINS = 200,
    TERM_COST = 200, /* of writing one, in multiplications */
    POINT_OUTPUTS = OUTPUT_COUNT | OUTPUT_PARAMETRIZATION,
};

void modular_quotient_clear(modular_quotient *quotient) {
    multiplication_plan_clear(&quotient->by_last_variable);
    staircase_clear(&quotient->stairs);
    modular_basis_clear(&quotient->grevlex);
}

static void run_krylov(krylov_form *result, chain_matrix matrix, const modulus *mod,
                       modular_request request) {
    krylov_solve(result, matrix, mod,
                 (krylov_options){request.outputs & POINT_OUTPUTS, request.basis.environment});
}

/* Charges the change of order beforehand. The series' greatest coefficient stands for the number of
 * chains. */
static bool admit_quotient(const modular_basis *grevlex, const solver_environment *environment,
                           critd_error *error) {
    fmpz_t number;
    fmpz_init(number);
    hilbert_degree(number, grevlex->series);
    double size = fmpz_get_d(number);
    fmpz_poly_height(number, grevlex->series);
    double chains = fmpz_get_d(number);
    fmpz_clear(number);
    if (size > MAX_QUOTIENT_SIZE)
        return error_set(error, "too_large",
                         "There are %.15g critical points with multiplicity, and the limit is %d. "
                         "Ask for the outputs [\"grevlex_basis\"] alone.",
                         size, MAX_QUOTIENT_SIZE);
    return environment_spend(environment, size * (2000 + 0.15 * chains * size), error);
}

/* A trace's replays borrow the monomials. */
static void drop_tails(modular_basis *grevlex) {
    for (size_t b = 0; b < grevlex->basis.block_count; b++) {
        poly_block *block = grevlex->basis.blocks + b;
        flint_free(block->coefficients);
        block->coefficients = NULL;
        if (!grevlex->has_trace) {
            flint_free(block->support);
            block->support = NULL;
        }
    }
}

static void take_tails(groebner_basis *basis, groebner_basis *equal) {
    for (size_t b = 0; b < basis->block_count; b++) {
        poly_block *block = basis->blocks + b, *source = equal->blocks + b;
        block->coefficients = source->coefficients;
        source->coefficients = NULL;
        if (block->support == NULL)
            block->support =
                monomials_import(basis->table, equal->table, source->support, block->width);
    }
}

/* A generic basis is not needed again once its matrix is read, and is as large as all the rest. So
 * it is dropped, and in the rare case that the form is not cyclic, computed again. */
static bool run_first_krylov(krylov_form *result, modular_quotient *ideal,
                             multiplication_plan *plan, modular_request request,
                             critd_error *error) {
    groebner_basis *basis = &ideal->grevlex.basis;
    bool drop = ideal->grevlex.as_forecast && plan->reduction.lanes == 0 &&
                plan->shape.size >= LARGE_QUOTIENT_SIZE;
    /* The plans of F4 leave holes too small for the matrix. */
    if (drop && plan->shape.chain_count < FEW_CHAINS)
        memory_give_back();
    chain_matrix matrix =
        drop ? multiplication_matrix_from_tails(plan, basis) : multiplication_matrix(plan, basis);
    if (drop)
        drop_tails(&ideal->grevlex);
    if (!ideal->grevlex.has_trace)
        multiplication_plan_clear(plan);
    if (drop)
        memory_give_back();
    run_krylov(result, matrix, &basis->mod, request);
    if (!drop || result->cyclic)
        return true;
    modular_basis again;
    basis_request quietly = {.ideal = request.basis.ideal, .options = request.basis.options};
    bool done = modular_basis_find(&again, quietly, basis->mod.p, error);
    if (done)
        take_tails(basis, &again.basis);
    modular_basis_clear(&again);
    return done;
}

static bool solve_quotient(modular_solution *solution, modular_request request,
                           critd_error *error) {
    modular_quotient *ideal = &solution->ideal;
    bool wants_lex = request.outputs & OUTPUT_LEX_BASIS;
    uint32_t number = request.reference != NULL && !wants_lex ? request.reference->points.form : 0;
    multiplication_plan *plan = number == 0 ? &ideal->by_last_variable : &solution->by_form;
    staircase_init(&ideal->stairs, &ideal->grevlex.basis);
    plan_form(plan, ideal, request, number);
    krylov_form first;
    if (!run_first_krylov(&first, ideal, plan, request, error)) {
        krylov_form_clear(&first);
        return false;
    }
    solution->shape_position = number == 0 && first.cyclic;
    if (solution->shape_position)
        confirm_by_substitution(&ideal->grevlex.basis, &ideal->stairs, &first,
                                request.basis.environment);
    if (wants_lex && first.cyclic)
        lex_from_shape(&solution->lex, &first);
    else if (wants_lex &&
             environment_affords(request.basis.environment, lex_from_quotient_work(&ideal->stairs)))
        lex_from_quotient(&solution->lex, &ideal->grevlex.basis, &ideal->stairs);
    bool done = environment_spend(request.basis.environment, 0, error) &&
                ((request.outputs & POINT_OUTPUTS) == 0 ||
                 search_forms(solution, request, &first, number, error));
    krylov_form_clear(&first);
    return done;
}

static bool refuse_prime(critd_error *error) {
    return error_set(error, "unlucky_prime", "A prime does not behave like the first.");
}

/* In shape position the lex basis needs no symbolic work. */
static bool replay_quotient(modular_solution *solution, modular_request request,
                            critd_error *error) {
    const modular_solution *reference = request.reference;
    groebner_basis *basis = &solution->ideal.grevlex.basis;
    if (request.outputs != OUTPUT_LEX_BASIS || !reference->shape_position) {
        groebner_basis replayed = *basis;
        basis_init_copy(basis, &replayed);
        basis_clear(&replayed);
        return solve_quotient(solution, request, error);
    }
    krylov_form form;
    run_krylov(&form, multiplication_matrix(&reference->ideal.by_last_variable, basis), &basis->mod,
               request);
    bool cyclic = form.cyclic;
    if (cyclic)
        lex_from_shape(&solution->lex, &form);
    krylov_form_clear(&form);
    return cyclic || refuse_prime(error);
}

typedef struct {
    integer_basis *to;
    const groebner_basis *from;
} basis_writer;

static void write_elements(void *context, work_piece piece) {
    const basis_writer *writer = context;
    for (size_t e = piece.first; e < piece.end; e++)
        basis_element_to_poly(writer->to->elements + e, writer->from, e, writer->to->ring);
}

static void write_grevlex(integer_basis *grevlex, const groebner_basis *basis) {
    integer_basis_init(grevlex, (slong)basis->table->variables, ORD_DEGREVLEX);
    double terms = 0;
    for (size_t e = 0; e < basis->count; e++) {
        integer_basis_append(grevlex);
        terms += basis->blocks[basis->elements[e].place.block].width;
    }
    run_ranges(threads_for(TERM_COST * terms), basis->count, 1, write_elements,
               &(basis_writer){grevlex, basis});
}

static bool write_outputs(modular_solution *solution, modular_request request, critd_error *error) {
    const modular_basis *grevlex = &solution->ideal.grevlex;
    bool wants_lex = request.outputs & OUTPUT_LEX_BASIS;
    bool stands_in = (request.outputs & (OUTPUT_LEX_BASIS | OUTPUT_BASIS_IF_INFINITE)) != 0;
    if ((request.outputs & OUTPUT_GREVLEX_BASIS) || (stands_in && grevlex->dimension > 0))
        write_grevlex(&solution->grevlex, &grevlex->basis);
    if (grevlex->dimension > 0)
        return true;
    if (wants_lex)
        integer_basis_init(&solution->lex, (slong)grevlex->basis.table->variables, ORD_LEX);
    if (grevlex->dimension < 0) {
        if (wants_lex)
            fmpz_mpoly_one(integer_basis_append(&solution->lex), solution->lex.ring);
        solution->points.distinct = 0;
        return true;
    }
    if (!wants_lex && (request.outputs & POINT_OUTPUTS) == 0)
        return true;
    if (grevlex->basis.borrowed)
        return replay_quotient(solution, request, error);
    return admit_quotient(grevlex, request.basis.environment, error) &&
           solve_quotient(solution, request, error);
}

static bool get_basis(modular_basis *grevlex, modular_request request, residue p,
                      critd_error *error) {
    if (!request.replay || !modular_basis_can_replay(&request.reference->ideal.grevlex))
        return modular_basis_find(grevlex, request.basis, p, error);
    return modular_basis_replay(grevlex, &request.reference->ideal.grevlex, request.basis.ideal,
                                p) ||
           refuse_prime(error);
}

bool modular_solve(modular_solution *solution, modular_request request, residue p,
                   critd_error *error) {
    *solution = (modular_solution){0};
    double started = clock_seconds();
    bool done = get_basis(&solution->ideal.grevlex, request, p, error);
    points_init(&solution->points, &solution->ideal.grevlex.basis.mod);
    double basis_found = clock_seconds();
    done = done && write_outputs(solution, request, error) &&
           f4_confirm(&solution->ideal.grevlex.basis, request.basis.environment, error);
    if (request.basis.observed != NULL) {
        request.basis.observed->seconds.grevlex += basis_found - started;
        request.basis.observed->seconds.fglm += clock_seconds() - basis_found;
    }
    return done;
}

void modular_solution_clear(modular_solution *solution) {
    modular_quotient_clear(&solution->with_form);
    multiplication_plan_clear(&solution->by_form);
    integer_basis_clear(&solution->grevlex);
    integer_basis_clear(&solution->lex);
    points_clear(&solution->points);
    modular_quotient_clear(&solution->ideal);
}
