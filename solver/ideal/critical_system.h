/* The data that define one critical ideal. */
#ifndef CRITD_SOLVER_IDEAL_CRITICAL_SYSTEM_H
#define CRITD_SOLVER_IDEAL_CRITICAL_SYSTEM_H

#include <stdbool.h>

#include "solver/poly/poly_list.h"

/* The ideal of the equations and the maximal minors of jac(objective, equations), saturated by
 * every polynomial of `nonzero`. With `exclude_singular` the minors have size c + 1, for the
 * codimension c of the equations, and the ideal is also saturated by the c-minors of
 * jac(equations). A constant objective has no minors. Everything is borrowed. */
typedef struct {
    const fmpq_mpoly_ctx_struct *ring;
    ulong characteristic;
    const fmpq_mpoly_struct *objective;
    poly_list equations;
    poly_list nonzero;
    bool exclude_singular;
} critical_system;

#endif
