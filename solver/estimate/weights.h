/* Written by `make fit-estimate`, which is due whenever the solver's speed changes. */
#ifndef CRITD_SOLVER_ESTIMATE_WEIGHTS_H
#define CRITD_SOLVER_ESTIMATE_WEIGHTS_H

#include "solver/estimate/work.h"

static const double TIME_WEIGHTS[TIME_TERM_COUNT] = {
    [TIME_START] = 9.97e+05,      [TIME_INPUT] = 3.17,
    [TIME_DENSE_MINORS] = 1.34,   [TIME_EXACT_MINORS] = 14.1,
    [TIME_REDUCTION] = 0.249,     [TIME_ECHELON] = 1.33,
    [TIME_BLOCKS] = 6.05,         [TIME_REPLAYED_FIRST_REDUCERS] = 0.035,
    [TIME_KRYLOV_SOLVING] = 3.5,  [TIME_KRYLOV_COPIES] = 0.127,
    [TIME_PRINTED_TERMS] = 19.5,  [TIME_LONG_INTEGERS] = 7.7,
    [TIME_FORMULAS] = 4.13,       [TIME_REAL_POINTS] = 18.8,
    [TIME_COMPLEX_POINTS] = 16.6, [TIME_PROOF] = 0.0427,
    [TIME_MACAULAY] = 0.0771,
};

static const double MEMORY_WEIGHTS[MEMORY_TERM_COUNT] = {
    [MEMORY_START] = 1.15e+07,   [MEMORY_INPUT] = 4.59,    [MEMORY_MINORS] = 16.2,
    [MEMORY_FIRST_MAPS] = 0.414, [MEMORY_CHAINS] = 9.47,   [MEMORY_TERMS] = 24.5,
    [MEMORY_INTEGERS] = 4.38,    [MEMORY_FORMULAS] = 28.5, [MEMORY_MACAULAY] = 19.1,
};

#endif
