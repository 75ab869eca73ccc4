#include "solver/estimate/estimate.h"

#include <math.h>

#include "solver/estimate/weights.h"
#include "solver/ideal/definition.h"

static const double WORTH_MEASURING_SECONDS = 0.05;

/* Two threads are about 1.75 times as fast as one. */
static const double THREAD_EXPONENT = 0.8;

/* Threads that share a change of order have their own panels, and keep the next factors. */
static const double SHARED_CHAINS_FACTOR = 1.25;

/* A term is not a number only where sizes pass the range of doubles. */
static double weighted_sum(const double *weights, const double *terms, size_t count) {
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += weights[i] > 0 ? weights[i] * terms[i] : 0;
    return isnan(sum) ? INFINITY : sum;
}

cost_estimate estimate_cost(const estimate_input *input) {
    run_dimensions size =
        shape_dimensions(&input->shape, run_may_defer(input->characteristic, &input->options));
    work_terms terms = work_of(input, &size, TYPICAL_SPEED);
    if (weighted_sum(TIME_WEIGHTS, terms.seconds, TIME_TERM_COUNT) > WORTH_MEASURING_SECONDS)
        terms = work_of(input, &size, machine_speed_measured());
    double start = weighted_sum(TIME_WEIGHTS, terms.seconds, 1);
    double rest = weighted_sum(TIME_WEIGHTS, terms.seconds, TIME_TERM_COUNT) - start;
    /* Over Q, each thread works on a prime of its own. */
    if (input->characteristic == 0 && input->options.outputs != OUTPUT_COUNT)
        terms.bytes[MEMORY_CHAINS] *= input->threads;
    else if (input->threads > 1)
        terms.bytes[MEMORY_CHAINS] *= SHARED_CHAINS_FACTOR;
    return (cost_estimate){.seconds = start + rest / pow(input->threads, THREAD_EXPONENT),
                           .memory_bytes =
                               weighted_sum(MEMORY_WEIGHTS, terms.bytes, MEMORY_TERM_COUNT),
                           .result_bytes = terms.result_bytes};
}
