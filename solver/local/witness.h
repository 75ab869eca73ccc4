/* A point that is proved feasible for the problem as stated, made from a floating-point one. Where
 * it also meets the Karush-Kuhn-Tucker conditions exactly, it has a certificate. */
#ifndef CRITD_SOLVER_LOCAL_WITNESS_H
#define CRITD_SOLVER_LOCAL_WITNESS_H

#include "solver/local/active_set.h"
#include "solver/local/certificate.h"
#include "solver/verified/values.h"

typedef struct {
    verified_point point; /* the variables, and then any multipliers */
    bool *is_tight;       /* for each constraint of the problem */
    interval value;       /* of the objective */
    certificate *proof;   /* or NULL */
} witness;

/* NULL if no point was proved. Needs lp_load. */
witness *witness_new(const program *p, candidate near, const double *units, double *work);
void witness_free(witness *w);

#endif
