/* The small half of a leap: its exchanges, run on the last columns alone. They give the polynomials
 * in T by which each new row is made from the old ones. */
#ifndef CRITD_SOLVER_FGLM_LEAP_FACTORS_H
#define CRITD_SOLVER_FGLM_LEAP_FACTORS_H

#include "solver/fglm/chain_basis.h"
#include "solver/linalg/convolution.h"

typedef struct {
    size_t steps, growers, points;
} leap_size;

/* The cheapest leap. It has no steps if single exchanges are cheaper. */
leap_size leap_choose(const chain_basis *chains);

/* The factors depend on no column before this one. */
size_t leap_first_column(const chain_basis *chains, leap_size plan);

/* Zero-initialise it. */
typedef struct {
    leap_size size; /* no steps while it is empty */
    size_t chains_after;
    /* By falling exponent, then old chain, then new row. NULL if an exchange fell short. */
    residue *coefficients;
    residue *values;
    evaluation_tables tables;
} leap_factors;

/* `found` is empty. */
void leap_factors_find(leap_factors *found, const chain_basis *chains, leap_size plan);

/* Empties it, but keeps the tables for the next leap. */
void leap_factors_reset(leap_factors *factors);
void leap_factors_clear(leap_factors *factors);

#endif
