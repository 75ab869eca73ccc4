/* Cheap proofs that the best fit is attained. */
#ifndef CRITD_SOLVER_MODEL_ESCAPE_H
#define CRITD_SOLVER_MODEL_ESCAPE_H

#include "solver/model/fit.h"

/* What feasible points may do while they fit as well as a given one. False is a proof. */
typedef struct {
    bool to_infinity;
    bool to_boundary; /* where a divisor, a strict inequality or a probability is 0 */
} escape_routes;

/* `is_bounded` is that of the feasible set. */
escape_routes find_escape_routes(const fit *task, bool is_bounded);

#endif
