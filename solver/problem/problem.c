#include "solver/problem/problem.h"

#include <string.h>

#include "solver/base/memory.h"

void problem_init(critd_problem *problem, char *const *variables, slong count,
                  ulong characteristic) {
    *problem = (critd_problem){.characteristic = characteristic,
                               .stated_count = count,
                               .is_integer = array_zeroed(count, sizeof(bool)),
                               .written_objective = EXPR_NONE};
    problem->variables = flint_malloc(count * sizeof *problem->variables);
    for (slong i = 0; i < count; i++) {
        size_t size = strlen(variables[i]) + 1;
        problem->variables[i] = memcpy(flint_malloc(size), variables[i], size);
    }
    fmpq_mpoly_ctx_init(problem->ring, count, ORD_DEGREVLEX);
    fmpq_mpoly_init(problem->objective, problem->ring);
}

fmpq_mpoly_struct *problem_add_constraint(critd_problem *problem, bool is_inequality) {
    slong index = problem->constraints.length;
    problem->is_inequality = flint_realloc(problem->is_inequality, (index + 1) * sizeof(bool));
    problem->is_inequality[index] = is_inequality;
    problem->details = array_resize(problem->details, index + 1, sizeof *problem->details);
    problem->details[index] =
        (constraint_detail){.stated = problem->stated_constraints++, .written = EXPR_NONE};
    return poly_list_append(&problem->constraints, problem->ring);
}

void problem_clear(critd_problem *problem) {
    for (slong i = 0; i < fmpq_mpoly_ctx_nvars(problem->ring); i++)
        flint_free(problem->variables[i]);
    flint_free(problem->variables);
    for (slong i = 0; i < problem->added_count; i++) {
        fmpq_mpoly_clear(problem->added[i].argument, problem->ring);
        fmpq_mpoly_clear(problem->added[i].divisor, problem->ring);
    }
    flint_free(problem->added);
    flint_free(problem->is_integer);
    flint_free(problem->is_inequality);
    flint_free(problem->details);
    expr_graph_clear(&problem->written);
    if (problem->model.data != NULL)
        _fmpq_vec_clear(problem->model.data, problem->model.data_length);
    poly_list_clear(&problem->model.map, problem->ring);
    poly_list_clear(&problem->constraints, problem->ring);
    poly_list_clear(&problem->nonzero, problem->ring);
    fmpq_mpoly_clear(problem->objective, problem->ring);
    fmpq_mpoly_ctx_clear(problem->ring);
}
