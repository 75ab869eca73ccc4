/* Written by `make fit-estimate`, which is due whenever the solver's speed changes. */
#ifndef CRITD_SOLVER_PREDICT_WEIGHTS_H
#define CRITD_SOLVER_PREDICT_WEIGHTS_H

#include "solver/predict/work.h"

static const double TIME_WEIGHTS[TIME_TERM_COUNT] = {
    [TIME_START] = 3.55e+06,
    [TIME_INPUT] = 13.4,
    [TIME_DENSE_MINORS] = 1.48,
    [TIME_EXACT_MINORS] = 22.6,
    [TIME_PLANS] = 0,
    [TIME_REDUCTION] = 0.516,
    [TIME_ECHELON] = 2.26,
    [TIME_BLOCKS] = 2.1,
    [TIME_REPLAYED_REDUCERS] = 0,
    [TIME_REPLAYED_FIRST_REDUCERS] = 0.165,
    [TIME_EXCHANGE_PRODUCTS] = 0,
    [TIME_EXCHANGE_SOLVING] = 2.99,
    [TIME_EXCHANGE_COPIES] = 0.134,
    [TIME_PRINTED_TERMS] = 51.3,
    [TIME_LONG_INTEGERS] = 12.7,
    [TIME_REAL_POINTS] = 32.9,
    [TIME_COMPLEX_POINTS] = 10.4,
    [TIME_PROOF] = 1.26,
    [TIME_MACAULAY] = 0.0672,
};

static const double MEMORY_WEIGHTS[MEMORY_TERM_COUNT] = {
    [MEMORY_START] = 1.3e+07,     [MEMORY_MINORS] = 12.5, [MEMORY_MAPS] = 0.133,
    [MEMORY_FIRST_MAPS] = 0.0892, [MEMORY_CHAINS] = 8.26, [MEMORY_TERMS] = 23.3,
    [MEMORY_INTEGERS] = 4.39,     [MEMORY_PROOF] = 5.91,  [MEMORY_MACAULAY] = 14.2,
};

#endif
