/* Division of long, dense polynomials by short ones. A plan would spend far more on naming each
 * monomial than on its arithmetic, so here the coefficients are polynomials in the last variable,
 * and only the monomials in the other variables, the "heads", are visited. */
#ifndef CRITD_SOLVER_IDEAL_LONG_DIVISION_H
#define CRITD_SOLVER_IDEAL_LONG_DIVISION_H

#include "solver/ideal/dense_polys.h"

/* The normal forms of dense polynomials in two or more variables. `basis` is a complete grevlex
 * basis in the same variables, or has no elements. */
dense_polys long_division(groebner_basis *basis, const fmpz_mpoly_struct *polys, size_t count,
                          const fmpz_mpoly_ctx_t ring);

#endif
