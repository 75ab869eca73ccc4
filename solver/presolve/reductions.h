/* Exact presolve [ABGRW20]. */
#ifndef CRITD_SOLVER_PRESOLVE_REDUCTIONS_H
#define CRITD_SOLVER_PRESOLVE_REDUCTIONS_H

#include "solver/presolve/program.h"

/* Turns rows in one variable into bounds, substitutes fixed variables, drops repeated and redundant
 * rows, joins opposite ones, and fixes the variables that a row forces or in which the problem is
 * monotone. The infimum stays. */
void program_reduce(program *p);

#endif
