/* One step of the change of basis in krylov.h: some chains each grow by one element, the form times
 * their top, and as many elements of the last chains leave the basis. */
#ifndef CRITD_SOLVER_FGLM_KRYLOV_STEP_H
#define CRITD_SOLVER_FGLM_KRYLOV_STEP_H

#include "solver/fglm/krylov_basis.h"

/* Lets all the first `growers` chains grow for the last elements, or returns false and changes
 * nothing. */
bool krylov_step_full(krylov_basis *chains, size_t growers);

/* Lets as many of the first `growers` chains grow as it can. Returns false if none can: they then
 * span a subspace that the form maps into itself. The other chains hold at least `growers`
 * elements. */
bool krylov_step(krylov_basis *chains, size_t growers);

#endif
