/* A polynomial on an interval, as Bernstein coefficients in doubles with rigorous error bounds.
 * Their sign changes bound the number of roots inside, and equal it when they are 0 or 1. */
#ifndef CRITD_SOLVER_ROOTS_BERNSTEIN_H
#define CRITD_SOLVER_ROOTS_BERNSTEIN_H

#include <stdbool.h>

#include "solver/base/balls.h"

typedef struct {
    double value;
    double error;
} bounded_double;

/* The coefficients are those of a positive multiple of the polynomial. */
typedef struct {
    slong degree;
    bounded_double *coefficients;
    /* The exact signs at the two ends, which the owner fills in. */
    int left_sign, right_sign;
} bernstein;

typedef struct {
    slong least, most; /* over every way to read the doubtful signs */
    int first_sign;    /* the first one that is certain and not zero */
} sign_changes;

void bernstein_init(bernstein *form, slong degree);
void bernstein_clear(bernstein *form);
/* From the degree + 1 coefficients of a polynomial on [0, 1]. */
void bernstein_set(bernstein *form, arb_srcptr monomial);
/* Halves the interval: `form` becomes the right half. */
void bernstein_split(bernstein *left, bernstein *form);
sign_changes bernstein_sign_changes(const bernstein *form);
/* For a form with one root and `first_sign` before it: bisects [0, 1] while signs are certain. The
 * root then lies strictly between `*start` and `*start` + 2^-depth; the depth is returned. */
slong bernstein_bisect(double *start, const bernstein *form, int first_sign);

/* 0 if the sign is in doubt. */
static inline int bounded_sign(bounded_double x) {
    return (x.value > x.error) - (x.value < -x.error);
}

#endif
