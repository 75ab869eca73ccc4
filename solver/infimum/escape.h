/* A cheap search for a feasible curve along which the objective falls without bound. */
#ifndef CRITD_SOLVER_INFIMUM_ESCAPE_H
#define CRITD_SOLVER_INFIMUM_ESCAPE_H

#include "solver/infimum/outcome.h"

/* Settles the outcome as unbounded if it finds one. */
void try_escape_curves(infimum_outcome *outcome);

#endif
