/* The critical points of problems with a `distance`, a `likelihood` or `parameters`. */
#ifndef CRITD_SOLVER_SOLVE_MODEL_H
#define CRITD_SOLVER_SOLVE_MODEL_H

#include "solver/solution.h"

static inline bool is_model_or_family(const critd_problem *problem) {
    return problem->model.kind != MODEL_NONE || problem->parameter_count > 0;
}

/* The outputs of the critical ideal. Those that such a problem has not are listed as omitted. */
bool solve_model(critd_solution *solution, const critd_problem *problem,
                 const solver_environment *environment, critd_error *error);

/* For any problem. */
bool solve_value_polynomial(critd_solution *solution, const critd_problem *problem,
                            const solver_environment *environment, critd_error *error);

#endif
