/* The sizes that a problem's variables are likely to have. They set tolerances and step lengths,
 * so that the units in which a problem is stated do not matter. They decide nothing. */
#ifndef CRITD_SOLVER_PRESOLVE_SCALING_H
#define CRITD_SOLVER_PRESOLVE_SCALING_H

#include "solver/presolve/program.h"

/* Sets a positive size for each variable: 1, unless the coefficients point far from that. */
void estimate_units(double *units, const program *p);

#endif
