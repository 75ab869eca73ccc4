/* The proof that a parametrization has all the points of an ideal that is not radical. */
#ifndef CRITD_SOLVER_ALGEBRA_MULTIPLE_POINTS_H
#define CRITD_SOLVER_ALGEBRA_MULTIPLE_POINTS_H

#include "solver/algebra/proved_basis.h"

/* Checks the points and their multiplicities by exact linear algebra in the quotient, which is
 * finite. The basis may have more variables, at the end. */
bool prove_multiple_points(proved_basis *basis, const parametrization *points);

#endif
