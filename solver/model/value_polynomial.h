/* The polynomial whose roots are the critical values, with the parameters symbolic. */
#ifndef CRITD_SOLVER_MODEL_VALUE_POLYNOMIAL_H
#define CRITD_SOLVER_MODEL_VALUE_POLYNOMIAL_H

#include "solver/base/environment.h"
#include "solver/base/error.h"
#include "solver/poly/integer_basis.h"
#include "solver/problem/problem.h"

/* For a problem over Q. `result`, which comes zeroed, gets one element in the value and then the
 * parameters, in lex order: squarefree, primitive over Z[parameters], with a positive leading
 * coefficient. It is confirmed at a random point modulo a random prime. */
bool find_value_polynomial(integer_basis *result, const critd_problem *problem,
                           const solver_environment *environment, critd_error *error);

#endif
