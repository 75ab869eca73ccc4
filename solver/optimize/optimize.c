#include "solver/optimize/optimize.h"

#include "solver/infimum/infimum.h"

bool find_infimum(verdict *result, const critd_problem *problem, const verdict_listener *listener,
                  const solver_environment *environment, critd_error *error) {
    return algebraic_infimum(result, problem, listener, environment, error);
}
