/* The shape of a stated problem, and how far the problem is from a generic one of that shape. */
#ifndef CRITD_SOLVER_ESTIMATE_PROFILE_H
#define CRITD_SOLVER_ESTIMATE_PROFILE_H

#include "solver/estimate/estimate.h"
#include "solver/parse/statement.h"

typedef struct {
    estimate_input input; /* its shape has the objective and the equations that are not constant */
    slong *degrees;       /* owned; the shape's */
    bool dense;           /* each of those has most of the terms of its degree */
    bool has_constant_equation;
    bool has_inequality;
    bool is_saturated; /* by `nonzero`, or to exclude singular points */
} problem_profile;

/* The statement must have been checked. */
void profile_init(problem_profile *profile, const problem_statement *statement, int threads);
void profile_clear(problem_profile *profile);

/* False if the shape has no generic cost, or is too large to have its cost found. */
bool profile_estimate(cost_estimate *estimate, const problem_profile *profile);

/* The bits of the parametrization over Q; 0 unless the problem is dense and plain. */
double profile_height(const problem_profile *profile);

#endif
