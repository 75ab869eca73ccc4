/* Taylor expansions of an exact polynomial with simple roots. The functions raise `*precision` as
 * far as they need. */
#ifndef CRITD_SOLVER_ROOTS_TAYLOR_H
#define CRITD_SOLVER_ROOTS_TAYLOR_H

#include <stdbool.h>

#include "solver/roots/bernstein.h"

/* The leading terms of the expansion on an interval, with bits to spare. Those on its parts then
 * follow at a fraction of the cost. */
typedef struct {
    arb_poly_t poly; /* empty if there is none yet */
    arf_t start;
    slong depth, precision;
} local_expansion;

/* A copy, or an empty one if `from` is NULL. */
void local_expansion_init(local_expansion *local, const local_expansion *from);
void local_expansion_clear(local_expansion *local);

/* Both set the form on the interval from `start` to `start` + 2^-depth, accurate enough to fill
 * doubles, and move `local` there. The first needs that to lie within the interval of `local`, and
 * returns false if too few bits are left. */
bool expand_within(bernstein *form, local_expansion *local, const arf_t start, slong depth);
void expand_afresh(bernstein *form, local_expansion *local, const arb_poly_t poly,
                   const arf_t start, slong depth, slong *precision);

/* If the roots near the interval from `start` to `start` + 2^-depth form one tight cluster, shrinks
 * the interval around it. No root is lost, and an end that moves is not a root. Repeated calls
 * converge quadratically, where bisection would win a bit at a time. */
bool zoom_on_cluster(arf_t start, slong *depth, const arb_poly_t poly, slong *precision);

#endif
