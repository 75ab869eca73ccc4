/* F4 while each degree has the rank that the generic Hilbert series gives it. */
#ifndef CRITD_SOLVER_GROEBNER_FORECAST_H
#define CRITD_SOLVER_GROEBNER_FORECAST_H

#include "solver/groebner/f4_run.h"

/* Returns whether every degree had it; the basis is then complete and reduced. Generators stay
 * waiting throughout: after a miss, one that fell short of its nominal degree may still be needed.
 */
bool follow_forecast(f4_run *run);

#endif
