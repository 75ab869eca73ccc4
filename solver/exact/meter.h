/* Counts the work of exact arithmetic, whose numbers can swell without warning. */
#ifndef CRITD_SOLVER_EXACT_METER_H
#define CRITD_SOLVER_EXACT_METER_H

#include <math.h>
#include <stdbool.h>

#include "solver/base/flint_compat.h"

/* In the units of work_budget. */
typedef struct {
    double spent, limit;
} work_meter;

static inline bool meter_ran_out(const work_meter *meter) {
    return meter->spent > meter->limit;
}

/* 0 for an integer that FLINT keeps in its word. */
static inline double limbs_of(const fmpz_t value) {
    return COEFF_IS_MPZ(*value) ? (double)fmpz_size(value) : 0;
}

/* Schoolbook up to some 25 limbs, and about Toom's methods from there. */
static inline void meter_products(work_meter *meter, size_t count, double limbs, double others) {
    double shorter = fmax(0, fmin(limbs, others)) + 1, longer = fmax(limbs, others);
    double each = longer == 0 ? 14 : 35 + 0.6 * longer * fmin(shorter, 5 * sqrt(shorter));
    meter->spent += (double)count * each;
}

static inline void meter_gcd(work_meter *meter, double limbs) {
    meter->spent += 50 + limbs * (300 + 2 * fmin(limbs, 25 * sqrt(limbs)));
}

#endif
