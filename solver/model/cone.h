/* The distance degree of a map that is linear in some of its variables, so that its image is a
 * cone. The scale is eliminated, as for the singular vector tuples of a tensor. */
#ifndef CRITD_SOLVER_MODEL_CONE_H
#define CRITD_SOLVER_MODEL_CONE_H

#include "solver/model/model.h"
#include "solver/model/trial.h"

/* Counts the critical points for generic data, outside the zeros of `ramified`, which are factors
 * of a minor of the map's Jacobian. Returns false if the model is not of this kind; only otherwise
 * is `critical` initialised. */
bool count_on_cone(algebra_answer *critical, const model *source, const poly_list *ramified,
                   trial *run);

#endif
