#include "solver/problem/problem.h"

#include <string.h>

void problem_init(critd_problem *problem, char *const *variables, slong count,
                  ulong characteristic) {
    *problem = (critd_problem){.characteristic = characteristic};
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
    return poly_list_append(&problem->constraints, problem->ring);
}

void problem_clear(critd_problem *problem) {
    for (slong i = 0; i < fmpq_mpoly_ctx_nvars(problem->ring); i++)
        flint_free(problem->variables[i]);
    flint_free(problem->variables);
    flint_free(problem->is_inequality);
    poly_list_clear(&problem->constraints, problem->ring);
    poly_list_clear(&problem->nonzero, problem->ring);
    fmpq_mpoly_clear(problem->objective, problem->ring);
    fmpq_mpoly_ctx_clear(problem->ring);
}
