/* Strict conditions are costly, so the closed set around them is tried first. */
#ifndef CRITD_SOLVER_INFIMUM_RELAXATION_H
#define CRITD_SOLVER_INFIMUM_RELAXATION_H

#include "solver/infimum/outcome.h"

/* Drops the open factors that have no zero on the relaxed set. The set stays the same. */
void drop_needless_factors(semialgebraic_set *set, geometry *space);

/* Settles the outcome where the infimum on the relaxed set tells the one on the set. */
void try_relaxation(infimum_outcome *outcome);

#endif
