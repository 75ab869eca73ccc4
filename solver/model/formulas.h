/* The distance and likelihood degrees of generic complete intersections. */
#ifndef CRITD_SOLVER_MODEL_FORMULAS_H
#define CRITD_SOLVER_MODEL_FORMULAS_H

#include "solver/generic/series.h"
#include "solver/problem/problem.h"

/* The shape's objective is ignored. `is_cone` says that the equations are homogeneous. Both are
 * upper bounds for any other complete intersection of these degrees. */
void generic_distance_degree(fmpz_t degree, const problem_shape *shape, bool is_cone);
void generic_likelihood_degree(fmpz_t degree, const problem_shape *shape);

bool has_homogeneous_equations(const critd_problem *problem);

#endif
