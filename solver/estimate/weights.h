/* Written by `make fit-estimate`, which is due whenever the solver's speed changes. */
#ifndef CRITD_SOLVER_ESTIMATE_WEIGHTS_H
#define CRITD_SOLVER_ESTIMATE_WEIGHTS_H

#include "solver/estimate/work.h"

static const double TIME_WEIGHTS[TIME_TERM_COUNT] = {
    [TIME_START] = 1.18e+06,      [TIME_INPUT] = 2.14,
    [TIME_DENSE_MINORS] = 2.21,   [TIME_EXACT_MINORS] = 13.3,
    [TIME_REDUCTION] = 0.454,     [TIME_ECHELON] = 0.903,
    [TIME_BLOCKS] = 7.5,          [TIME_REPLAYED_FIRST_REDUCERS] = 0.0573,
    [TIME_KRYLOV_SOLVING] = 2.5,  [TIME_KRYLOV_COPIES] = 0.125,
    [TIME_PRINTED_TERMS] = 18.3,  [TIME_LONG_INTEGERS] = 9.79,
    [TIME_FORMULAS] = 2.16,       [TIME_REAL_POINTS] = 35.3,
    [TIME_COMPLEX_POINTS] = 10.3, [TIME_PROOF] = 0.922,
    [TIME_MACAULAY] = 0.0836,
};

static const double MEMORY_WEIGHTS[MEMORY_TERM_COUNT] = {
    [MEMORY_START] = 1.11e+07, [MEMORY_INPUT] = 3.3,        [MEMORY_MINORS] = 16,
    [MEMORY_MAPS] = 0.00349,   [MEMORY_FIRST_MAPS] = 0.773, [MEMORY_CHAINS] = 9.55,
    [MEMORY_TERMS] = 23.8,     [MEMORY_INTEGERS] = 4.2,     [MEMORY_FORMULAS] = 30.7,
    [MEMORY_PROOF] = 6.46,     [MEMORY_MACAULAY] = 19.4,
};

#endif
