/* The least distance to a real model, or its greatest likelihood. */
#ifndef CRITD_SOLVER_MODEL_BEST_FIT_H
#define CRITD_SOLVER_MODEL_BEST_FIT_H

#include "solver/optimize/optimum.h"

/* As find_optimum, for a problem with a model and data. */
bool find_best_fit(verdict *result, optimum_side side, const critd_problem *problem,
                   const verdict_listener *listener, const solver_environment *environment,
                   critd_error *error);

#endif
