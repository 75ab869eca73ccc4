#include "solver/sample/variety.h"

#include "solver/algebra/algebra.h"
#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/poly/modulo.h"

static const double WORK_PER_SYSTEM = 5e4, WORK_PER_DIVISION_STEP = 30;

static poly_list in_field(const poly_list *polys, const geometry *space) {
    poly_list result = {0};
    for (slong i = 0; polys != NULL && i < polys->length; i++) {
        if (space->characteristic == 0) {
            poly_list_borrow(&result, polys->items + i, space->ring);
            continue;
        }
        /* A multiple of the prime is zero. Any other has the zeros of its primitive part. */
        fmpq_mpoly_struct *image = poly_list_append(&result, space->ring);
        if (fmpz_fdiv_ui(fmpq_numref(polys->items[i].content), space->characteristic) == 0)
            continue;
        fmpq_mpoly_set(image, polys->items + i, space->ring);
        fmpq_one(image->content);
        poly_reduce_modulo(image, space->characteristic, space->ring);
    }
    return result;
}

void variety_solve(algebra_answer *answer, geometry *space, variety_definition definition) {
    if (!geometry_spend(space, WORK_PER_SYSTEM)) {
        algebra_answer_init(answer, space->n);
        return;
    }
    fmpq_mpoly_t zero;
    fmpq_mpoly_init(zero, space->ring);
    critical_system system = {.ring = space->ring,
                              .characteristic = space->characteristic,
                              .objective = definition.objective ? definition.objective : zero,
                              .equations = in_field(definition.equations, space),
                              .nonzero = in_field(definition.nonzero, space),
                              .exclude_singular = definition.exclude_singular};
    problem_options options = {.outputs = definition.outputs,
                               .exclude_singular = definition.exclude_singular,
                               .certify = space->certify,
                               .digits = space->digits};
    solver_environment silent = {.threads = space->environment->threads,
                                 .budget = space->environment->budget};
    /* Once a step is in doubt, the proof of another is worth little. */
    space->failed = !(space->doubt == NULL ? algebra_solve : algebra_solve_briefly)(
        answer, &system, &options, &silent, &space->error);
    poly_list_clear(&system.equations, space->ring);
    poly_list_clear(&system.nonzero, space->ring);
    fmpq_mpoly_clear(zero, space->ring);
}

static void take_basis(poly_list *basis, integer_basis *grevlex, const geometry *space) {
    ASSERT(grevlex->present);
    for (slong i = 0; i < grevlex->length; i++) {
        fmpq_mpoly_struct *element = poly_list_append(basis, space->ring);
        fmpz_mpoly_swap(element->zpoly, grevlex->elements + i, space->ring->zctx);
        fmpq_one(element->content);
        fmpq_mpoly_reduce(element, space->ring);
    }
}

void variety_init(variety *zeros, geometry *space, variety_definition definition) {
    *zeros = (variety){.dimension = -1};
    if (definition.outputs == 0)
        definition.outputs = OUTPUT_PARAMETRIZATION;
    definition.outputs |= OUTPUT_BASIS_IF_INFINITE;
    variety_solve(&zeros->answer, space, definition);
    if (space->failed)
        return;
    zeros->dimension = zeros->answer.dimension;
    if (!zeros->answer.proved)
        geometry_doubt(space, zeros->answer.certainty_reason);
    if (zeros->dimension > 0)
        take_basis(&zeros->basis, &zeros->answer.grevlex, space);
}

void variety_clear(variety *zeros, const geometry *space) {
    poly_list_clear(&zeros->basis, space->ring);
    algebra_answer_clear(&zeros->answer);
}

slong variety_dimension(geometry *space, const poly_list *equations) {
    if (equations->length == 0)
        return space->failed ? -1 : space->n;
    algebra_answer answer;
    variety_solve(&answer, space, (variety_definition){.equations = equations});
    slong dimension = space->failed ? -1 : answer.dimension;
    if (!space->failed && dimension <= 0 && !answer.proved)
        geometry_doubt(space, answer.certainty_reason);
    algebra_answer_clear(&answer);
    return dimension;
}

void basis_reduce(fmpq_mpoly_t poly, const poly_list *basis, geometry *space) {
    ASSERT(space->characteristic == 0);
    if (basis->length == 0 || space->failed)
        return;
    poly_list quotients = {0};
    for (slong i = 0; i < basis->length; i++)
        poly_list_append(&quotients, space->ring);
    fmpq_mpoly_struct **pointers = array_new(2 * basis->length, sizeof(fmpq_mpoly_struct *));
    for (slong i = 0; i < basis->length; i++) {
        pointers[i] = quotients.items + i;
        pointers[basis->length + i] = basis->items + i;
    }
    fmpq_mpoly_t remainder;
    fmpq_mpoly_init(remainder, space->ring);
    fmpq_mpoly_divrem_ideal(pointers, remainder, poly, pointers + basis->length, basis->length,
                            space->ring);
    fmpq_mpoly_swap(poly, remainder, space->ring);
    double steps = 0;
    for (slong i = 0; i < basis->length; i++)
        steps += (double)(1 + quotients.items[i].zpoly->length) *
                 (double)basis->items[i].zpoly->length *
                 (1 + (double)FLINT_ABS(fmpz_mpoly_max_bits(quotients.items[i].zpoly)) / 64);
    geometry_spend(space, WORK_PER_DIVISION_STEP * steps);
    fmpq_mpoly_clear(remainder, space->ring);
    flint_free(pointers);
    poly_list_clear(&quotients, space->ring);
}

void basis_reduce_all(poly_list *polys, const poly_list *basis, geometry *space) {
    poly_list kept = {0};
    for (slong i = 0; i < polys->length; i++) {
        basis_reduce(polys->items + i, basis, space);
        if (!fmpq_mpoly_is_zero(polys->items + i, space->ring))
            fmpq_mpoly_swap(poly_list_append(&kept, space->ring), polys->items + i, space->ring);
    }
    poly_list_clear(polys, space->ring);
    *polys = kept;
}

bool basis_generates(const poly_list *basis, const poly_list *polys, geometry *space) {
    fmpq_mpoly_t remainder;
    fmpq_mpoly_init(remainder, space->ring);
    for (slong i = 0; i < polys->length && fmpq_mpoly_is_zero(remainder, space->ring); i++) {
        fmpq_mpoly_set(remainder, polys->items + i, space->ring);
        basis_reduce(remainder, basis, space);
    }
    bool generates = fmpq_mpoly_is_zero(remainder, space->ring);
    fmpq_mpoly_clear(remainder, space->ring);
    return generates;
}
