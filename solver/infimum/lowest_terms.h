/* What the lowest terms of a germ's Taylor series show of the objective's sign near the point. */
#ifndef CRITD_SOLVER_INFIMUM_LOWEST_TERMS_H
#define CRITD_SOLVER_INFIMUM_LOWEST_TERMS_H

#include "solver/infimum/germ.h"

/* Signs of the objective, as bits. */
enum { FALLS = 1, RISES = 2 };

/* Those that it certainly takes arbitrarily near the point. */
unsigned signs_along_arcs(const germ *near);
/* Those that it certainly does not take near the point. */
unsigned signs_ruled_out(const germ *near);

#endif
