/* Components on which a model's equations vanish to a higher order. Gradients do not see the
 * smaller ones, as all their points look singular. */
#ifndef CRITD_SOLVER_MODEL_MULTIPLE_COMPONENTS_H
#define CRITD_SOLVER_MODEL_MULTIPLE_COMPONENTS_H

#include "solver/model/generic_count.h"

/* Whether it finds one outside the zeros of `excluded`. If that takes over `work`, and the trial is
 * not to certify, it gives up and says so in `result->doubt`. */
bool has_multiple_component(generic_count *result, const poly_list *equations,
                            const poly_list *excluded, double work, trial *run);

#endif
