/* Decides an infimum by asking which levels the objective takes between its limit values. */
#ifndef CRITD_SOLVER_INFIMUM_LEVELS_H
#define CRITD_SOLVER_INFIMUM_LEVELS_H

#include "solver/infimum/outcome.h"

/* The outcome has a point, and has been offered every extremum. */
void decide_by_levels(infimum_outcome *outcome);

/* For an infimum that is not attained: looks, if that is cheap, for a point with a value just
 * above. */
void approach_infimum(infimum_outcome *outcome);

#endif
