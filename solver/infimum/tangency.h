/* The values that an objective can approach on a set without taking them. */
#ifndef CRITD_SOLVER_INFIMUM_TANGENCY_H
#define CRITD_SOLVER_INFIMUM_TANGENCY_H

#include "solver/sample/semialgebraic.h"

/* A squarefree polynomial. If the objective's infimum or supremum on a connected component of the
 * set is finite and not attained there, it is a root. `may_escape` false promises that no such
 * value is approached at infinity. */
void find_limit_values(fmpz_poly_t limits, const semialgebraic_set *set,
                       const fmpq_mpoly_t objective, bool may_escape, geometry *space);

#endif
