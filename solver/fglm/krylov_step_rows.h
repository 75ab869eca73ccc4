/* The large half of a Krylov step: rewriting every row, once the factors are known. */
#ifndef CRITD_SOLVER_FGLM_KRYLOV_STEP_ROWS_H
#define CRITD_SOLVER_FGLM_KRYLOV_STEP_ROWS_H

#include "solver/fglm/krylov_basis.h"

typedef struct {
    krylov_basis *chains;
    size_t grown;       /* how many chains grow, and how many elements leave */
    size_t piece_count; /* chains afterwards */
    size_t row_count;   /* rows afterwards; their sources begin with the chains that grow */
    row_set factors;    /* for each old chain in chain_order, its multiple in each new row */
    row_set new_tops;   /* for each row of a growing chain, what moved up into the new tops */
    row_set gathered;   /* the leaving columns of the rows of the other chains */
} step_update;

/* Puts the rows in the new basis. The chains' count and starts are left as they were. */
void krylov_step_rows(const step_update *step);

#endif
