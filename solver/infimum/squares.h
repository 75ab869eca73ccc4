/* An objective that is written as a constant plus terms that cannot be negative on the set. */
#ifndef CRITD_SOLVER_INFIMUM_SQUARES_H
#define CRITD_SOLVER_INFIMUM_SQUARES_H

#include "solver/infimum/outcome.h"

typedef struct {
    fmpq_t constant;
    poly_list roots; /* each term vanishes exactly where one of these does */
} sum_of_squares;

/* Whether the problem's objective has that form. `sum` is initialised either way. */
bool squares_init(sum_of_squares *sum, const critd_problem *problem, const semialgebraic_set *set);
void squares_clear(sum_of_squares *sum, const geometry *space);

/* Settles the outcome if it is cheap to show that the constant is the infimum. */
void try_vanishing_squares(infimum_outcome *outcome, const sum_of_squares *sum);

#endif
