#include "solver/fglm/krylov_basis.h"

#include "solver/base/assertion.h"
#include "solver/base/memory.h"

void krylov_basis_init(krylov_basis *chains, chain_matrix matrix, const modulus *mod) {
    size_t size = matrix.size;
    *chains = (krylov_basis){.mod = mod,
                             .size = size,
                             .chain_count = matrix.chain_count,
                             .extra_count = matrix.extra_count,
                             .starts = array_new(size + 1, sizeof(uint32_t)),
                             .rows = matrix.rows,
                             .row_capacity = matrix.chain_count + matrix.extra_count,
                             .chain_order = array_new(size, sizeof(uint32_t)),
                             .leaving = array_new(size, sizeof(uint32_t)),
                             .indices = array_new(size + matrix.extra_count, sizeof(uint32_t)),
                             .pieces = array_new(size, sizeof(chain_piece)),
                             .sources = array_new(size + matrix.extra_count, sizeof(row_source))};
    chains->starts[0] = 0;
    for (size_t c = 0; c < matrix.chain_count; c++)
        chains->starts[c + 1] = chains->starts[c] + (uint32_t)chain_length(&matrix, c);
    ASSERT(matrix.chain_count > 0 && chains->starts[matrix.chain_count] == size);
}

void krylov_basis_reserve_rows(krylov_basis *chains, size_t count) {
    chains->rows.data = array_reserve(chains->rows.data, &chains->row_capacity, count,
                                      chains->rows.stride * sizeof(residue));
}

static void free_scratch(krylov_basis *chains) {
    flint_free(chains->drafts);
    flint_free(chains->factors);
    chains->drafts = chains->factors = NULL;
    chains->draft_capacity = chains->factor_capacity = 0;
    echelon_clear(&chains->system);
}

void krylov_basis_shrink(krylov_basis *chains) {
    free_scratch(chains);
    size_t count = chains->chain_count + chains->extra_count;
    size_t row_bytes = chains->rows.stride * sizeof(residue);
    chains->rows.data = array_resize(chains->rows.data, chains->row_capacity = count, row_bytes);
}

void krylov_basis_clear(krylov_basis *chains) {
    free_scratch(chains);
    flint_free(chains->starts);
    flint_free(chains->rows.data);
    flint_free(chains->chain_order);
    flint_free(chains->leaving);
    flint_free(chains->indices);
    flint_free(chains->pieces);
    flint_free(chains->sources);
}
