/* Decides an infimum by asking which levels the objective takes between its limit values. */
#ifndef CRITD_SOLVER_INFIMUM_LEVELS_H
#define CRITD_SOLVER_INFIMUM_LEVELS_H

#include "solver/infimum/outcome.h"

/* The outcome has a point, and has been offered every extremum. */
void decide_by_levels(infimum_outcome *outcome);

#endif
