/* The points of a model at which some vector fields annihilate the objective, for random data. */
#ifndef CRITD_SOLVER_MODEL_FIELD_SYSTEM_H
#define CRITD_SOLVER_MODEL_FIELD_SYSTEM_H

#include "solver/model/model.h"
#include "solver/model/trial.h"
#include "solver/orbits/term_matrix.h"

/* For a model without a map. `equations` may be those of the cone over a likelihood's model.
 * `answer` is initialised, with the count and the parametrization. */
void solve_field_system(algebra_answer *answer, const model *source, const poly_list *equations,
                        const term_matrix *fields, trial *run);

#endif
