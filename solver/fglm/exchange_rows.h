/* The large half of an exchange: rewriting every row, once the factors are known. */
#ifndef CRITD_SOLVER_FGLM_EXCHANGE_ROWS_H
#define CRITD_SOLVER_FGLM_EXCHANGE_ROWS_H

#include "solver/fglm/chain_basis.h"

typedef struct {
    chain_basis *chains;
    size_t grown;       /* how many chains grow, and how many elements leave */
    size_t piece_count; /* chains afterwards */
    size_t row_count;   /* rows afterwards; their sources begin with the chains that grow */
    row_set factors;    /* for each old chain in chain_order, its multiple in each new row */
    row_set new_tops;   /* for each row of a growing chain, what moved up into the new tops */
    row_set gathered;   /* the leaving columns of the rows of the other chains */
} exchange;

/* Puts the rows in the new basis. The chains' count and starts are left as they were. */
void exchange_rows(const exchange *step);

#endif
