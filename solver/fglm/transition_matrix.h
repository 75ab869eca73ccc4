/* The small half of a block of steps: its steps, run on the last columns alone. They give the
 * polynomials in T by which each new row is made from the old ones. */
#ifndef CRITD_SOLVER_FGLM_TRANSITION_MATRIX_H
#define CRITD_SOLVER_FGLM_TRANSITION_MATRIX_H

#include "solver/fglm/krylov_basis.h"
#include "solver/linalg/convolution.h"

typedef struct {
    size_t steps, growers, points;
} blocking;

/* The cheapest block of steps. It has no steps if single steps are cheaper. */
blocking blocking_choose(const krylov_basis *chains);

/* The factors depend on no column before this one. */
size_t blocking_first_column(const krylov_basis *chains, blocking chosen);

/* Zero-initialise it. */
typedef struct {
    blocking size; /* no steps while it is empty */
    size_t chains_after;
    /* By falling exponent, then old chain, then new row. NULL if a Krylov step fell short. */
    residue *coefficients;
    residue *values;
    evaluation_tables tables;
} transition_matrix;

/* `found` is empty. */
void transition_matrix_find(transition_matrix *found, const krylov_basis *chains, blocking chosen);

/* Empties it, but keeps the tables for the next block of steps. */
void transition_matrix_reset(transition_matrix *factors);
void transition_matrix_clear(transition_matrix *factors);

#endif
