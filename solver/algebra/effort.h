/* How much work a proof over Q may take. It is counted in the units of work_budget and never timed,
 * so whether an answer is proved is the same on every run. */
#ifndef CRITD_SOLVER_ALGEBRA_EFFORT_H
#define CRITD_SOLVER_ALGEBRA_EFFORT_H

#include <math.h>

typedef enum {
    EFFORT_SLIGHT,   /* too little to notice beside the solving */
    EFFORT_MODERATE, /* for a step of a verdict, where one doubt spoils the proof of all */
    EFFORT_UNLIMITED,
} proof_effort;

static inline double proof_allowance(proof_effort effort, double solving_work) {
    if (effort == EFFORT_UNLIMITED)
        return INFINITY;
    double slight = 3e6 + 0.01 * solving_work;
    return effort == EFFORT_SLIGHT ? slight : slight + fmin(2e7 + 4 * solving_work, 2e8);
}

#endif
