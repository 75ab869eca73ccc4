/* The critical points on the smooth part of a variety whose Jacobian has too many minors. */
#ifndef CRITD_SOLVER_MODEL_SMOOTH_POINTS_H
#define CRITD_SOLVER_MODEL_SMOOTH_POINTS_H

#include "solver/algebra/algebra.h"

/* As algebra_solve_observed. Where singular points are excluded, no basis or parametrization is
 * asked for and the minors are many, it tries multipliers first; the observations are then those of
 * Lagrange's equations. */
bool solve_by_cheaper_system(algebra_answer *answer, const critical_system *system,
                             const problem_options *options, const solver_environment *environment,
                             critd_error *error);

#endif
