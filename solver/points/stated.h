/* A point's constraints by the indices that the user knows. Several conditions may share an index,
 * and those that critd added have none. */
#ifndef CRITD_SOLVER_POINTS_STATED_H
#define CRITD_SOLVER_POINTS_STATED_H

#include "solver/algebraic/number.h"
#include "solver/problem/problem.h"

/* For each stated index, whether one of its conditions is tight. To release with flint_free. */
bool *stated_tightness(const critd_problem *problem, const bool *is_tight);

/* For each stated index, the multiplier of its one condition that has a nonzero one; `zero` if
 * none has, and NULL if several have. The array is to release with flint_free. */
const certified_number **stated_multipliers(const critd_problem *problem,
                                            const certified_number *multipliers,
                                            const certified_number *zero);

#endif
