/* Enclosures of one infimum that different methods have found. */
#ifndef CRITD_SOLVER_SEARCH_ENCLOSURE_H
#define CRITD_SOLVER_SEARCH_ENCLOSURE_H

#include "solver/verdict/verdict.h"

/* Keeps the tighter bounds and the better point of the two. */
void verdict_narrow(verdict *result, const verdict *other);

/* Whether a positive gap lets the job stop, as an infimum and as a supremum. If so, says that in
 * the reason. */
bool verdict_meets_gap(verdict *result, double gap);

#endif
