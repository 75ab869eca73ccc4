#include "solver/points/derivatives.h"

#include "solver/base/memory.h"

struct polynomial_formulas {
    formula *value, *gradient, *hessian; /* NULL until needed */
};

void derivatives_init(derivatives *table, const critd_problem *problem) {
    table->problem = problem;
    table->n = fmpq_mpoly_ctx_nvars(problem->ring);
    table->known = array_zeroed(problem->constraints.length + 1, sizeof *table->known);
    formula_graph_init(&table->graph, problem->ring);
    objective_init(&table->objective, problem, &table->graph);
}

void derivatives_clear(derivatives *table) {
    for (slong i = 0; i <= table->problem->constraints.length; i++) {
        flint_free(table->known[i].value);
        flint_free(table->known[i].gradient);
        flint_free(table->known[i].hessian);
    }
    flint_free(table->known);
    objective_clear(&table->objective);
    formula_graph_clear(&table->graph);
}

static const fmpq_mpoly_struct *polynomial(const derivatives *table, slong index) {
    const critd_problem *problem = table->problem;
    return index == OBJECTIVE ? problem->objective : problem->constraints.items + index;
}

/* The derivatives by the first `count` variables. `partials` comes zeroed. */
static void differentiate(formula *partials, derivatives *table, const fmpq_mpoly_t poly,
                          slong count) {
    const fmpq_mpoly_ctx_struct *ring = table->problem->ring;
    fmpq_mpoly_t partial;
    fmpq_mpoly_init(partial, ring);
    int *is_used = array_zeroed(table->n, sizeof *is_used);
    fmpq_mpoly_used_vars(is_used, poly, ring);
    for (slong i = 0; i < count; i++) {
        if (!is_used[i])
            continue;
        fmpq_mpoly_derivative(partial, poly, i, ring);
        partials[i] = formula_polynomial(&table->graph, partial);
    }
    flint_free(is_used);
    fmpq_mpoly_clear(partial, ring);
}

formula derivatives_value(derivatives *table, slong index) {
    struct polynomial_formulas *known = table->known + (index - OBJECTIVE);
    if (known->value == NULL) {
        known->value = formulas_new(1);
        *known->value = formula_polynomial(&table->graph, polynomial(table, index));
    }
    return *known->value;
}

static void differentiate_twice(formula *hessian, derivatives *table, const fmpq_mpoly_t poly) {
    slong n = table->n;
    fmpq_mpoly_t partial;
    fmpq_mpoly_init(partial, table->problem->ring);
    for (slong i = 0; i < n; i++) {
        fmpq_mpoly_derivative(partial, poly, i, table->problem->ring);
        differentiate(hessian + i * n, table, partial, i + 1);
        for (slong j = 0; j < i; j++)
            hessian[j * n + i] = hessian[i * n + j];
    }
    fmpq_mpoly_clear(partial, table->problem->ring);
}

/* Adds the derivatives of weight * log(argument). */
static void add_logarithm(struct polynomial_formulas *sum, derivatives *table,
                          const fmpq_mpoly_t argument, const fmpq_mpoly_t weight) {
    formula_graph *graph = &table->graph;
    const slong n = table->n;
    formula *gradient = formulas_new(n), *hessian = formulas_new(n * n);
    differentiate(gradient, table, argument, n);
    differentiate_twice(hessian, table, argument);
    formula inverse = formula_div(graph, FORMULA_ONE, formula_polynomial(graph, argument));
    formula scale = formula_mul(graph, formula_polynomial(graph, weight), inverse);
    for (slong i = 0; i < n; i++) {
        sum->gradient[i] =
            formula_add(graph, sum->gradient[i], formula_mul(graph, scale, gradient[i]));
        for (slong j = 0; j <= i; j++) {
            formula outer =
                formula_mul(graph, formula_mul(graph, gradient[i], gradient[j]), inverse);
            formula term = formula_mul(graph, scale, formula_sub(graph, hessian[i * n + j], outer));
            sum->hessian[i * n + j] = sum->hessian[j * n + i] =
                formula_add(graph, sum->hessian[i * n + j], term);
        }
    }
    flint_free(gradient);
    flint_free(hessian);
}

static void differentiate_likelihood(struct polynomial_formulas *sum, derivatives *table) {
    const critd_problem *problem = table->problem;
    poly_list images = {0};
    fmpq_mpoly_t total, count, minus_size;
    fmpq_mpoly_init(total, problem->ring);
    fmpq_mpoly_init(count, problem->ring);
    fmpq_mpoly_init(minus_size, problem->ring);
    list_model_images(&images, total, problem);
    sum->gradient = formulas_new(table->n);
    sum->hessian = formulas_new(table->n * table->n);
    for (slong i = 0; i < images.length; i++) {
        fmpq_mpoly_set_fmpq(count, problem->model.data + i, problem->ring);
        fmpq_mpoly_sub(minus_size, minus_size, count, problem->ring);
        add_logarithm(sum, table, images.items + i, count);
    }
    add_logarithm(sum, table, total, minus_size);
    poly_list_clear(&images, problem->ring);
    fmpq_mpoly_clear(total, problem->ring);
    fmpq_mpoly_clear(count, problem->ring);
    fmpq_mpoly_clear(minus_size, problem->ring);
}

static struct polynomial_formulas *look_up(derivatives *table, slong index) {
    struct polynomial_formulas *known = table->known + (index - OBJECTIVE);
    if (index == OBJECTIVE && table->objective.counts != NULL && known->gradient == NULL)
        differentiate_likelihood(known, table);
    return known;
}

const formula *derivatives_gradient(derivatives *table, slong index) {
    struct polynomial_formulas *known = look_up(table, index);
    if (known->gradient == NULL) {
        known->gradient = formulas_new(table->n);
        differentiate(known->gradient, table, polynomial(table, index), table->n);
    }
    return known->gradient;
}

const formula *derivatives_hessian(derivatives *table, slong index) {
    struct polynomial_formulas *known = look_up(table, index);
    if (known->hessian == NULL) {
        known->hessian = formulas_new(table->n * table->n);
        differentiate_twice(known->hessian, table, polynomial(table, index));
    }
    return known->hessian;
}
