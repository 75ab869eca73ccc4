/* The infimum by algebra of a problem that may have integer variables: that of the best way to give
 * them values. It is for the degenerate problems that the search cannot close. */
#ifndef CRITD_SOLVER_OPTIMIZE_ASSIGNMENTS_H
#define CRITD_SOLVER_OPTIMIZE_ASSIGNMENTS_H

#include "solver/base/environment.h"
#include "solver/interval/interval.h"
#include "solver/verdict/verdict.h"

/* How many ways there are; infinite if an integer variable's range is. */
double count_assignments(const critd_problem *problem, const interval *ranges);

/* As algebraic_infimum, over the points whose integers lie in their finite ranges. */
bool infimum_by_assignments(verdict *result, const critd_problem *problem, const interval *ranges,
                            const solver_environment *environment, critd_error *error);

#endif
