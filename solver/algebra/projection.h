/* The distinct points of an ideal that is not radical, from one random functional [BSS03].
 *
 * The series of its values at x T^i is a fraction G_x / m, for the minimal polynomial m of T, and
 * x = G_x / G_1 at the roots of m. That needs no radical, but T must be general enough at each
 * multiple point, so a caller compares one prime with points_find. */
#ifndef CRITD_SOLVER_ALGEBRA_PROJECTION_H
#define CRITD_SOLVER_ALGEBRA_PROJECTION_H

#include "solver/fglm/krylov.h"

/* As krylov_solve, for a form that separates the points. `minimal` is the characteristic
 * polynomial, the extras hold only at its roots, and `cyclic` says whether they were found. */
void projection_solve(krylov_form *result, chain_matrix matrix, const modulus *mod);

#endif
