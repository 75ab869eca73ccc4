/* Looks for unboundedness on curves through a good point. On a curve the algebra is cheap however
 * many variables there are, and it follows poles and roots, which trial curves do not. */
#ifndef CRITD_SOLVER_INFIMUM_SLICES_H
#define CRITD_SOLVER_INFIMUM_SLICES_H

#include "solver/base/environment.h"
#include "solver/verdict/verdict.h"

/* `result` is enclosed. If it has a point, and about `work` shows the problem to be unbounded, it
 * is settled so. Integer variables keep their values at the point. */
bool settle_if_unbounded_on_slice(verdict *result, const critd_problem *problem, int threads,
                                  double work);

#endif
