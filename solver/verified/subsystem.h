/* The part of a point's system on which a value depends. Its field is often far smaller. */
#ifndef CRITD_SOLVER_VERIFIED_SUBSYSTEM_H
#define CRITD_SOLVER_VERIFIED_SUBSYSTEM_H

#include "solver/verified/verified_point.h"

/* Makes a point that has the same values of the polynomial's variables, and zeros for irrational
 * coordinates that do not bear on them. NULL if all do. Release with subsystem_free. */
verified_point *subsystem_new(const verified_point *point, const sparse_poly *poly);
/* Charges its work to `point`. */
void subsystem_free(verified_point *part, verified_point *point);

#endif
