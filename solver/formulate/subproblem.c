#include "solver/formulate/subproblem.h"

critical_system subproblem_new(const critd_problem *problem, const slong *active, slong count) {
    critical_system system = {.ring = problem->ring,
                              .characteristic = problem->characteristic,
                              .objective = problem->objective,
                              .nonzero = problem->nonzero,
                              .exclude_singular = problem->options.exclude_singular};
    const fmpq_mpoly_struct *constraints = problem->constraints.items;
    for (slong i = 0; i < problem->constraints.length; i++)
        if (!problem->is_inequality[i])
            poly_list_borrow(&system.equations, constraints + i, problem->ring);
    for (slong i = 0; i < count; i++)
        poly_list_borrow(&system.equations, constraints + active[i], problem->ring);
    return system;
}

void subproblem_clear(critical_system *system) {
    poly_list_clear(&system->equations, system->ring);
}

bool subproblem_solve(algebra_answer *answer, const critical_system *system,
                      problem_options options, int threads, critd_error *error) {
    options.outputs_by_default = false;
    options.exclude_singular = system->exclude_singular;
    return algebra_solve_briefly(answer, system, &options,
                                 &(solver_environment){.threads = threads}, error);
}

bool subproblem_measure_within(algebra_answer *answer, critical_system system,
                               problem_options options, const solver_environment *environment,
                               critd_error *error) {
    fmpq_mpoly_t zero;
    fmpq_mpoly_init(zero, system.ring);
    system.objective = zero;
    system.exclude_singular = options.exclude_singular = options.outputs_by_default = false;
    options.outputs = 0;
    const solver_environment silent = {.threads = environment->threads,
                                       .budget = environment->budget};
    bool solved = algebra_solve(answer, &system, &options, &silent, error);
    fmpq_mpoly_clear(zero, system.ring);
    return solved;
}

bool subproblem_measure(algebra_answer *answer, critical_system system, problem_options options,
                        int threads, critd_error *error) {
    return subproblem_measure_within(answer, system, options,
                                     &(solver_environment){.threads = threads}, error);
}
