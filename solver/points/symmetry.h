/* Most equal values come from a symmetry of the problem, which proves them equal at no cost. */
#ifndef CRITD_SOLVER_POINTS_SYMMETRY_H
#define CRITD_SOLVER_POINTS_SYMMETRY_H

#include "solver/algebraic/point_set.h"
#include "solver/problem/problem.h"

/* True proves that permuting the variables and changing their signs in some way keeps the problem
 * and takes point `from` to point `to`. `points` must be all the listed real points. */
bool related_by_symmetry(const critd_problem *problem, algebraic_point *const *points, slong count,
                         slong from, slong to);

#endif
