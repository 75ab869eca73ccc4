/* A univariate polynomial over Q, from a computation that is repeated modulo random primes. */
#ifndef CRITD_SOLVER_INFIMUM_MODULAR_POLYNOMIAL_H
#define CRITD_SOLVER_INFIMUM_MODULAR_POLYNOMIAL_H

#include "solver/sample/geometry.h"

/* Sets a polynomial that is not zero, over the field of the geometry, or returns false. */
typedef bool (*polynomial_source)(fmpz_poly_t image, void *context);

/* Its squarefree part, once a further prime confirms it; false if the source gives up. */
bool lift_squarefree_part(fmpz_poly_t result, polynomial_source source, void *context,
                          geometry *space);

#endif
