/* F4 while each degree has the rank that the generic Hilbert series gives it. */
#ifndef CRITD_SOLVER_GROEBNER_HILBERT_DRIVEN_H
#define CRITD_SOLVER_GROEBNER_HILBERT_DRIVEN_H

#include "solver/groebner/f4_run.h"

/* Returns whether every degree had it; the basis is then complete and reduced. Generators stay
 * waiting throughout: after a miss, one that fell short of its nominal degree may still be needed.
 */
bool f4_hilbert_driven(f4_run *run);

#endif
