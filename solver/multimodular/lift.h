/* The multi-modular method [Arnold03] for a vector of rationals: images on threads and in other
 * processes, reconstruction, and then a proof by height or confirmation at random primes. The
 * primes used do not depend on the number of threads, and the result does not depend on the primes.
 */
#ifndef CRITD_SOLVER_MULTIMODULAR_LIFT_H
#define CRITD_SOLVER_MULTIMODULAR_LIFT_H

#include "solver/base/environment.h"
#include "solver/base/observations.h"
#include "solver/multimodular/primes.h"
#include "solver/multimodular/reconstruction.h"

typedef struct {
    size_t length;
    uint64_t key; /* stands for the vector; it picks the primes and names the checkpoint */
    int stage;    /* tells apart the checkpoints of vectors that share their primes */
    /* Writes the image modulo p, or returns false if that prime does not fit the reference prime.
     * With `afresh`, the image must not rest on anything that another prime merely suggested.
     * Called from several threads at once. */
    bool (*image)(residue *image, const void *context, residue p, bool afresh);
    const void *context;
    const solver_environment *environment;
    observations *observed;     /* its counts of primes grow */
    const prime_filter *filter; /* may be NULL */
    double image_work;          /* what the budget is charged for an image */
    int afresh_confirmations;   /* which follow one that is not afresh */

    /* Both or neither. The caller knows that every image is that of one vector, whose numerators
     * and common denominator have at most `height_bound` bits. It is asked whether that many more
     * images are worth a proof of a result with numbers of `height` bits. */
    double height_bound;
    bool (*wants_proof)(const void *context, double images, slong height);
} lift_task;

typedef enum {
    LIFT_OVER_BUDGET,
    LIFT_REFUTED, /* primes disagree with the reference prime, which must be the unlucky one */
    LIFT_CONFIRMED,
    LIFT_PROVED,
} lift_outcome;

/* `result` is initialised whatever the outcome. */
lift_outcome lift_vector(rational_vector *result, const lift_task *task);

/* Gives up after so many primes, and confirms nothing. `result` and `images`, which has those that
 * were taken, are initialised either way. */
bool lift_within(rational_vector *result, reconstruction *images, const lift_task *task,
                 size_t most_primes);

#endif
