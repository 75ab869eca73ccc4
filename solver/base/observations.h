/* What a run saw, to set beside the prediction. */
#ifndef CRITD_SOLVER_BASE_OBSERVATIONS_H
#define CRITD_SOLVER_BASE_OBSERVATIONS_H

#include <stdbool.h>

#include "solver/base/flint_compat.h"

/* One matrix of the grevlex computation. */
typedef struct {
    long degree;
    long rows; /* that were reduced */
    long reducers;
    long columns;
    long new_elements;
} matrix_step;

typedef struct {
    double ideal, grevlex, fglm, lift, certify;
} phase_seconds;

typedef struct {
    bool generic; /* the Hilbert series is the predicted one */
    /* Of the leading ideal: the series is this over (1-t)^dimension. */
    fmpz_poly_t hilbert_numerator;
    long max_degree;     /* of any matrix */
    long witness_degree; /* found by the Macaulay algorithm; -1 with F4 */
    long primes;
    long resumed_primes; /* of those, how many came from a checkpoint */
    matrix_step *steps;
    long step_count;
    phase_seconds seconds;
} observations;

void observations_init(observations *observed);
void observations_clear(observations *observed);
void observations_add_step(observations *observed, matrix_step step);

#endif
