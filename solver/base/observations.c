#include "solver/base/observations.h"

#include "solver/base/memory.h"

void observations_init(observations *observed) {
    *observed = (observations){.witness_degree = -1};
    fmpz_poly_init(observed->hilbert_numerator);
}

void observations_clear(observations *observed) {
    fmpz_poly_clear(observed->hilbert_numerator);
    flint_free(observed->steps);
}

void observations_add_step(observations *observed, matrix_step step) {
    observed->steps = array_resize(observed->steps, observed->step_count + 1, sizeof step);
    observed->steps[observed->step_count++] = step;
    observed->max_degree = FLINT_MAX(observed->max_degree, step.degree);
}
