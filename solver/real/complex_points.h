/* Every point of a parametrization, real or not, in a rigorous box. */
#ifndef CRITD_SOLVER_REAL_COMPLEX_POINTS_H
#define CRITD_SOLVER_REAL_COMPLEX_POINTS_H

#include "solver/algebra/answer.h"
#include "solver/problem.h"
#include "solver/real/points.h"

/* Real points come first, then conjugate pairs. */
void find_complex_points(complex_point_list *list, const critd_problem *problem,
                         const parametrization *source);

#endif
