/* Written by `make fit-estimate`, which is due whenever the solver's speed changes. */
#ifndef CRITD_SOLVER_PREDICT_WEIGHTS_H
#define CRITD_SOLVER_PREDICT_WEIGHTS_H

#include "solver/predict/work.h"

static const double TIME_WEIGHTS[TIME_TERM_COUNT] = {
    [TIME_START] = 3.2e+06,
    [TIME_INPUT] = 6.66,
    [TIME_DENSE_MINORS] = 1.7,
    [TIME_EXACT_MINORS] = 13.3,
    [TIME_PLANS] = 0,
    [TIME_REDUCTION] = 0.621,
    [TIME_ECHELON] = 1.7,
    [TIME_BLOCKS] = 3.34,
    [TIME_REPLAYED_REDUCERS] = 0,
    [TIME_REPLAYED_FIRST_REDUCERS] = 0.141,
    [TIME_EXCHANGE_PRODUCTS] = 0,
    [TIME_EXCHANGE_SOLVING] = 3.45,
    [TIME_EXCHANGE_COPIES] = 0.0975,
    [TIME_PRINTED_TERMS] = 34.8,
    [TIME_LONG_INTEGERS] = 9.72,
    [TIME_FORMULAS] = 2.86,
    [TIME_REAL_POINTS] = 8.92,
    [TIME_COMPLEX_POINTS] = 7.48,
    [TIME_PROOF] = 1.65,
    [TIME_MACAULAY] = 0.0667,
};

static const double MEMORY_WEIGHTS[MEMORY_TERM_COUNT] = {
    [MEMORY_START] = 1.12e+07, [MEMORY_INPUT] = 4.57,      [MEMORY_MINORS] = 13.2,
    [MEMORY_MAPS] = 0.00146,   [MEMORY_FIRST_MAPS] = 0.39, [MEMORY_CHAINS] = 9.23,
    [MEMORY_TERMS] = 22,       [MEMORY_INTEGERS] = 3.93,   [MEMORY_FORMULAS] = 22.5,
    [MEMORY_PROOF] = 7,        [MEMORY_MACAULAY] = 17.5,
};

#endif
