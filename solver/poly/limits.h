/* The limits on polynomial input. Each is checked before anything is expanded. */
#ifndef CRITD_SOLVER_POLY_LIMITS_H
#define CRITD_SOLVER_POLY_LIMITS_H

enum {
    LIMIT_NESTING = 1000, /* brackets inside brackets */
    LIMIT_VARIABLES = 1000,
    LIMIT_NAME_BYTES = 64,
    LIMIT_DEGREE = 10000,
    LIMIT_COEFFICIENT_DIGITS = 2000000,
    LIMIT_TERMS = 2000000,      /* of one polynomial, once expanded */
    LIMIT_EXPANSION_MIB = 2048, /* written while expanding one problem */
};

#define NESTING_REFUSAL "The nesting of brackets is over the limit of %d."

#endif
