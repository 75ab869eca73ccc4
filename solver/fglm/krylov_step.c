/* Row j says: the form times the top of chain j is R_j. If chain j grows, that product becomes a
 * basis element, and the row becomes a relation by which the leaving elements are substituted. Its
 * new row is the form times R_j: R_j moved up its chains, plus a multiple of the row of each chain
 * that did not grow. Moving up is a copy; everything else is one matrix product. */
#include "solver/fglm/krylov_step.h"

#include <stdlib.h>
#include <string.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/fglm/krylov_step_rows.h"
#include "solver/linalg/transpose.h"

/* Returns its place among the chains afterwards. */
static uint32_t add_piece(step_update *step, uint32_t from, uint32_t end, uint32_t grower) {
    chain_piece *added = step->chains->pieces + step->piece_count;
    *added = (chain_piece){from, 0, end - from, grower};
    if (step->piece_count > 0)
        added->to = added[-1].to + added[-1].length + (added[-1].grower != NO_INDEX);
    return (uint32_t)step->piece_count++;
}

/* A chain that does not grow falls into the stretches between its leaving elements. */
static void cut_chain(step_update *step, uint32_t c, size_t *next_leaving) {
    const krylov_basis *chains = step->chains;
    uint32_t from = chains->starts[c], end = chains->starts[c + 1];
    for (; *next_leaving < step->grown && chains->leaving[*next_leaving] < end; ++*next_leaving) {
        uint32_t column = chains->leaving[*next_leaving];
        if (column > from)
            chains->sources[step->row_count++] = (row_source){
                NO_INDEX, (uint32_t)*next_leaving, add_piece(step, from, column, NO_INDEX)};
        from = column + 1;
    }
    if (from < end)
        chains->sources[step->row_count++] =
            (row_source){.row = c, .target = add_piece(step, from, end, NO_INDEX)};
}

static void lay_out_pieces(step_update *step) {
    krylov_basis *chains = step->chains;
    step->row_count = step->grown;
    size_t next_leaving = 0;
    for (uint32_t c = 0, grower = 0; c < chains->chain_count; c++) {
        if (grower == step->grown || chains->chain_order[grower] != c) {
            chains->chain_order[step->grown + c - grower] = c;
            cut_chain(step, c, &next_leaving);
            continue;
        }
        uint32_t target = add_piece(step, chains->starts[c], chains->starts[c + 1], grower);
        chains->sources[grower++] = (row_source){.row = c, .target = target};
    }
    for (uint32_t e = 0; e < chains->extra_count; e++)
        chains->sources[step->row_count++] = (row_source){
            .row = (uint32_t)chains->chain_count + e, .target = (uint32_t)step->piece_count + e};
}

static void reserve_scratch(step_update *step) {
    krylov_basis *chains = step->chains;
    size_t factors = chains->chain_count * step->row_count, tops = step->grown * step->grown;
    size_t gathered = (chains->chain_count - step->grown) * step->grown;
    chains->factors = array_reserve(chains->factors, &chains->factor_capacity,
                                    factors + tops + gathered, sizeof(residue));
    step->factors = (row_set){chains->factors, step->row_count, NULL};
    step->new_tops = (row_set){chains->factors + factors, step->grown, NULL};
    step->gathered = (row_set){chains->factors + factors + tops, step->grown, NULL};
}

/* What moves past the top of each chain, in the rows of the chains that grow. */
static void read_tops(void *context, work_piece piece) {
    const step_update *step = context;
    const krylov_basis *chains = step->chains;
    for (size_t u = piece.first; u < piece.end; u++) {
        const residue *old = u < step->grown ? row_at(chains->rows, chains->sources[u].row) : NULL;
        for (size_t i = old != NULL ? 0 : step->grown; i < chains->chain_count; i++) {
            residue top = old != NULL ? old[chains->starts[chains->chain_order[i] + 1] - 1] : 0;
            if (i < step->grown)
                row_at(step->new_tops, u)[i] = top;
            else
                row_at(step->factors, i)[u] = residue_negate(top, chains->mod->p);
        }
    }
}

/* The leaving columns of the growing chains' rows, moved up their chains. */
static void read_moved_rows(row_set columns, const step_update *step, row_set old) {
    const krylov_basis *chains = step->chains;
    for (size_t c = 0; c < step->grown; c++)
        chains->indices[c] = chains->leaving[c] - 1;
    matrix_transpose_columns(columns, old, step->grown, chains->indices, step->grown);
    for (size_t c = 0, chain = 0; c < step->grown; c++) {
        while (chains->starts[chain] < chains->leaving[c])
            chain++;
        if (chains->starts[chain] == chains->leaving[c])
            memset(row_at(columns, c), 0, step->grown * sizeof(residue));
    }
}

/* The leaving columns of the sources of the other new rows. */
static void read_unmoved_rows(row_set columns, const step_update *step) {
    const krylov_basis *chains = step->chains;
    const row_source *sources = chains->sources + step->grown;
    const size_t count = step->row_count - step->grown;
    for (size_t u = 0; u < count; u++)
        chains->indices[u] = sources[u].row != NO_INDEX ? sources[u].row : 0;
    row_set old = {chains->rows.data, chains->rows.stride, chains->indices};
    matrix_transpose_columns(columns, old, count, chains->leaving, step->grown);
    for (size_t u = 0; u < count; u++)
        for (size_t c = 0; sources[u].row == NO_INDEX && c < step->grown; c++)
            row_at(columns, c)[u] = c == sources[u].leaving;
}

/* Finds the multiples of the growing chains' rows that clear the leaving columns. Fails if those
 * rows are dependent there. */
static bool solve_for_factors(const step_update *step) {
    krylov_basis *chains = step->chains;
    const size_t grown = step->grown, others = chains->chain_count - grown;
    echelon_reset(&chains->system, grown + step->row_count, grown);
    row_set system = echelon_new_rows(&chains->system, grown), right = rows_from(system, 0, grown);
    row_set old = {chains->rows.data, chains->rows.stride, chains->chain_order};
    matrix_transpose_columns(system, old, grown, chains->leaving, grown);
    read_moved_rows(right, step, old);
    read_unmoved_rows(rows_from(right, 0, grown), step);
    for (size_t i = 0; i < others; i++)
        for (size_t c = 0; c < grown; c++)
            row_at(step->gathered, i)[c] = row_at(old, grown + i)[chains->leaving[c]];
    product task = {grown, grown,          others,
                    right, step->gathered, rows_from(step->factors, grown, 0)};
    matrix_subtract_product(&task, chains->mod);

    echelon_absorb(&chains->system, grown, chains->mod);
    for (size_t i = 0; i < chains->system.rank; i++)
        memcpy(row_at(step->factors, chains->system.pivots[i]), row_at(right, i),
               step->row_count * sizeof(residue));
    return chains->system.rank == grown;
}

/* With the first `grown` of chain_order and of `leaving` chosen. */
static bool try_step(krylov_basis *chains, size_t grown) {
    step_update step = {.chains = chains, .grown = grown};
    lay_out_pieces(&step);
    ASSERT(step.row_count == step.piece_count + chains->extra_count);
    reserve_scratch(&step);
    run_ranges(threads_for(32 * (double)(grown * grown)), step.row_count, VECTOR_LANES, read_tops,
               &step);
    if (!solve_for_factors(&step))
        return false;
    krylov_step_rows(&step);
    chains->chain_count = step.piece_count;
    for (size_t i = 0; i < step.piece_count; i++)
        chains->starts[i] = chains->pieces[i].to;
    chains->starts[step.piece_count] = (uint32_t)chains->size;
    return true;
}

static int increasing(const void *left, const void *right) {
    uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

/* Chooses as many chains and columns as the rank allows, the last columns first. */
static size_t choose_by_rank(krylov_basis *chains, size_t growers) {
    size_t candidates = chains->size - chains->starts[growers];
    for (size_t i = 0; i < candidates; i++)
        chains->leaving[i] = (uint32_t)(chains->size - 1 - i);
    echelon *profile = &chains->system;
    echelon_reset(profile, growers, growers);
    matrix_transpose_columns(echelon_new_rows(profile, candidates), chains->rows, growers,
                             chains->leaving, candidates);
    echelon_absorb(profile, candidates, chains->mod);
    for (size_t i = 0; i < profile->rank; i++) {
        chains->leaving[i] = (uint32_t)(chains->size - 1 - profile->origins[profile->rank - 1 - i]);
        chains->chain_order[i] = profile->pivots[i];
    }
    qsort(chains->chain_order, profile->rank, sizeof(uint32_t), increasing);
    return profile->rank;
}

bool krylov_step_full(krylov_basis *chains, size_t growers) {
    ASSERT(growers < chains->chain_count && chains->starts[growers] + growers <= chains->size);
    for (uint32_t i = 0; i < growers; i++) {
        chains->chain_order[i] = i;
        chains->leaving[i] = (uint32_t)(chains->size - growers + i);
    }
    return try_step(chains, growers);
}

bool krylov_step(krylov_basis *chains, size_t growers) {
    if (!chains->fell_short && krylov_step_full(chains, growers))
        return true;
    size_t rank = choose_by_rank(chains, growers);
    chains->fell_short = rank < growers;
    return rank > 0 && try_step(chains, rank);
}
