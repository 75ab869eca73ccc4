/* Written by `make fit-estimate`, which is due whenever the solver's speed changes. */
#ifndef CRITD_SOLVER_PREDICT_WEIGHTS_H
#define CRITD_SOLVER_PREDICT_WEIGHTS_H

#include "solver/predict/work.h"

static const double TIME_WEIGHTS[TIME_TERM_COUNT] = {
    [TIME_START] = 1.97e+06,
    [TIME_INPUT] = 238,
    [TIME_DENSE_MINORS] = 3.53,
    [TIME_EXACT_MINORS] = 30.8,
    [TIME_PLANS] = 0,
    [TIME_REDUCTION] = 1.15,
    [TIME_ECHELON] = 2.73,
    [TIME_BLOCKS] = 3.83,
    [TIME_REPLAYED_REDUCERS] = 0,
    [TIME_REPLAYED_FIRST_REDUCERS] = 0.542,
    [TIME_EXCHANGE_PRODUCTS] = 0.161,
    [TIME_EXCHANGE_SOLVING] = 0.949,
    [TIME_EXCHANGE_COPIES] = 0.123,
    [TIME_PRINTED_TERMS] = 39.7,
    [TIME_LONG_INTEGERS] = 19,
    [TIME_REAL_POINTS] = 39.6,
    [TIME_COMPLEX_POINTS] = 21.7,
    [TIME_PROOF] = 2.6,
    [TIME_MACAULAY] = 0.329,
};

static const double MEMORY_WEIGHTS[MEMORY_TERM_COUNT] = {
    [MEMORY_START] = 1.11e+07,   [MEMORY_MINORS] = 10.5, [MEMORY_MAPS] = 0.0199,
    [MEMORY_FIRST_MAPS] = 0.272, [MEMORY_CHAINS] = 9.76, [MEMORY_TERMS] = 25.9,
    [MEMORY_INTEGERS] = 3.75,    [MEMORY_PROOF] = 6.98,  [MEMORY_MACAULAY] = 16.8,
};

#endif
