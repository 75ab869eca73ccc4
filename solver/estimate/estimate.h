/* Time, memory and result size for a generic problem on this machine. */
#ifndef CRITD_SOLVER_ESTIMATE_ESTIMATE_H
#define CRITD_SOLVER_ESTIMATE_ESTIMATE_H

#include "solver/generic/series.h"
#include "solver/problem/problem.h"

typedef struct {
    problem_shape shape;
    ulong characteristic;
    double coefficient_bits; /* over Q: log2 of the typical coefficient, denominators cleared */
    problem_options options;
    int threads;
} estimate_input;

typedef struct {
    double seconds;
    double memory_bytes;
    double result_bytes;
} cost_estimate;

/* Thread-safe. The shape must meet the conditions in series.h. The first call in a process that
 * needs it runs a short calibration. */
cost_estimate estimate_cost(const estimate_input *input);

#endif
