/* Exhaustion functions of a semialgebraic set: smooth on it, with compact sublevel sets. So they
 * have a minimum on every closed part of the set, and grow along every path that leaves it. */
#ifndef CRITD_SOLVER_SAMPLE_EXHAUSTION_H
#define CRITD_SOLVER_SAMPLE_EXHAUSTION_H

#include "solver/sample/semialgebraic.h"

typedef struct {
    fmpq_mpoly_t polynomial; /* the function up to a monotone map, or zero if it is no polynomial */
    poly_list gradient;      /* a multiple of the gradient, by a factor with no zero on the set */
} exhaustion;

/* A function that is a polynomial. */
void exhaustion_init_polynomial(exhaustion *function, const fmpq_mpoly_t poly,
                                const geometry *space);
/* Choice 0 is the simplest that will do. The later ones are ever more generic. */
void exhaustion_init(exhaustion *function, const semialgebraic_set *set, slong choice,
                     const geometry *space);
void exhaustion_clear(exhaustion *function, const geometry *space);

#endif
