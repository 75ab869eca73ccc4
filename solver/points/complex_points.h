/* Every point of a parametrization, real or not, in a rigorous box. */
#ifndef CRITD_SOLVER_POINTS_COMPLEX_POINTS_H
#define CRITD_SOLVER_POINTS_COMPLEX_POINTS_H

#include "solver/points/points.h"
#include "solver/poly/parametrization.h"
#include "solver/problem/problem.h"

/* Real points come first, then conjugate pairs. */
void find_complex_points(complex_point_list *list, const critd_problem *problem,
                         const parametrization *source);

#endif
