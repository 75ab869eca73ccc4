/* A small factor that a long polynomial shares with another. Its cost follows its own size, where
 * FLINT's gcd takes as many primes as the long one's leading coefficient needs. */
#ifndef CRITD_SOLVER_ALGEBRAIC_COMMON_FACTOR_H
#define CRITD_SOLVER_ALGEBRAIC_COMMON_FACTOR_H

#include <stdbool.h>

#include "solver/base/flint_compat.h"

/* On true, `factor` divides `whole`, and is most likely the gcd. False if the gcd is constant or of
 * a degree above `limit`, and after an unlucky prime. */
bool find_small_common_factor(fmpz_poly_t factor, const fmpz_poly_t whole, const fmpz_poly_t other,
                              slong limit);

#endif
