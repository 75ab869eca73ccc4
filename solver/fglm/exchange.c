/* Row j says: the form times the top of chain j is R_j. If chain j grows, that product becomes a
 * basis element, and the row becomes a relation by which the leaving elements are substituted. Its
 * new row is the form times R_j: R_j moved up its chains, plus a multiple of the row of each chain
 * that did not grow. Moving up is a copy; everything else is one matrix product. */
#include "solver/fglm/exchange.h"

#include <stdlib.h>
#include <string.h>

#include "solver/base/memory.h"

/* Runs are copied in whole blocks of this many, so rows end in as much slack. */
enum { COPY_BLOCK = 16 };

#if defined(__x86_64__)
#define WIDEST_MOVES __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define WIDEST_MOVES
#endif

typedef struct {
    chain_basis *chains;
    size_t grown;       /* how many chains grow, and how many elements leave */
    size_t piece_count; /* chains afterwards */
    size_t row_count;   /* rows afterwards; their sources begin with the chains that grow */
    row_set factors;    /* for each old chain in chain_order, its multiple in each new row */
    row_set new_tops;   /* for each row of a growing chain, what moved up into the new tops */
    row_set gathered;   /* the leaving columns of the rows of the other chains */
} exchange;

/* Not memcpy: most runs are short, and on AMD processors it is slow on long unaligned ones. */
static inline void copy_run(residue *to, const residue *from, size_t length) {
    for (size_t i = 0; i < length; i += COPY_BLOCK)
        memcpy(to + i, from + i, COPY_BLOCK * sizeof *to);
}

void chain_basis_init(chain_basis *chains, chain_matrix matrix, const modulus *mod) {
    size_t size = matrix.size, count = matrix.chain_count + matrix.extra_count;
    /* An odd number of cache lines, so that a column does not fall into one cache set. */
    size_t stride = ((size + COPY_BLOCK) / 16 + 1) * 16 | 16;
    *chains = (chain_basis){
        .mod = mod,
        .size = size,
        .chain_count = matrix.chain_count,
        .extra_count = matrix.extra_count,
        .starts = array_new(size + 1, sizeof(uint32_t)),
        .rows = {array_resize(matrix.rows, count, stride * sizeof(residue)), stride, NULL},
        .row_capacity = count,
        .drafts = {.stride = stride},
        .chain_order = array_new(size, sizeof(uint32_t)),
        .leaving = array_new(size, sizeof(uint32_t)),
        .pieces = array_new(size, sizeof(chain_piece)),
        .sources = array_new(size + matrix.extra_count, sizeof(row_source))};
    for (size_t row = count; row-- > 1;)
        memmove(row_at(chains->rows, row), chains->rows.data + row * size, size * sizeof(residue));
    chains->starts[0] = 0;
    for (size_t c = 0; c < matrix.chain_count; c++)
        chains->starts[c + 1] = chains->starts[c] + (uint32_t)chain_length(&matrix, c);
}

void chain_basis_shrink(chain_basis *chains) {
    flint_free(chains->drafts.data);
    flint_free(chains->factors);
    chains->drafts.data = chains->factors = NULL;
    chains->draft_capacity = chains->factor_capacity = 0;
    echelon_clear(&chains->system);
    chains->row_capacity = chains->chain_count + chains->extra_count;
    chains->rows.data = array_resize(chains->rows.data, chains->row_capacity,
                                     chains->rows.stride * sizeof(residue));
}

void chain_basis_clear(chain_basis *chains) {
    chain_basis_shrink(chains);
    flint_free(chains->starts);
    flint_free(chains->rows.data);
    flint_free(chains->chain_order);
    flint_free(chains->leaving);
    flint_free(chains->pieces);
    flint_free(chains->sources);
}

static void add_piece(exchange *step, uint32_t from, uint32_t end, row_source source) {
    source.target = (uint32_t)step->piece_count;
    step->chains->pieces[step->piece_count++] = (chain_piece){from, end - from, NO_INDEX};
    step->chains->sources[step->row_count++] = source;
}

/* A chain that does not grow falls into the stretches between its leaving elements. */
static void cut_chain(exchange *step, uint32_t c, size_t *next_leaving) {
    const chain_basis *chains = step->chains;
    uint32_t from = chains->starts[c], end = chains->starts[c + 1];
    for (; *next_leaving < step->grown && chains->leaving[*next_leaving] < end; ++*next_leaving) {
        uint32_t column = chains->leaving[*next_leaving];
        if (column > from)
            add_piece(step, from, column, (row_source){.row = NO_INDEX, .column = column});
        from = column + 1;
    }
    if (from < end)
        add_piece(step, from, end, (row_source){.row = c});
}

static void lay_out_pieces(exchange *step) {
    chain_basis *chains = step->chains;
    step->row_count = step->grown;
    size_t next_leaving = 0;
    for (uint32_t c = 0, grower = 0; c < chains->chain_count; c++) {
        if (grower == step->grown || chains->chain_order[grower] != c) {
            chains->chain_order[step->grown + c - grower] = c;
            cut_chain(step, c, &next_leaving);
            continue;
        }
        chains->sources[grower] = (row_source){.row = c, .target = (uint32_t)step->piece_count};
        chains->pieces[step->piece_count++] =
            (chain_piece){chains->starts[c], chains->starts[c + 1] - chains->starts[c], grower++};
    }
    for (uint32_t e = 0; e < chains->extra_count; e++)
        chains->sources[step->row_count++] = (row_source){
            .row = (uint32_t)chains->chain_count + e, .target = (uint32_t)step->piece_count + e};
}

static void reserve_scratch(exchange *step) {
    chain_basis *chains = step->chains;
    size_t factors = chains->chain_count * step->row_count, tops = step->grown * step->grown;
    size_t gathered = (chains->chain_count - step->grown) * step->grown;
    chains->factors = array_reserve(chains->factors, &chains->factor_capacity,
                                    factors + tops + gathered, sizeof(residue));
    step->factors = (row_set){chains->factors, step->row_count, NULL};
    step->new_tops = (row_set){chains->factors + factors, step->grown, NULL};
    step->gathered = (row_set){chains->factors + factors + tops, step->grown, NULL};
    size_t row_bytes = chains->rows.stride * sizeof(residue);
    chains->drafts.data =
        array_reserve(chains->drafts.data, &chains->draft_capacity, step->row_count, row_bytes);
    chains->rows.data =
        array_reserve(chains->rows.data, &chains->row_capacity, step->row_count, row_bytes);
}

/* What moves past the top of each chain, in the rows of the chains that grow. */
static void read_tops(void *context, size_t part, size_t parts) {
    const exchange *step = context;
    const chain_basis *chains = step->chains;
    for (size_t u = step->row_count * part / parts; u < step->row_count * (part + 1) / parts; u++) {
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

/* The first chain that starts at the column or after it. */
static size_t chain_from(const chain_basis *chains, size_t column) {
    size_t chain = 0;
    while (chain < chains->chain_count && chains->starts[chain] < column)
        chain++;
    return chain;
}

/* Starts the new rows in the old basis, without any multiple of an old row. Threads divide the
 * columns, as the product does, so that each keeps its share in its own cache. */
WIDEST_MOVES static void draft_rows(void *context, size_t part, size_t parts) {
    const exchange *step = context;
    const chain_basis *chains = step->chains;
    const size_t blocks = (chains->size + COPY_BLOCK - 1) / COPY_BLOCK;
    const size_t first = blocks * part / parts * COPY_BLOCK,
                 end = blocks * (part + 1) / parts * COPY_BLOCK;
    const size_t first_chain = chain_from(chains, first), end_chain = chain_from(chains, end);
    for (size_t u = 0; u < step->row_count && first < end; u++) {
        row_source source = chains->sources[u];
        residue *draft = row_at(chains->drafts, u);
        if (source.row == NO_INDEX) {
            memset(draft + first, 0, (end - first) * sizeof *draft);
            if (first <= source.column && source.column < end)
                draft[source.column] = 1;
            continue;
        }
        const residue *old = row_at(chains->rows, source.row);
        if (u >= step->grown) {
            copy_run(draft + first, old + first, end - first);
            continue;
        }
        memcpy(draft + first + 1, old + first, (COPY_BLOCK - 1) * sizeof *draft);
        draft[first] = first > 0 ? old[first - 1] : 0;
        copy_run(draft + first + COPY_BLOCK, old + first + COPY_BLOCK - 1,
                 end - first - COPY_BLOCK);
        for (size_t c = first_chain; c < end_chain; c++)
            draft[chains->starts[c]] = 0;
    }
}

/* Finds the multiples of the growing chains' rows that clear the leaving columns. Fails if those
 * rows are dependent there. */
static bool solve_for_factors(const exchange *step) {
    chain_basis *chains = step->chains;
    const size_t grown = step->grown, others = chains->chain_count - grown;
    echelon_reset(&chains->system, grown + step->row_count, grown);
    row_set system = echelon_new_rows(&chains->system, grown), right = rows_from(system, 0, grown);
    row_set old = {chains->rows.data, chains->rows.stride, chains->chain_order};
    matrix_transpose_columns(system, old, grown, chains->leaving, grown);
    matrix_transpose_columns(right, chains->drafts, step->row_count, chains->leaving, grown);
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

static void subtract_old_rows(const exchange *step) {
    const chain_basis *chains = step->chains;
    const chain_piece *last = chains->pieces + step->piece_count - 1;
    product task = {.m = step->row_count,
                    .n = last->from + last->length,
                    .k = chains->chain_count,
                    .c = chains->drafts,
                    .a = step->factors,
                    .b = {chains->rows.data, chains->rows.stride, chains->chain_order}};
    /* Rows that do not grow take no multiple of each other, a saving when they are many. */
    if (chains->chain_count - step->grown > 16) {
        product rest = task;
        rest.m = step->row_count - step->grown;
        rest.k = task.m = step->grown;
        rest.c = rows_from(task.c, step->grown, 0);
        rest.a = rows_from(task.a, 0, step->grown);
        matrix_subtract_product(&rest, chains->mod);
    }
    matrix_subtract_product(&task, chains->mod);
}

/* Writes the drafts over the old rows, in the new basis, which `starts` describes already. */
WIDEST_MOVES static void settle_rows(void *context, size_t part, size_t parts) {
    const exchange *step = context;
    const chain_basis *chains = step->chains;
    const residue p = chains->mod->p;
    const size_t first = chain_from(chains, chains->size * part / parts);
    const size_t end = chain_from(chains, chains->size * (part + 1) / parts);
    /* Slack is safe only at the end of the row; before that it is another thread's. */
    const size_t limit = end < chains->chain_count ? chains->starts[end] : chains->rows.stride;
    for (size_t u = 0; u < step->row_count; u++) {
        const residue *draft = row_at(chains->drafts, u), *factors = step->factors.data + u;
        const residue *new_tops = u < step->grown ? row_at(step->new_tops, u) : NULL;
        residue *row = row_at(chains->rows, chains->sources[u].target);
        for (size_t i = first, to = chains->starts[first]; i < end; i++) {
            chain_piece piece = chains->pieces[i];
            if (to + piece.length + COPY_BLOCK <= limit)
                copy_run(row + to, draft + piece.from, piece.length);
            else
                memcpy(row + to, draft + piece.from, piece.length * sizeof *row);
            to += piece.length;
            if (piece.grower != NO_INDEX)
                row[to++] = residue_add(factors[piece.grower * step->row_count],
                                        new_tops != NULL ? new_tops[piece.grower] : 0, p);
        }
    }
}

/* With the first `grown` of chain_order and of `leaving` chosen. */
static bool try_exchange(chain_basis *chains, size_t grown) {
    exchange step = {.chains = chains, .grown = grown};
    lay_out_pieces(&step);
    reserve_scratch(&step);
    int threads =
        threads_for((double)(step.row_count * chains->size * (chains->chain_count + 8)) / 4);
    run_in_parts(threads_for(16 * (double)(grown * grown)), read_tops, &step);
    run_in_parts(threads, draft_rows, &step);
    if (!solve_for_factors(&step))
        return false;
    subtract_old_rows(&step);
    chains->chain_count = step.piece_count;
    for (size_t i = 0; i < step.piece_count; i++)
        chains->starts[i + 1] =
            chains->starts[i] + chains->pieces[i].length + (chains->pieces[i].grower != NO_INDEX);
    run_in_parts(threads, settle_rows, &step);
    return true;
}

static int increasing(const void *left, const void *right) {
    uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

/* Chooses as many chains and columns as the rank allows, the last columns first. */
static size_t choose_by_rank(chain_basis *chains, size_t growers) {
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

bool chain_basis_grow(chain_basis *chains, size_t growers) {
    for (uint32_t i = 0; i < growers; i++) {
        chains->chain_order[i] = i;
        chains->leaving[i] = (uint32_t)(chains->size - growers + i);
    }
    return try_exchange(chains, growers);
}

bool chain_basis_exchange(chain_basis *chains, size_t growers) {
    if (!chains->fell_short && chain_basis_grow(chains, growers))
        return true;
    size_t rank = choose_by_rank(chains, growers);
    chains->fell_short = rank < growers;
    return rank > 0 && try_exchange(chains, rank);
}
