/* The points of the graph's closure that are as good as a given one form a compact set. Its
 * boundary is cut into affine cells, and the best point of all is a local optimum of its cell. A
 * real point of the closure need not be a limit of real points, but a smooth one is. */
#include "solver/model/boundary.h"

#include "solver/algebraic/decide.h"
#include "solver/base/memory.h"
#include "solver/bounds/compactness.h"
#include "solver/poly/poly_sets.h"
#include "solver/sample/rank_conditions.h"
#include "solver/sample/variety.h"

static bool has_reciprocals(const fit *task) {
    return task->source->definitions.length > 0;
}

static bool has_open_conditions(const fit *task) {
    const model *source = task->source;
    const critd_problem *stated = source->problem;
    bool is_open = source->stated_excluded > 0 || !fmpq_mpoly_is_fmpq(source->total, source->ring);
    for (slong i = 0; i < stated->constraints.length; i++)
        is_open |= stated->details[i].is_strict;
    for (slong i = 0; source->is_likelihood && i < source->images.length; i++)
        is_open |= fmpq_is_zero(stated->model.data + i);
    return is_open;
}

static bool may_run_off(const fit *task, bool is_bounded) {
    if (is_bounded || (!task->source->has_map && !has_reciprocals(task)))
        return false;
    return task->source->is_likelihood || !sublevel_sets_are_bounded(&task->problem, 1, true);
}

bool may_escape(const fit *task, bool is_bounded) {
    return has_open_conditions(task) || may_run_off(task, is_bounded);
}

typedef struct {
    boundary_optimum *result;
    const fit *task;
    const fmpq_mpoly_ctx_struct *ring;
    semialgebraic_set set; /* the closure, and the equations of the cell in hand */
} cell_walk;

static void init_closed_set(cell_walk *walk, const poly_list *basis) {
    const graph_closure *closure = &walk->result->closure;
    const problem_model *data = &closure->problem.model;
    walk->set = (semialgebraic_set){.equations = poly_list_joined(basis, NULL, walk->ring)};
    for (slong i = 0; i < closure->inequalities.length; i++)
        set_add_inequality(&walk->set, closure->inequalities.items + i, false, walk->ring);
    for (slong i = 0; data->kind == MODEL_LIKELIHOOD && i < data->data_length; i++)
        set_add_inequality(&walk->set, data->map.items + i, !fmpq_is_zero(data->data + i),
                           walk->ring);
}

static void fix_variable(cell_walk *walk, slong variable, slong value) {
    fmpq_mpoly_struct *equation = poly_list_append(&walk->set.equations, walk->ring);
    fmpq_mpoly_gen(equation, variable, walk->ring);
    fmpq_mpoly_sub_si(equation, equation, value, walk->ring);
}

static void search_zeros(cell_walk *walk, const fmpq_mpoly_t poly) {
    poly_list_append_copy(&walk->set.equations, poly, walk->ring);
    search_local_optima(&walk->result->search, &walk->set);
    poly_list_pop(&walk->set.equations, walk->ring);
}

static void search_affine_boundary(cell_walk *walk) {
    const graph_closure *closure = &walk->result->closure;
    const problem_model *data = &closure->problem.model;
    fix_variable(walk, closure->homogeniser, 1);
    for (slong i = 1; i < closure->divisors.length; i++)
        search_zeros(walk, closure->divisors.items + i);
    for (slong i = 0; data->kind == MODEL_LIKELIHOOD && i < data->data_length; i++)
        if (fmpq_is_zero(data->data + i))
            search_zeros(walk, data->map.items + i);
    poly_list_pop(&walk->set.equations, walk->ring);
}

/* In a cell, the first coordinate that is not 0 is 1. Inequalities tell opposite directions apart,
 * so with them it may be -1 too. */
static void search_infinity(cell_walk *walk) {
    const graph_closure *closure = &walk->result->closure;
    fix_variable(walk, closure->homogeniser, 0);
    for (slong j = 0; j < fmpq_mpoly_ctx_nvars(walk->task->source->ring); j++) {
        if (reciprocal_of(&walk->task->problem, j) != NULL)
            continue;
        for (slong sign = 1; sign >= (closure->inequalities.length > 0 ? -1 : 1); sign -= 2) {
            fix_variable(walk, j, sign);
            search_local_optima(&walk->result->search, &walk->set);
            poly_list_pop(&walk->set.equations, walk->ring);
        }
        fix_variable(walk, j, 0);
    }
}

/* The echelon form of gradients at a point. */
typedef struct {
    formula *rows;
    slong *pivots, rank;
} gradient_echelon;

static bool raises_rank(gradient_echelon *echelon, const fmpq_mpoly_t poly,
                        optimum_search *search) {
    geometry *space = &search->space;
    formula_graph *graph = &space->graph;
    formula *row = echelon->rows + echelon->rank * space->n;
    poly_list gradient = {0};
    append_gradient(&gradient, poly, space);
    for (slong j = 0; j < space->n; j++)
        row[j] = formula_polynomial(graph, gradient.items + j);
    poly_list_clear(&gradient, space->ring);
    for (slong i = 0; i < echelon->rank; i++) {
        const formula *above = echelon->rows + i * space->n;
        formula ratio = formula_div(graph, row[echelon->pivots[i]], above[echelon->pivots[i]]);
        for (slong j = 0; j < space->n; j++)
            row[j] = j == echelon->pivots[i]
                         ? FORMULA_ZERO
                         : formula_sub(graph, row[j], formula_mul(graph, ratio, above[j]));
    }
    echelon->pivots[echelon->rank] = point_find_nonzero(search->best.at, row, space->n);
    bool raises = echelon->pivots[echelon->rank] >= 0;
    echelon->rank += raises;
    return raises;
}

static bool is_slack_or_transversal(gradient_echelon *echelon, const fmpq_mpoly_t poly,
                                    optimum_search *search) {
    return point_sign(search->best.at, formula_polynomial(&search->space.graph, poly)) != 0 ||
           raises_rank(echelon, poly, search);
}

/* The closure must have one dimension throughout. */
static bool is_regular_point(const cell_walk *walk, const variety *closed) {
    optimum_search *search = &walk->result->search;
    const graph_closure *closure = &walk->result->closure;
    const slong n = search->space.n, codimension = n - closed->dimension;
    gradient_echelon echelon = {array_new((n + 1) * n, sizeof(formula)),
                                array_new(n + 1, sizeof(slong)), 0};
    for (slong i = 0; i < closed->basis.length && echelon.rank < codimension; i++)
        raises_rank(&echelon, closed->basis.items + i, search);
    bool is_regular = echelon.rank == codimension;
    for (slong i = 0; is_regular && i < walk->set.nonnegative.length; i++)
        is_regular = is_slack_or_transversal(&echelon, walk->set.nonnegative.items + i, search);
    if (is_regular && closure->inequalities.length > 0)
        is_regular = is_slack_or_transversal(&echelon, closure->divisors.items, search);
    flint_free(echelon.rows);
    flint_free(echelon.pivots);
    return is_regular;
}

void find_boundary_optimum(boundary_optimum *result, const optimum_search *inside,
                           bool is_bounded) {
    const fit *task = inside->task;
    graph_closure *closure = &result->closure;
    closure_init(closure, task);
    optimum_search_init(&result->search, &closure->task, inside->space.environment);
    geometry *space = &result->search.space;
    variety closed;
    variety_init(
        &closed, space,
        (variety_definition){.equations = &closure->equations, .nonzero = &closure->divisors});
    cell_walk walk = {result, task, space->ring, {.is_bounded = false}};
    init_closed_set(&walk, &closed.basis);
    if (closed.dimension > 0)
        search_affine_boundary(&walk);
    if (closed.dimension > 0 && may_run_off(task, is_bounded))
        search_infinity(&walk);
    bool is_unmixed = closed.dimension == space->n - closure->equations.length;
    result->is_limit = !space->failed && is_unmixed && is_better(&result->search, inside) &&
                       is_regular_point(&walk, &closed);
    set_clear(&walk.set, space);
    variety_clear(&closed, space);
}

void boundary_optimum_clear(boundary_optimum *result) {
    optimum_search_clear(&result->search);
    closure_clear(&result->closure);
}
