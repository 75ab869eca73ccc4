/* Taylor expansions of an exact polynomial with simple roots. Both functions raise `*precision` as
 * far as they need. */
#ifndef CRITD_SOLVER_ROOTS_TAYLOR_H
#define CRITD_SOLVER_ROOTS_TAYLOR_H

#include <stdbool.h>

#include "solver/base/balls.h"

/* The coefficients of poly(centre + t / 2^depth), accurate enough to fill doubles. */
void taylor_expand(arb_ptr taylor, const arb_poly_t poly, const arf_t centre, slong depth,
                   slong *precision);

/* If the roots near the interval from `start` to `start` + 2^-depth form one tight cluster, shrinks
 * the interval around it. No root is lost, and an end that moves is not a root. Repeated calls
 * converge quadratically, where bisection would win a bit at a time. */
bool zoom_on_cluster(arf_t start, slong *depth, const arb_poly_t poly, slong *precision);

#endif
