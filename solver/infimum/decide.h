/* Decides an infimum: cheap proofs first, then the method that always ends. */
#ifndef CRITD_SOLVER_INFIMUM_DECIDE_H
#define CRITD_SOLVER_INFIMUM_DECIDE_H

#include "solver/infimum/outcome.h"

/* Settles an open outcome, unless the geometry fails. */
void decide_infimum(infimum_outcome *outcome);

#endif
