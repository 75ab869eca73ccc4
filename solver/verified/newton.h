/* Newton's method on the square system of a point. */
#ifndef CRITD_SOLVER_VERIFIED_NEWTON_H
#define CRITD_SOLVER_VERIFIED_NEWTON_H

#include "solver/verified/verified_point.h"

/* Iterates from the midpoints of the balls. On success `region` has exactly one root, and the balls
 * hold it. */
bool newton_prove(verified_point *point);

/* Solves a system of degree 1 over Q, and fixes the unknowns. */
bool solve_linear_system(verified_point *point);

#endif
