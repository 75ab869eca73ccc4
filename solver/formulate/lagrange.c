/* The Lagrange system of a distance [DHOST16], and the likelihood equations [HKS05]. A logarithm
 * brings one unknown, the reciprocal of its argument, unless that is a variable. */
#include "solver/formulate/lagrange.h"

#include <stdlib.h>

#include <flint/fmpq_mpoly_factor.h>

#include "solver/base/memory.h"
#include "solver/base/mix.h"
#include "solver/poly/poly_sets.h"

void potential_init(potential *function, const fmpq_mpoly_ctx_t ring) {
    *function = (potential){.ring = ring};
    fmpq_mpoly_init(function->polynomial, ring);
}

void potential_clear(potential *function) {
    fmpq_mpoly_clear(function->polynomial, function->ring);
    poly_list_clear(&function->arguments, function->ring);
    poly_list_clear(&function->weights, function->ring);
}

static void add_irreducible(potential *function, const fmpq_mpoly_t factor, const fmpq_t weight) {
    const fmpq_mpoly_ctx_struct *ring = function->ring;
    slong k = 0;
    while (k < function->arguments.length &&
           !fmpz_mpoly_equal(function->arguments.items[k].zpoly, factor->zpoly, ring->zctx))
        k++;
    if (k == function->arguments.length) {
        poly_list_append_copy(&function->arguments, factor, ring);
        fmpq_one(function->arguments.items[k].content);
        poly_list_append(&function->weights, ring);
    }
    fmpq_mpoly_add_fmpq(function->weights.items + k, function->weights.items + k, weight, ring);
}

void potential_add_logarithm(potential *function, const fmpq_mpoly_t argument,
                             const fmpq_t weight) {
    fmpq_mpoly_factor_t factors;
    fmpq_t share;
    fmpq_mpoly_factor_init(factors, function->ring);
    fmpq_init(share);
    bool factored = fmpq_mpoly_factor(factors, argument, function->ring);
    if (!factored)
        add_irreducible(function, argument, weight);
    for (slong i = 0; factored && i < factors->num; i++) {
        fmpq_mul_fmpz(share, weight, factors->exp + i);
        add_irreducible(function, factors->poly + i, share);
    }
    fmpq_clear(share);
    fmpq_mpoly_factor_clear(factors, function->ring);
}

void potential_drop_unweighted(potential *function) {
    for (slong k = function->weights.length - 1; k >= 0; k--) {
        if (!fmpq_mpoly_is_zero(function->weights.items + k, function->ring))
            continue;
        slong last = function->weights.length - 1;
        fmpq_mpoly_swap(function->weights.items + k, function->weights.items + last,
                        function->ring);
        fmpq_mpoly_swap(function->arguments.items + k, function->arguments.items + last,
                        function->ring);
        poly_list_pop(&function->weights, function->ring);
        poly_list_pop(&function->arguments, function->ring);
    }
}

/* row += factor * gradient of poly, for as many variables as the row is long, from `first` on. */
static void add_gradient(poly_list *row, const fmpq_mpoly_t factor, const fmpq_mpoly_t poly,
                         slong first, const fmpq_mpoly_ctx_t ring) {
    fmpq_mpoly_t term;
    fmpq_mpoly_init(term, ring);
    for (slong j = 0; j < row->length; j++) {
        fmpq_mpoly_derivative(term, poly, first + j, ring);
        fmpq_mpoly_mul(term, term, factor, ring);
        fmpq_mpoly_add(row->items + j, row->items + j, term, ring);
    }
    fmpq_mpoly_clear(term, ring);
}

const fmpq_mpoly_struct *reciprocal_of(const critd_problem *problem, slong variable) {
    slong index =
        problem != NULL ? variable - problem->stated_count - problem->parameter_count : -1;
    if (index < 0 || index >= problem->added_count)
        return NULL;
    const added_variable *added = problem->added + index;
    bool is_reciprocal =
        added->kind == ADDED_QUOTIENT && fmpq_mpoly_is_one(added->argument, problem->ring);
    return is_reciprocal ? added->divisor : NULL;
}

typedef struct {
    lagrange_system *system;
    const lagrange_task *task;
    slong used;     /* unknowns so far */
    poly_list rows; /* the Lagrangian's derivatives by the function's variables */
    fmpq_mpoly_t poly, factor;
} builder;

static fmpq_mpoly_struct *embed(fmpq_mpoly_t image, const fmpq_mpoly_t poly, const builder *state) {
    poly_embed_at(image, state->system->ring, state->system->unknowns, poly,
                  state->task->function->ring);
    return image;
}

/* The variable that a logarithm is of, if its row can be cleared of that denominator; else -1. */
static slong own_variable(const lagrange_task *task, slong k) {
    const potential *function = task->function;
    if (fmpq_mpoly_is_zero(function->weights.items + k, function->ring))
        return -1;
    for (slong j = 0; j < fmpq_mpoly_ctx_nvars(function->ring); j++)
        if (fmpq_mpoly_is_gen(function->arguments.items + k, j, function->ring))
            return reciprocal_of(task->lifted, j) == NULL ? j : -1;
    return -1;
}

static void add_logarithm(builder *state, slong k) {
    const potential *function = state->task->function;
    lagrange_system *system = state->system;
    embed(state->poly, function->arguments.items + k, state);
    fmpq_mpoly_gen(state->factor, state->used++, system->ring);
    fmpq_mpoly_struct *definition = poly_list_append(&system->equations, system->ring);
    fmpq_mpoly_mul(definition, state->factor, state->poly, system->ring);
    fmpq_mpoly_sub_si(definition, definition, 1, system->ring);
    fmpq_mpoly_scalar_mul_fmpq(state->factor, state->factor, function->weights.items[k].content,
                               system->ring);
    add_gradient(&state->rows, state->factor, state->poly, system->unknowns, system->ring);
}

/* For t = 1 / g, dt = -t^2 dg. The row of t is left zero. */
static void apply_chain_rule(builder *state, slong variable, const fmpq_mpoly_t divisor) {
    lagrange_system *system = state->system;
    fmpq_mpoly_gen(state->factor, state->system->unknowns + variable, system->ring);
    fmpq_mpoly_mul(state->factor, state->factor, state->factor, system->ring);
    fmpq_mpoly_mul(state->factor, state->factor, state->rows.items + variable, system->ring);
    fmpq_mpoly_neg(state->factor, state->factor, system->ring);
    fmpq_mpoly_zero(state->rows.items + variable, system->ring);
    add_gradient(&state->rows, state->factor, embed(state->poly, divisor, state), system->unknowns,
                 system->ring);
}

static void add_logarithm_of_variable(builder *state, slong k, slong variable) {
    const fmpq_mpoly_ctx_struct *ring = state->system->ring;
    fmpq_mpoly_struct *row = state->rows.items + variable;
    fmpq_mpoly_gen(state->factor, state->system->unknowns + variable, ring);
    fmpq_mpoly_mul(row, row, state->factor, ring);
    fmpq_mpoly_add_fmpq(row, row, state->task->function->weights.items[k].content, ring);
}

static void build_rows(builder *state, slong n) {
    const lagrange_task *task = state->task;
    const potential *function = task->function;
    lagrange_system *system = state->system;
    embed(state->poly, function->polynomial, state);
    for (slong j = 0; j < n; j++)
        fmpq_mpoly_derivative(poly_list_append(&state->rows, system->ring), state->poly,
                              system->unknowns + j, system->ring);
    for (slong i = 0; i < task->multiplied->length; i++) {
        fmpq_mpoly_gen(state->factor, state->used++, system->ring);
        add_gradient(&state->rows, state->factor,
                     embed(state->poly, task->multiplied->items + i, state), system->unknowns,
                     system->ring);
    }
    for (slong k = 0; k < function->arguments.length; k++)
        if (own_variable(task, k) < 0)
            add_logarithm(state, k);
    for (slong j = n - 1; j >= 0; j--)
        if (reciprocal_of(task->lifted, j) != NULL)
            apply_chain_rule(state, j, reciprocal_of(task->lifted, j));
    for (slong k = 0; k < function->arguments.length; k++)
        if (own_variable(task, k) >= 0)
            add_logarithm_of_variable(state, k, own_variable(task, k));
}

void lagrange_init(lagrange_system *system, const lagrange_task *task) {
    const slong n = fmpq_mpoly_ctx_nvars(task->function->ring);
    *system = (lagrange_system){.unknowns = task->multiplied->length};
    for (slong k = 0; k < task->function->arguments.length; k++)
        system->unknowns += own_variable(task, k) < 0;
    fmpq_mpoly_ctx_init(system->ring, system->unknowns + n, ORD_DEGREVLEX);
    builder state = {.system = system, .task = task};
    fmpq_mpoly_init(state.poly, system->ring);
    fmpq_mpoly_init(state.factor, system->ring);
    poly_list_embed(&system->equations, system->ring, system->unknowns, task->equations,
                    task->function->ring);
    poly_list_embed(&system->nonzero, system->ring, system->unknowns, task->nonzero,
                    task->function->ring);
    build_rows(&state, n);
    for (slong j = 0; j < n; j++)
        if (!fmpq_mpoly_is_zero(state.rows.items + j, system->ring))
            fmpq_mpoly_swap(poly_list_append(&system->equations, system->ring),
                            state.rows.items + j, system->ring);
    poly_list_clear(&state.rows, system->ring);
    fmpq_mpoly_clear(state.poly, system->ring);
    fmpq_mpoly_clear(state.factor, system->ring);
}

void lagrange_clear(lagrange_system *system) {
    poly_list_clear(&system->equations, system->ring);
    poly_list_clear(&system->nonzero, system->ring);
    fmpq_mpoly_ctx_clear(system->ring);
}

void lagrange_drop_unknowns(parametrization *points, slong unknowns) {
    points->variable_count -= unknowns;
    for (slong j = 0; j < points->variable_count; j++) {
        fmpz_poly_swap(points->numerators + j, points->numerators + j + unknowns);
        points->linear_form[j] = points->linear_form[j + unknowns];
    }
    for (slong j = 0; j < unknowns; j++)
        fmpz_poly_clear(points->numerators + points->variable_count + j);
}

static int compare_degrees(const void *first, const void *second, void *ring) {
    slong a = fmpq_mpoly_total_degree_si(first, ring), b = fmpq_mpoly_total_degree_si(second, ring);
    return (a < b) - (a > b);
}

/* Every generic space of combinations has a basis in which each of the equations of the highest
 * degrees occurs once. */
poly_list random_combinations(const poly_list *equations, slong count, ulong bound, uint64_t *state,
                              const fmpq_mpoly_ctx_t ring) {
    poly_list combinations = {0};
    if (count == 0)
        return combinations;
    fmpq_mpoly_struct *sorted = array_copy(equations->items, equations->length, sizeof *sorted);
    qsort_r(sorted, equations->length, sizeof *sorted, compare_degrees, (void *)ring);
    fmpq_mpoly_t term;
    fmpq_mpoly_init(term, ring);
    for (slong j = 0; j < count; j++) {
        poly_list_append_copy(&combinations, sorted + j, ring);
        for (slong i = count; i < equations->length; i++) {
            uint64_t word = mix_next(state);
            slong size = 1 + (slong)((word >> 1) % bound);
            fmpq_mpoly_scalar_mul_si(term, sorted + i, word & 1 ? size : -size, ring);
            fmpq_mpoly_add(combinations.items + j, combinations.items + j, term, ring);
        }
    }
    fmpq_mpoly_clear(term, ring);
    flint_free(sorted);
    return combinations;
}
