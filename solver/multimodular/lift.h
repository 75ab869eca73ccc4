/* Multi-modular computation of a vector of rationals: images on threads, reconstruction, and
 * confirmation at fresh primes. The primes used do not depend on the number of threads. */
#ifndef CRITD_SOLVER_MULTIMODULAR_LIFT_H
#define CRITD_SOLVER_MULTIMODULAR_LIFT_H

#include "solver/base/environment.h"
#include "solver/base/observations.h"
#include "solver/multimodular/reconstruction.h"

typedef struct {
    size_t length;
    uint64_t key; /* stands for the vector; it picks the primes and names the checkpoint */
    /* Writes the image modulo p, or returns false if that prime does not fit the model. With
     * `afresh`, the image must not rest on anything that another prime merely suggested. Called
     * from several threads at once. */
    bool (*image)(residue *image, const void *context, residue p, bool afresh);
    const void *context;
    const solver_environment *environment;
    observations *observed; /* its counts of primes grow */
} lift_task;

/* Returns false if primes keep disagreeing with the model, which must then be the unlucky one.
 * `result` is initialised either way. */
bool lift_vector(rational_vector *result, const lift_task *task);

#endif
