/* The points of the graph's closure that are as good as a given one form a compact set. Its
 * boundary is cut into affine cells, and the best point of all is a local optimum of its cell. A
 * real point of the closure need not be a limit of real points, but a smooth one is. */
#include "solver/model/boundary.h"

#include "solver/algebraic/decide.h"
#include "solver/base/memory.h"
#include "solver/infimum/local_type.h"
#include "solver/model/witness.h"
#include "solver/poly/poly_sets.h"
#include "solver/sample/rank_conditions.h"
#include "solver/sample/variety.h"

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

/* Linear conditions on a direction at the point, in echelon form. A row is a gradient, and then the
 * slope that the direction must give it. */
typedef struct {
    formula *rows;
    slong *pivots, rank;
} gradient_echelon;

/* Adds the condition if it is independent. Returns the slope that the direction then gives. */
static formula impose_slope(gradient_echelon *echelon, const fmpq_mpoly_t poly, formula slope,
                            optimum_search *search) {
    geometry *space = &search->space;
    formula_graph *graph = &space->graph;
    const slong n = space->n;
    formula *row = echelon->rows + echelon->rank * (n + 1);
    poly_list gradient = {0};
    append_gradient(&gradient, poly, space);
    for (slong j = 0; j <= n; j++)
        row[j] = j < n ? formula_polynomial(graph, gradient.items + j) : slope;
    poly_list_clear(&gradient, space->ring);
    for (slong i = 0; i < echelon->rank; i++) {
        const formula *above = echelon->rows + i * (n + 1);
        formula ratio = formula_div(graph, row[echelon->pivots[i]], above[echelon->pivots[i]]);
        for (slong j = 0; j <= n; j++)
            row[j] = j == echelon->pivots[i]
                         ? FORMULA_ZERO
                         : formula_sub(graph, row[j], formula_mul(graph, ratio, above[j]));
    }
    echelon->pivots[echelon->rank] = point_find_nonzero(search->best.at, row, n);
    if (echelon->pivots[echelon->rank] < 0)
        return formula_sub(graph, slope, row[n]);
    echelon->rank++;
    return slope;
}

static bool is_slack_or_rises(gradient_echelon *echelon, const fmpq_mpoly_t poly,
                              optimum_search *search) {
    algebraic_point *point = search->best.at;
    return point_sign(point, formula_polynomial(&search->space.graph, poly)) != 0 ||
           point_sign(point, impose_slope(echelon, poly, FORMULA_ONE, search)) > 0;
}

/* The condition of Mangasarian and Fromovitz: the point is smooth, and along some tangent every
 * tight inequality rises. The closure must have one dimension throughout. */
static bool is_regular_point(const cell_walk *walk, const variety *closed) {
    optimum_search *search = &walk->result->search;
    const graph_closure *closure = &walk->result->closure;
    const slong n = search->space.n, codimension = n - closed->dimension;
    gradient_echelon echelon = {array_new((n + 1) * (n + 1), sizeof(formula)),
                                array_new(n + 1, sizeof(slong)), 0};
    for (slong i = 0; i < closed->basis.length && echelon.rank < codimension; i++)
        impose_slope(&echelon, closed->basis.items + i, FORMULA_ZERO, search);
    bool is_regular = echelon.rank == codimension;
    for (slong i = 0; is_regular && i < walk->set.nonnegative.length; i++)
        is_regular = is_slack_or_rises(&echelon, walk->set.nonnegative.items + i, search);
    if (is_regular && closure->inequalities.length > 0)
        is_regular = is_slack_or_rises(&echelon, closure->divisors.items, search);
    flint_free(echelon.rows);
    flint_free(echelon.pivots);
    return is_regular;
}

/* The closure's components are those of the model's variety. */
static bool is_unmixed(const cell_walk *walk, const variety *closed, const optimum_search *inside) {
    geometry *space = &walk->result->search.space;
    if (closed->dimension == space->n - walk->result->closure.equations.length)
        return true;
    const model *source = inside->task->source;
    poly_list equations = poly_list_joined(&source->equations, &source->definitions, source->ring);
    trial run;
    trial_begin(&run, &inside->space);
    witness found = find_witness((witness_task){&equations, NULL, run.space.n}, &run);
    trial_end(&run, space);
    geometry_doubt(space,
                   "That the model has one dimension throughout was seen modulo a random prime.");
    poly_list_clear(&equations, source->ring);
    return found.is_unmixed;
}

static void add_if_tight(fmpq_mpoly_t product, const fmpq_mpoly_t poly, ulong power,
                         optimum_search *search) {
    if (point_sign(search->best.at, formula_polynomial(&search->space.graph, poly)) != 0)
        return;
    for (ulong i = 0; i < power; i++)
        fmpq_mpoly_mul(product, product, poly, search->space.ring);
}

/* The closure near the point, with an objective that is positive just at feasible points. */
static void init_neighbourhood(critd_problem *near, const cell_walk *walk, const variety *closed) {
    optimum_search *search = &walk->result->search;
    const graph_closure *closure = &walk->result->closure;
    const problem_model *data = &closure->problem.model;
    problem_init(near, closure->problem.variables, search->space.n, 0);
    near->options = closure->problem.options;
    for (slong i = 0; i < closed->basis.length; i++)
        fmpq_mpoly_set(problem_add_constraint(near, false), closed->basis.items + i, near->ring);
    for (slong i = 0; i < walk->set.nonnegative.length; i++)
        fmpq_mpoly_set(problem_add_constraint(near, true), walk->set.nonnegative.items + i,
                       near->ring);
    bool is_affine = point_sign(search->best.at, formula_variable(closure->homogeniser)) != 0;
    if (is_affine || closure->inequalities.length > 0) {
        fmpq_mpoly_struct *chart = problem_add_constraint(near, !is_affine);
        fmpq_mpoly_sub_si(chart, closure->divisors.items, is_affine, near->ring);
    }
    fmpq_mpoly_one(near->objective, near->ring);
    for (slong i = 0; i < closure->divisors.length; i++)
        add_if_tight(near->objective, closure->divisors.items + i, 2, search);
    for (slong i = 0; data->kind == MODEL_LIKELIHOOD && i < data->data_length; i++)
        add_if_tight(near->objective, data->map.items + i, 1, search);
}

/* By the local type, within its budget. */
static bool has_feasible_neighbours(const cell_walk *walk, const variety *closed) {
    optimum_search *search = &walk->result->search;
    geometry *space = &search->space;
    critd_problem near;
    init_neighbourhood(&near, walk, closed);
    bool *is_tight = array_zeroed(near.constraints.length, sizeof *is_tight);
    for (slong i = 0; i < near.constraints.length; i++)
        is_tight[i] =
            near.is_inequality[i] &&
            point_sign(search->best.at,
                       formula_polynomial(&space->graph, near.constraints.items + i)) == 0;
    local_decider decider = local_decider_new(&near, space->environment->threads);
    local_type type = decide_local_type(&decider, search->best.at, &space->graph, is_tight);
    geometry_doubt(space, decider.doubt);
    flint_free(is_tight);
    problem_clear(&near);
    return type != LOCAL_UNKNOWN && type != LOCAL_CONSTANT;
}

void find_boundary_optimum(boundary_optimum *result, const optimum_search *inside,
                           bool to_infinity) {
    const fit *task = inside->task;
    graph_closure *closure = &result->closure;
    closure_init(closure, task);
    optimum_search_init(&result->search, &closure->task, inside->space.environment);
    geometry *space = &result->search.space;
    geometry_inherit(space, &inside->space);
    variety closed;
    variety_init(
        &closed, space,
        (variety_definition){.equations = &closure->equations, .nonzero = &closure->divisors});
    cell_walk walk = {result, task, space->ring, {.is_bounded = false}};
    init_closed_set(&walk, &closed.basis);
    if (closed.dimension > 0)
        search_affine_boundary(&walk);
    if (closed.dimension > 0 && to_infinity)
        search_infinity(&walk);
    result->is_limit = !space->failed && is_better(&result->search, inside) &&
                       ((is_regular_point(&walk, &closed) && is_unmixed(&walk, &closed, inside)) ||
                        has_feasible_neighbours(&walk, &closed));
    set_clear(&walk.set, space);
    variety_clear(&closed, space);
}

void boundary_optimum_clear(boundary_optimum *result) {
    optimum_search_clear(&result->search);
    closure_clear(&result->closure);
}
