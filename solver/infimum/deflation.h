/* A variable that occurs only in powers of x^k is replaced by that power. This divides the degrees
 * by k, and the number of critical points by the product of these strides. */
#ifndef CRITD_SOLVER_INFIMUM_DEFLATION_H
#define CRITD_SOLVER_INFIMUM_DEFLATION_H

#include "solver/sample/sample_point.h"
#include "solver/sample/semialgebraic.h"

typedef struct {
    critd_problem problem; /* has its own polynomials, and borrows the rest */
    fmpz *strides;         /* for each variable */
} deflation;

void deflation_init(deflation *smaller, const critd_problem *problem);
void deflation_clear(deflation *smaller);

/* Its feasible set, on which an even power is not negative. */
void deflation_set_init(semialgebraic_set *set, const deflation *smaller);
/* As sample_describe, for a point of the first problem above this one of the smaller. */
void deflation_describe(verdict_point *described, sample_point point, const deflation *smaller,
                        geometry *space);

#endif
