/* Proofs that a set given by polynomial inequalities is bounded. The rules are sound and simple,
 * and far from complete. */
#ifndef CRITD_SOLVER_BOUNDS_BOUNDEDNESS_H
#define CRITD_SOLVER_BOUNDS_BOUNDEDNESS_H

#include <stdbool.h>

#include "solver/base/flint_compat.h"

/* For each variable, whether it is known to have a lower and an upper bound on the set. */
typedef struct {
    const fmpq_mpoly_ctx_struct *ring;
    slong n;
    bool *below, *above;
} variable_bounds;

void bounds_init(variable_bounds *bounds, const fmpq_mpoly_ctx_t ring);
void bounds_clear(variable_bounds *bounds);

/* Takes in that sign * poly has an upper bound on the set. Returns whether a new bound followed;
 * more may follow from the same fact once other variables are bounded. */
bool bounds_learn(variable_bounds *bounds, const fmpq_mpoly_t poly, int sign);
bool bounds_complete(const variable_bounds *bounds);

#endif
