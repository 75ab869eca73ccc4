/* Euclid's algorithm for long polynomials modulo a prime, mostly in matrix products. */
#ifndef CRITD_SOLVER_FGLM_EUCLID_H
#define CRITD_SOLVER_FGLM_EUCLID_H

#include "solver/linalg/kernel.h"

/* `a` is not zero, and no shorter than `b`. The time is quadratic in its length. */
slong euclid_gcd_degree(const nmod_poly_t a, const nmod_poly_t b, const modulus *mod);

#endif
