/* Dense random polynomials. A seed gives the same ones on every machine and in every release. */
#ifndef CRITD_SOLVER_POLY_RANDOM_H
#define CRITD_SOLVER_POLY_RANDOM_H

#include <stdint.h>

#include "solver/base/flint_compat.h"

/* The greatest absolute value of a coefficient over Q. */
enum { RANDOM_COEFFICIENT_BOUND = 99 };

/* Draws a coefficient for each monomial of at most `degree`, greatest first in grevlex order, which
 * must be the order of `ring`. They are uniform over GF(characteristic), or over Q among the
 * nonzero integers within the bound. `state` starts as the seed. */
void poly_random_dense(fmpq_mpoly_t poly, slong degree, ulong characteristic, uint64_t *state,
                       const fmpq_mpoly_ctx_t ring);

#endif
