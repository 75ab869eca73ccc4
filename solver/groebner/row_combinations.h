/* The echelon form of many rows of low rank, from random combinations of them. Most critical pairs
 * reduce to zero; this reduces only a few more combinations than there are new elements. */
#ifndef CRITD_SOLVER_GROEBNER_ROW_COMBINATIONS_H
#define CRITD_SOLVER_GROEBNER_ROW_COMBINATIONS_H

#include "solver/base/environment.h"
#include "solver/groebner/sorted_echelon.h"

/* For rows that are sums of tails and generators. The result lies in their span, and for truly
 * random factors would be all of it but once in 2^60 times.
 * Each round is charged, and the first that is not affordable ends it. */
void sorted_echelon_of_combinations(sorted_echelon *result, const symbolic_matrix *symbolic,
                                    const groebner_basis *basis,
                                    const solver_environment *environment);

#endif
