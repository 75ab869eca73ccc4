/* Each figure is the best of several short runs, so that a busy machine does not skew it. */
#include "solver/estimate/calibration.h"

#include <math.h>
#include <pthread.h>

#include "solver/base/clock.h"
#include "solver/base/memory.h"
#include "solver/base/mix.h"
#include "solver/linalg/kernel.h"

enum { SIDE = 96, ENTRIES = SIDE * SIDE, RUNS = 8 };

const machine_speed TYPICAL_SPEED = {2e-11, 5e-11, 5e-9};

static machine_speed measured;

static double time_product(residue *entries, residue p) {
    modulus mod = modulus_of(p);
    uint64_t seed = 1;
    for (size_t i = 0; i < 3 * ENTRIES; i++)
        entries[i] = (residue)(mix_next(&seed) & 0x7FFF);
    row_set rows = {entries, SIDE, NULL};
    product task = {SIDE, SIDE, SIDE, rows, rows_from(rows, SIDE, 0), rows_from(rows, 2 * SIDE, 0)};
    double best = INFINITY;
    for (int run = 0; run < RUNS; run++) {
        double started = clock_seconds();
        kernel_in_use()->subtract_product(&task, &mod);
        best = fmin(best, clock_seconds() - started);
    }
    return best / (ENTRIES * SIDE);
}

static double time_scalar_step(residue *entries) {
    double best = INFINITY;
    uint64_t seed = 1;
    for (int run = 0; run < RUNS; run++) {
        double started = clock_seconds();
        /* Each step waits for the last, which follows the clock and not the core's other work. */
        for (size_t i = 0; i < ENTRIES; i++) {
            residue *entry = entries + (seed >> 32) % SIDE;
            seed = (seed + ++*entry) * UINT64_C(0x9E3779B97F4A7C15);
        }
        best = fmin(best, clock_seconds() - started);
    }
    return best / ENTRIES;
}

static void measure(void) {
    residue *entries = array_new(3 * ENTRIES, sizeof *entries);
    measured.wide_product = time_product(entries, 1073741789);
    measured.narrow_product = time_product(entries, 65521);
    measured.scalar_step = time_scalar_step(entries);
    flint_free(entries);
}

machine_speed machine_speed_measured(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, measure);
    return measured;
}
