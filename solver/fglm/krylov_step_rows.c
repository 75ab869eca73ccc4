/* Rows are rewritten by panels of columns, each of which stays in cache from start to end. No
 * element moves to an earlier column, so panels that go from the last down can work in place. */
#include "solver/fglm/krylov_step_rows.h"

#include <string.h>

#include "solver/base/memory.h"
#include "solver/base/parallel.h"

enum { LEAST_PANEL_WIDTH = 384, PANEL_ENTRIES = 1 << 15 };

typedef struct {
    const step_update *step;
    size_t columns; /* of the old basis, up to the last that stays */
    size_t count, width, stride;
    bool copied; /* whether a panel works from a copy of its old columns, as threads must */
} panel_cut;

typedef struct {
    size_t first, end;
    row_set old; /* from column `first` on; the one before it can be read too */
    row_set drafts;
} panel;

/* In whole vectors. Not memcpy: most runs are short, and on AMD processors it is slow on long
 * unaligned ones. */
static inline void copy_run(residue *to, const residue *from, size_t length) {
    for (size_t i = 0; i < length; i += VECTOR_LANES)
        memcpy(to + i, from + i, VECTOR_LANES * sizeof *to);
}

static inline void copy_exactly(residue *to, const residue *from, size_t length) {
    if (length < VECTOR_LANES) {
        memcpy(to, from, length * sizeof *to);
        return;
    }
    copy_run(to, from, length - VECTOR_LANES);
    copy_run(to + length - VECTOR_LANES, from + length - VECTOR_LANES, VECTOR_LANES);
}

/* The first chain that starts at the column or after it. */
static size_t chain_from(const krylov_basis *chains, size_t column) {
    size_t chain = 0;
    while (chain < chains->chain_count && chains->starts[chain] < column)
        chain++;
    return chain;
}

/* Starts the new rows in the old basis, without any multiple of an old row. Leaving columns are
 * never read again, so a row that is a leaving element starts from zero. */
WIDEST_VECTORS static void draft_rows(const step_update *step, panel work) {
    const krylov_basis *chains = step->chains;
    const size_t width = work.end - work.first, first_chain = chain_from(chains, work.first),
                 end_chain = chain_from(chains, work.end), skipped = work.first == 0;
    const row_set old = work.old;
    for (size_t u = 0; u < step->row_count; u++) {
        row_source source = chains->sources[u];
        residue *draft = row_at(work.drafts, u);
        if (u < step->grown) {
            copy_run(draft + skipped, row_at(old, source.row) + skipped - 1, width - skipped);
            for (size_t c = first_chain; c < end_chain; c++)
                draft[chains->starts[c] - work.first] = 0;
        } else if (source.row != NO_INDEX) {
            copy_run(draft, row_at(old, source.row), width);
        } else {
            memset(draft, 0, width * sizeof *draft);
        }
    }
}

static void subtract_old_rows(const step_update *step, panel work) {
    const krylov_basis *chains = step->chains;
    row_set old = {work.old.data, work.old.stride, chains->chain_order};
    product task = {.m = step->row_count,
                    .n = work.end - work.first,
                    .k = chains->chain_count,
                    .c = work.drafts,
                    .a = step->factors,
                    .b = old};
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

/* The first piece that has an element at the column or after it. */
static size_t piece_reaching(const step_update *step, size_t column) {
    const chain_piece *pieces = step->chains->pieces;
    size_t i = 0;
    while (i < step->piece_count && pieces[i].from + pieces[i].length <= column)
        i++;
    return i;
}

/* What lies in the panel of a piece that reaches into it. Its top goes with its last element. */
static chain_piece clip_piece(chain_piece piece, const panel *work) {
    uint32_t before = (uint32_t)work->first - FLINT_MIN(piece.from, (uint32_t)work->first);
    uint32_t end = piece.from + piece.length;
    if (end > work->end) {
        end = (uint32_t)work->end;
        piece.grower = NO_INDEX;
    }
    return (chain_piece){piece.from + before - (uint32_t)work->first, piece.to + before,
                         end - piece.from - before, piece.grower};
}

/* Writes the drafts in the new basis. */
WIDEST_VECTORS static void settle_rows(const panel_cut *cut, panel work) {
    const step_update step = *cut->step;
    const krylov_basis *chains = step.chains;
    const residue p = chains->mod->p;
    const chain_piece *pieces = chains->pieces + piece_reaching(&step, work.first);
    size_t count = 0;
    while (pieces + count < chains->pieces + step.piece_count && pieces[count].from < work.end)
        count++;
    if (count == 0)
        return;
    chain_piece clipped[count];
    for (size_t i = 0; i < count; i++)
        clipped[i] = clip_piece(pieces[i], &work);
    /* Copying too much is safe only at the end of the row; before that it is another panel's. */
    const size_t limit = work.end == cut->columns
                             ? chains->rows.stride
                             : clipped[count - 1].to + clipped[count - 1].length;
    for (size_t u = 0; u < step.row_count; u++) {
        const residue *draft = row_at(work.drafts, u), *factors = step.factors.data + u;
        const residue *new_tops = u < step.grown ? row_at(step.new_tops, u) : NULL;
        residue *row = row_at(chains->rows, chains->sources[u].target);
        for (size_t i = 0; i < count; i++) {
            chain_piece piece = clipped[i];
            if (piece.to + piece.length + VECTOR_LANES <= limit)
                copy_run(row + piece.to, draft + piece.from, piece.length);
            else
                copy_exactly(row + piece.to, draft + piece.from, piece.length);
            if (piece.grower != NO_INDEX)
                row[piece.to + piece.length] =
                    residue_add(factors[piece.grower * step.row_count],
                                new_tops != NULL ? new_tops[piece.grower] : 0, p);
        }
    }
}

static size_t old_row_count(const step_update *step) {
    return step->chains->chain_count + step->chains->extra_count;
}

/* A worker's drafts, then its copy. */
static size_t scratch_rows(const panel_cut *cut) {
    return cut->step->row_count + (cut->copied ? old_row_count(cut->step) + 1 : 0);
}

static panel panel_of(const panel_cut *cut, work_piece item) {
    const krylov_basis *chains = cut->step->chains;
    size_t first = (cut->count - item.end) * cut->width;
    row_set drafts = {chains->drafts + item.worker * scratch_rows(cut) * cut->stride, cut->stride,
                      NULL};
    return (panel){first, FLINT_MIN(first + cut->width, cut->columns),
                   cut->copied ? rows_from(drafts, cut->step->row_count + 1, 0)
                               : rows_from(chains->rows, 0, first),
                   drafts};
}

WIDEST_VECTORS static void copy_panel(void *context, work_piece item) {
    const panel_cut *cut = context;
    const panel work = panel_of(cut, item);
    for (size_t row = 0; cut->copied && row < old_row_count(cut->step); row++) {
        const residue *from = row_at(cut->step->chains->rows, row) + work.first;
        if (work.first > 0)
            row_at(work.old, row)[-1] = from[-1];
        copy_run(row_at(work.old, row), from, work.end - work.first);
    }
}

static void rewrite_panel(void *context, work_piece item) {
    const panel_cut *cut = context;
    const step_update *step = cut->step;
    const panel work = panel_of(cut, item);
    draft_rows(step, work);
    subtract_old_rows(step, work);
    settle_rows(cut, work);
}

void krylov_step_rows(const step_update *step) {
    krylov_basis *chains = step->chains;
    const chain_piece *last = chains->pieces + step->piece_count - 1;
    panel_cut cut = {.step = step, .columns = last->from + last->length};
    size_t threads =
        threads_for((double)(step->row_count * cut.columns) * (double)(chains->chain_count + 20));
    size_t widest = FLINT_MAX(LEAST_PANEL_WIDTH, PANEL_ENTRIES / step->row_count);
    size_t count = round_up(divide_up(cut.columns, widest), threads);
    cut.width = round_up(divide_up(cut.columns, count), VECTOR_LANES);
    cut.count = divide_up(cut.columns, cut.width);
    cut.stride = padded_stride(cut.width);
    cut.copied = threads > 1;
    krylov_basis_reserve_rows(chains, step->row_count);
    chains->drafts = array_reserve(chains->drafts, &chains->draft_capacity,
                                   threads * scratch_rows(&cut) * cut.stride, sizeof(residue));
    run_in_order((int)threads, cut.count, copy_panel, rewrite_panel, &cut);
}
