/* A count for generic choices, from trials that draw them at random. */
#ifndef CRITD_SOLVER_MODEL_GENERIC_COUNT_H
#define CRITD_SOLVER_MODEL_GENERIC_COUNT_H

#include "solver/model/trial.h"

typedef struct {
    algebra_answer
        critical;      /* its dimension, degree, distinct points, certainty and observations */
    slong map_degree;  /* 0 without a map, or if it was not found */
    bool is_mixed;     /* a model has smaller components too */
    const char *doubt; /* static: any beyond the random choices */
} generic_count;

typedef struct {
    /* `result` comes zeroed, and has its answer initialised even if the trial fails. */
    void (*count)(generic_count *result, const void *context, trial *run);
    const void *context;
} generic_count_task;

/* Repeats the trial until two agree. A costly one over a large field stands alone, unless the
 * problem asks to certify. `result->critical` is initialised even on failure. */
bool count_generically(generic_count *result, const critd_problem *problem, generic_count_task task,
                       const solver_environment *environment, critd_error *error);

#endif
