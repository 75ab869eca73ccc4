/* A proof that the objective is unbounded below, along a ray from a feasible point. */
#ifndef CRITD_SOLVER_SEARCH_RAY_H
#define CRITD_SOLVER_SEARCH_RAY_H

#include "solver/local/witness.h"

/* Looks among the directions that no linear constraint blocks, and that leave the variables of the
 * other constraints alone. So it decides every linear program. Needs lp_load. */
bool finds_endless_descent(const program *p, witness *from, double *work);

#endif
