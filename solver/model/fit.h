/* A model with data, as a problem whose constraints give its feasible set in full. */
#ifndef CRITD_SOLVER_MODEL_FIT_H
#define CRITD_SOLVER_MODEL_FIT_H

#include "solver/model/model.h"

typedef struct {
    const model *source;
    potential function;
    /* The objective is the squared distance, or 0. A likelihood adds constraints that are not
     * stated: its probabilities are positive, and add up to 1. The rest is borrowed. */
    critd_problem problem;
} fit;

void fit_init(fit *task, const model *source);
void fit_clear(fit *task);

#endif
