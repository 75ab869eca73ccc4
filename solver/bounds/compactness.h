/* Cheap proofs that an infimum cannot escape to infinity. */
#ifndef CRITD_SOLVER_BOUNDS_COMPACTNESS_H
#define CRITD_SOLVER_BOUNDS_COMPACTNESS_H

#include "solver/problem/problem.h"

/* True proves that every set on which `objective_sign` times the objective is bounded above is
 * bounded, within the feasible set if `with_constraints`. With sign 0 that is the feasible set
 * itself. Strict inequalities are read as closed ones, and `nonzero` is ignored. */
bool sublevel_sets_are_bounded(const critd_problem *problem, int objective_sign,
                               bool with_constraints);

#endif
