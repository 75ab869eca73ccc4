/* The degree of a model on which a group of affine maps has dense orbits, such as the matrices of
 * bounded rank, the orthogonal matrices, or a toric variety. It needs no multipliers. */
#ifndef CRITD_SOLVER_MODEL_ORBIT_COUNT_H
#define CRITD_SOLVER_MODEL_ORBIT_COUNT_H

#include "solver/model/generic_count.h"
#include "solver/model/model.h"

/* A count_shortcut, whose context is a model. It counts on components of all dimensions. */
bool count_on_orbits(generic_count *result, const void *context, trial *run);

#endif
