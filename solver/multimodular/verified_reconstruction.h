/* A polynomial over Q from its images modulo primes, for callers that can prove a guess. */
#ifndef CRITD_SOLVER_MULTIMODULAR_VERIFIED_RECONSTRUCTION_H
#define CRITD_SOLVER_MULTIMODULAR_VERIFIED_RECONSTRUCTION_H

#include <stdbool.h>

#include "solver/base/flint_compat.h"

typedef struct {
    /* Modulo the prime that `image` was made with. False skips the prime; no image may be wrong. */
    bool (*image)(nmod_poly_t image, const void *context);
    bool (*verify)(const fmpq_poly_t guess, const void *context);
    const void *context;
} modular_task;

void reconstruct_polynomial(fmpq_poly_t result, const modular_task *task);
/* Gives up after so many primes, so here an image may be wrong. */
bool reconstruct_within(fmpq_poly_t result, const modular_task *task, slong primes);

#endif
