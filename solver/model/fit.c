#include "solver/model/fit.h"

#include "solver/base/memory.h"
#include "solver/poly/poly_sets.h"

static fmpq_mpoly_struct *add_implied(critd_problem *problem, bool is_positive) {
    fmpq_mpoly_struct *poly = problem_add_constraint(problem, is_positive);
    problem->stated_constraints--;
    problem->details[problem->constraints.length - 1] =
        (constraint_detail){is_positive, NOT_STATED, EXPR_NONE};
    return poly;
}

static void add_simplex(critd_problem *problem, const model *source) {
    const poly_list *images = &source->images;
    for (slong i = 0; i < images->length; i++)
        fmpq_mpoly_mul(add_implied(problem, true), images->items + i, source->total, source->ring);
    if (!source->has_map)
        simplex_equation(add_implied(problem, false), source);
}

void fit_init(fit *task, const model *source) {
    const critd_problem *stated = source->problem;
    const slong count = stated->constraints.length;
    *task = (fit){.source = source, .problem = *stated};
    model_potential(&task->function, source, stated->model.data);
    critd_problem *problem = &task->problem;
    *problem->objective = *task->function.polynomial;
    problem->written_objective = EXPR_NONE;
    problem->constraints = poly_list_joined(&stated->constraints, NULL, source->ring);
    problem->is_inequality = array_copy(stated->is_inequality, count, sizeof(bool));
    problem->details = array_copy(stated->details, count, sizeof *stated->details);
    if (source->is_likelihood)
        add_simplex(problem, source);
}

void fit_clear(fit *task) {
    poly_list_clear(&task->problem.constraints, task->source->ring);
    flint_free(task->problem.is_inequality);
    flint_free(task->problem.details);
    potential_clear(&task->function);
}
