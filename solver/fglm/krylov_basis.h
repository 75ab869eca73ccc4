/* A chain_matrix in a basis that changes. */
#ifndef CRITD_SOLVER_FGLM_KRYLOV_BASIS_H
#define CRITD_SOLVER_FGLM_KRYLOV_BASIS_H

#include "solver/fglm/quotient.h"
#include "solver/linalg/echelon.h"

/* A chain after a Krylov step: a stretch of the old basis, perhaps with a new top. */
typedef struct {
    uint32_t from, to, length;
    uint32_t grower; /* its place among those that grow, or NO_INDEX */
} chain_piece;

/* What one row after a Krylov step is made from. */
typedef struct {
    uint32_t row;     /* an old row, or NO_INDEX for a basis element that leaves */
    uint32_t leaving; /* the place of that element among those that leave */
    uint32_t target;  /* the row's place afterwards */
} row_source;

typedef struct {
    const modulus *mod;
    size_t size, chain_count, extra_count;
    uint32_t *starts; /* of each chain, then `size` */
    row_set rows;
    size_t row_capacity;
    bool fell_short; /* in the last step, so the next does not count on full rank */
    /* The rest is scratch, kept because the late steps are many and small. */
    uint32_t *chain_order; /* those that grow, then the others */
    uint32_t *leaving;     /* columns, increasing */
    uint32_t *indices;
    chain_piece *pieces;
    row_source *sources;
    residue *factors, *drafts;
    size_t factor_capacity, draft_capacity;
    echelon system;
} krylov_basis;

/* Takes over the matrix's rows. */
void krylov_basis_init(krylov_basis *chains, chain_matrix matrix, const modulus *mod);
void krylov_basis_clear(krylov_basis *chains);

void krylov_basis_reserve_rows(krylov_basis *chains, size_t count);

/* Gives back the scratch, and the room of rows that are gone. */
void krylov_basis_shrink(krylov_basis *chains);

#endif
