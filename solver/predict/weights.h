/* Written by `make fit-estimate`, which is due whenever the solver's speed changes. */
#ifndef CRITD_SOLVER_PREDICT_WEIGHTS_H
#define CRITD_SOLVER_PREDICT_WEIGHTS_H

#include "solver/predict/work.h"

static const double TIME_WEIGHTS[TIME_TERM_COUNT] = {
    [TIME_START] = 3.22e+06,
    [TIME_INPUT] = 153,
    [TIME_DENSE_MINORS] = 1.11,
    [TIME_EXACT_MINORS] = 11.3,
    [TIME_PLANS] = 0,
    [TIME_REDUCTION] = 0.715,
    [TIME_ECHELON] = 3.22,
    [TIME_BLOCKS] = 2.27,
    [TIME_REPLAYED_REDUCERS] = 0,
    [TIME_REPLAYED_FIRST_REDUCERS] = 0.203,
    [TIME_EXCHANGE_PRODUCTS] = 0,
    [TIME_EXCHANGE_SOLVING] = 2.89,
    [TIME_EXCHANGE_COPIES] = 0.1,
    [TIME_PRINTED_TERMS] = 27.1,
    [TIME_LONG_INTEGERS] = 13.3,
    [TIME_REAL_POINTS] = 16.2,
    [TIME_COMPLEX_POINTS] = 15.9,
    [TIME_PROOF] = 1.68,
    [TIME_MACAULAY] = 0.0883,
};

static const double MEMORY_WEIGHTS[MEMORY_TERM_COUNT] = {
    [MEMORY_START] = 1.13e+07,   [MEMORY_MINORS] = 9.51, [MEMORY_MAPS] = 0.0317,
    [MEMORY_FIRST_MAPS] = 0.162, [MEMORY_CHAINS] = 9.1,  [MEMORY_TERMS] = 20.2,
    [MEMORY_INTEGERS] = 3.73,    [MEMORY_PROOF] = 6.91,  [MEMORY_MACAULAY] = 16.5,
};

#endif
