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
}

void derivatives_clear(derivatives *table) {
    for (slong i = 0; i <= table->problem->constraints.length; i++) {
        flint_free(table->known[i].value);
        flint_free(table->known[i].gradient);
        flint_free(table->known[i].hessian);
    }
    flint_free(table->known);
    formula_graph_clear(&table->graph);
}

static const fmpq_mpoly_struct *polynomial(const derivatives *table, slong index) {
    const critd_problem *problem = table->problem;
    return index == OBJECTIVE ? problem->objective : problem->constraints.items + index;
}

/* The derivatives by the first `count` variables. */
static void differentiate(formula *partials, derivatives *table, const fmpq_mpoly_t poly,
                          slong count) {
    const fmpq_mpoly_ctx_struct *ring = table->problem->ring;
    fmpq_mpoly_t partial;
    fmpq_mpoly_init(partial, ring);
    for (slong i = 0; i < count; i++) {
        fmpq_mpoly_derivative(partial, poly, i, ring);
        partials[i] = formula_polynomial(&table->graph, partial);
    }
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

const formula *derivatives_gradient(derivatives *table, slong index) {
    struct polynomial_formulas *known = table->known + (index - OBJECTIVE);
    if (known->gradient == NULL) {
        known->gradient = formulas_new(table->n);
        differentiate(known->gradient, table, polynomial(table, index), table->n);
    }
    return known->gradient;
}

const formula *derivatives_hessian(derivatives *table, slong index) {
    struct polynomial_formulas *known = table->known + (index - OBJECTIVE);
    if (known->hessian != NULL)
        return known->hessian;
    slong n = table->n;
    known->hessian = formulas_new(n * n);
    fmpq_mpoly_t partial;
    fmpq_mpoly_init(partial, table->problem->ring);
    for (slong i = 0; i < n; i++) {
        fmpq_mpoly_derivative(partial, polynomial(table, index), i, table->problem->ring);
        differentiate(known->hessian + i * n, table, partial, i + 1);
        for (slong j = 0; j < i; j++)
            known->hessian[j * n + i] = known->hessian[i * n + j];
    }
    fmpq_mpoly_clear(partial, table->problem->ring);
    return known->hessian;
}
