/* Hilbert-driven F4 [Traverso96 in docs/references.md]. No ideal has a greater rank in any degree
 * than a generic one. So while all lower degrees have met the generic Hilbert series, a degree that
 * meets it is finished, and its other pairs are dropped. */
#ifndef CRITD_SOLVER_GROEBNER_HILBERT_DRIVEN_H
#define CRITD_SOLVER_GROEBNER_HILBERT_DRIVEN_H

#include "solver/groebner/f4_run.h"

/* Returns whether every degree had it; the basis is then complete and reduced. Generators stay
 * waiting throughout: after a miss, one that fell short of its nominal degree may still be needed.
 */
bool f4_hilbert_driven(f4_run *run);

#endif
