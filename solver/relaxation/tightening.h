/* Optimisation-based bound tightening [GBMW17]. */
#ifndef CRITD_SOLVER_RELAXATION_TIGHTENING_H
#define CRITD_SOLVER_RELAXATION_TIGHTENING_H

#include "solver/relaxation/relaxation.h"

/* Minimises and maximises the chosen variables over the relaxation, and shrinks the box to the
 * proved bounds. Returns false if it holds no point. */
bool tighten_by_optimisation(relaxation *r, const bool *is_chosen);

#endif
