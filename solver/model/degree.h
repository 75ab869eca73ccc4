/* The number of complex critical points of a model: for generic data, its Euclidean distance degree
 * or its maximum likelihood degree. */
#ifndef CRITD_SOLVER_MODEL_DEGREE_H
#define CRITD_SOLVER_MODEL_DEGREE_H

#include "solver/model/generic_count.h"
#include "solver/model/model.h"

/* For the problem's data, or generic ones. The points are those on the smooth part of the model,
 * and are counted in its image. `result->critical` is initialised even on failure. */
bool find_model_degree(generic_count *result, const model *source,
                       const solver_environment *environment, critd_error *error);
/* Only the check that a `map` is generically finite. */
bool check_map(const model *source, const solver_environment *environment, critd_error *error);

#endif
