/* The finite limits of a polynomial at the ends of a curve. */
#ifndef CRITD_SOLVER_INFIMUM_CURVE_ENDS_H
#define CRITD_SOLVER_INFIMUM_CURVE_ENDS_H

#include "solver/sample/variety.h"

/* Each multiplies `limits` by a polynomial whose roots include those limits, over the field of
 * `space`. `curve` is a grevlex basis, of dimension 1. */
void limits_at_infinity(fmpz_poly_t limits, const poly_list *curve, const fmpq_mpoly_t objective,
                        geometry *space);
/* At the zeros of `boundary`, which holds no component of the curve. */
void limits_at_boundary(fmpz_poly_t limits, const poly_list *curve, const fmpq_mpoly_t objective,
                        const fmpq_mpoly_t boundary, geometry *space);

#endif
