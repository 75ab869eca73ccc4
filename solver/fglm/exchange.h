/* One step of the change of basis in krylov.h: some chains each grow by one element, the form times
 * their top, and as many elements of the last chains leave the basis. */
#ifndef CRITD_SOLVER_FGLM_EXCHANGE_H
#define CRITD_SOLVER_FGLM_EXCHANGE_H

#include "solver/fglm/quotient.h"
#include "solver/linalg/echelon.h"

/* A chain after an exchange: a stretch of the old basis, perhaps with a new top. */
typedef struct {
    uint32_t from, length;
    uint32_t grower; /* its place among those that grow, or NO_INDEX */
} chain_piece;

/* What one row after an exchange is made from. */
typedef struct {
    uint32_t row; /* an old row, or NO_INDEX for the old basis element `column` */
    uint32_t column;
    uint32_t target; /* its place afterwards */
} row_source;

/* A chain_matrix in a basis that changes. */
typedef struct {
    const modulus *mod;
    size_t size, chain_count, extra_count;
    uint32_t *starts; /* of each chain, then `size` */
    row_set rows;
    bool fell_short; /* in the last exchange, so the next does not count on full rank */
    /* The rest is scratch, kept because the late steps are many and small. */
    size_t row_capacity;
    row_set drafts;
    size_t draft_capacity;
    uint32_t *chain_order; /* those that grow, then the others */
    uint32_t *leaving;     /* columns, increasing */
    chain_piece *pieces;
    row_source *sources;
    residue *factors;
    size_t factor_capacity;
    echelon system;
} chain_basis;

/* Takes over the matrix's rows. */
void chain_basis_init(chain_basis *chains, chain_matrix matrix, const modulus *mod);
void chain_basis_clear(chain_basis *chains);

/* Gives back the scratch, and the room of rows that are gone. */
void chain_basis_shrink(chain_basis *chains);

/* Lets all the first `growers` chains grow for the last elements, or returns false and changes
 * nothing. */
bool chain_basis_grow(chain_basis *chains, size_t growers);

/* Lets as many of the first `growers` chains grow as it can. Returns false if none can: they then
 * span a subspace that the form maps into itself. The other chains hold at least `growers`
 * elements. */
bool chain_basis_exchange(chain_basis *chains, size_t growers);

#endif
