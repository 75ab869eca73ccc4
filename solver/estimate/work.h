/* The cost model: time and memory as weighted sums of terms that follow the solver's stages. */
#ifndef CRITD_SOLVER_ESTIMATE_WORK_H
#define CRITD_SOLVER_ESTIMATE_WORK_H

#include "solver/estimate/calibration.h"
#include "solver/estimate/dimensions.h"
#include "solver/estimate/estimate.h"

typedef enum {
    TIME_START,
    TIME_INPUT,
    TIME_DENSE_MINORS,
    TIME_EXACT_MINORS,
    TIME_REDUCTION,
    TIME_ECHELON,
    TIME_BLOCKS,
    TIME_REPLAYED_FIRST_REDUCERS,
    TIME_KRYLOV_SOLVING,
    TIME_KRYLOV_COPIES,
    TIME_PRINTED_TERMS,
    TIME_LONG_INTEGERS,
    TIME_FORMULAS,
    TIME_REAL_POINTS,
    TIME_COMPLEX_POINTS,
    TIME_PROOF,
    TIME_MACAULAY,
    TIME_TERM_COUNT
} time_term;

typedef enum {
    MEMORY_START,
    MEMORY_INPUT,
    MEMORY_MINORS,
    MEMORY_FIRST_MAPS,
    MEMORY_CHAINS,
    MEMORY_TERMS,
    MEMORY_INTEGERS,
    MEMORY_FORMULAS,
    MEMORY_MACAULAY,
    MEMORY_TERM_COUNT
} memory_term;

/* Before their weights. */
typedef struct {
    double seconds[TIME_TERM_COUNT];
    double bytes[MEMORY_TERM_COUNT];
    double result_bytes;
} work_terms;

work_terms work_of(const estimate_input *input, const run_dimensions *size, machine_speed speed);

#endif
