/* Walks through the monomials of one degree. */
#ifndef CRITD_SOLVER_POLY_MONOMIALS_H
#define CRITD_SOLVER_POLY_MONOMIALS_H

#include <stdbool.h>
#include <string.h>

#include "solver/base/flint_compat.h"

/* The greatest monomial of the degree: the power of the first variable. */
static inline void monomials_first(ulong *exponents, slong count, ulong degree) {
    memset(exponents, 0, count * sizeof *exponents);
    exponents[0] = degree;
}

/* Steps to the next lesser monomial of the same degree in grevlex order; false after the last. */
static inline bool monomials_next(ulong *exponents, slong count) {
    slong first = 0;
    while (first < count - 1 && exponents[first] == 0)
        first++;
    if (first == count - 1)
        return false;
    ulong rest = exponents[first] - 1;
    exponents[first] = 0;
    exponents[first + 1]++;
    exponents[0] = rest;
    return true;
}

/* How many monomials in `variables` variables have at most this degree; may be infinite. */
double monomials_up_to(double variables, double degree);

#endif
