/* Orders the reducers of a symbolic matrix into as few passes as it can. */
#ifndef CRITD_SOLVER_GROEBNER_SCHEDULE_H
#define CRITD_SOLVER_GROEBNER_SCHEDULE_H

#include "solver/groebner/symbolic_matrix.h"

/* `groups` has a pass for each block and multiplier, with its reducers by decreasing pivot; the
 * pivot columns are in decreasing order too. Sets the symbolic matrix's passes to pieces of those.
 */
void schedule_passes(symbolic_matrix *symbolic, const reducer_pass *groups, size_t group_count,
                     const poly_block *blocks);

#endif
