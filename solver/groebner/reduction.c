/* The numeric half of a reduction. Lanes are independent, so they run in chunks that fit the
 * caches, and threads take whole chunks. */
#include "solver/groebner/symbolic_matrix.h"

#include <math.h>
#include <string.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/groebner/scalar_reduction.h"
#include "solver/linalg/matrix.h"
#include "solver/linalg/transpose.h"

enum {
    THIN_CHUNK = 48, /* thin passes are bound by the traffic of the lines */
    FAT_CHUNK = 208, /* fat ones by packing their block, which more lanes repay */
    FAT_PASS = 12,
    SHORT_VECTOR = VECTOR_LANES / 2,
    RUN_COST = 3,
    LOADS_AT_ONCE = 16,
    LINE_GRAIN = 256,
    LARGE_PASS = 2000000, /* multiplications */
};

typedef struct {
    residue *storage, *lines;
    size_t stride;
    size_t first_lane, lanes;
    uint32_t *rows, *columns; /* the reducers of a pass that have something to cancel */
    uint32_t *map;
} chunk;

typedef struct {
    const symbolic_matrix *symbolic;
    const groebner_basis *basis;
    row_set out;
    size_t first, count;
    size_t chunk_size;
    chunk *chunks; /* by worker */
} reduction_run;

/* Columns of a block, each with its line. */
typedef struct {
    size_t start, count;
    const uint32_t *lines;
} column_span;

static column_span expand_runs(const chunk *work, const poly_block *block, mapped_span span) {
    size_t start = block_run_start(block, span.start);
    column_span columns = {start, block_run_start(block, span.end) - start, span.map + span.start};
    if (block->run_starts == NULL)
        return columns;
    for (uint32_t run = span.start; run < span.end; run++) {
        uint32_t *to = work->map + (block->run_starts[run] - start), first = span.map[run];
        /* In whole vectors: the next run overwrites what is too much. */
        for (uint32_t c = 0, length = block_run_length(block, run); c < length; c += VECTOR_LANES)
            for (uint32_t i = 0; i < VECTOR_LANES; i++)
                to[(size_t)c + i] = first + c + i;
    }
    columns.lines = work->map;
    return columns;
}

typedef struct {
    row_set lines, rows;
    size_t count;
    bool negated;
    residue p;
} load_batch;

static void load_columns(void *context, work_piece piece) {
    const load_batch *batch = context;
    matrix_add_transpose(rows_from(batch->lines, piece.first, 0),
                         rows_from(batch->rows, 0, piece.first), batch->count,
                         piece.end - piece.first, batch->negated, batch->p);
}

static void load_spans(const chunk *work, const reduction_run *run, const row_load *loads,
                       size_t count) {
    mapped_span span = loads->span;
    uint32_t rows[LOADS_AT_ONCE];
    for (size_t i = 0; i < count; i++) {
        span.start = FLINT_MIN(span.start, loads[i].span.start);
        rows[i] = loads[i].row;
    }
    const poly_block *block = run->basis->blocks + span.block;
    column_span columns = expand_runs(work, block, span);
    load_batch batch = {
        {work->lines + (loads->lane - work->first_lane), work->stride, columns.lines},
        {block->coefficients + columns.start, block->width, rows},
        count,
        loads->coefficient < 0,
        run->basis->mod.p};
    run_ranges(threads_for(16 * (double)(columns.count * count)), columns.count, LINE_GRAIN,
               load_columns, &batch);
}

static void clear_lines(void *context, work_piece piece) {
    const chunk *work = context;
    memset(work->lines + piece.first * work->stride, 0,
           (piece.end - piece.first) * work->stride * sizeof(residue));
}

/* Such loads go together, and so touch each line once. */
static bool continues(const row_load *load, const row_load *before) {
    return load->span.map == before->span.map && load->coefficient == before->coefficient &&
           load->lane == before->lane + 1;
}

static void load_rows(chunk *work, const reduction_run *run) {
    const row_load *loads = run->symbolic->loads;
    const residue p = run->basis->mod.p;
    size_t first = symbolic_matrix_first_load(run->symbolic, work->first_lane);
    size_t end = symbolic_matrix_first_load(run->symbolic, work->first_lane + work->lanes);
    size_t lines = run->symbolic->column_count;
    run_ranges(threads_for(8 * (double)(lines * work->stride)), lines, LINE_GRAIN, clear_lines,
               work);
    for (size_t l = first; l < end; l++)
        if (loads[l].lead_column != NO_INDEX) {
            residue *entry = work->lines + loads[l].lead_column * work->stride +
                             (loads[l].lane - work->first_lane);
            *entry = residue_add(*entry, residue_of(loads[l].coefficient, p), p);
        }
    for (size_t l = first, count = 0; l < end; l += count) {
        for (count = 1; count < LOADS_AT_ONCE && l + count < end; count++)
            if (!continues(loads + l + count, loads + l + count - 1))
                break;
        if (loads[l].span.end > 0)
            load_spans(work, run, loads + l, count);
    }
}

static void run_pass(const chunk *work, const reduction_run *run, const reducer_pass *pass) {
    const symbolic_matrix *symbolic = run->symbolic;
    const poly_block *block = run->basis->blocks + pass->span.block;
    size_t count = 0;
    for (size_t r = pass->first_reducer; r < pass->first_reducer + pass->reducer_count; r++) {
        const residue *line = work->lines + symbolic->reducer_columns[r] * work->stride;
        if (row_leading_column(line, work->lanes) < work->lanes) {
            work->rows[count] = symbolic->reducer_rows[r];
            work->columns[count++] = symbolic->reducer_columns[r];
        }
    }
    if (count == 0)
        return;
    mapped_span span = pass->span;
    span.start = FLINT_MIN(block_first_run(block, work->rows[0]), span.end);
    column_span columns = expand_runs(work, block, span);
    /* The spare lanes are zero, and whole vectors are quicker than partial ones. */
    product task = {.m = columns.count,
                    .n = round_up(work->lanes, SHORT_VECTOR),
                    .k = count,
                    .c = {work->lines, work->stride, columns.lines},
                    .a = {block->coefficients + columns.start, block->width, work->rows},
                    .b = {work->lines, work->stride, work->columns}};
    matrix_subtract_product(&task, &run->basis->mod);
}

static void chunk_init(chunk *work, const symbolic_matrix *symbolic, size_t stride) {
    residue *storage = array_new(symbolic->column_count * stride + VECTOR_LANES, sizeof(residue));
    *work = (chunk){.storage = storage,
                    .lines = storage + (-(uintptr_t)storage / sizeof(residue)) % VECTOR_LANES,
                    .stride = stride};
    work->rows = array_new(2 * symbolic->reducer_count + symbolic->column_count + VECTOR_LANES,
                           sizeof(uint32_t));
    work->columns = work->rows + symbolic->reducer_count;
    work->map = work->columns + symbolic->reducer_count;
}

static void chunk_clear(chunk *work) {
    flint_free(work->storage);
    flint_free(work->rows);
}

static void run_chunk(void *context, work_piece item) {
    const reduction_run *run = context;
    const symbolic_matrix *symbolic = run->symbolic;
    chunk *work = run->chunks + item.worker;
    if (work->storage == NULL)
        chunk_init(work, symbolic, run->chunk_size);
    size_t done = item.first * work->stride;
    work->first_lane = run->first + done;
    work->lanes = FLINT_MIN(work->stride, run->count - done);
    load_rows(work, run);
    for (size_t i = 0; i < symbolic->pass_count; i++)
        run_pass(work, run, symbolic->passes + i);
    matrix_transpose(rows_from(run->out, done, 0),
                     (row_set){work->lines, work->stride, symbolic->output_columns},
                     symbolic->output_count, work->lanes);
}

static void run_chunks(reduction_run run, size_t threads) {
    chunk chunks[threads];
    run.chunks = memset(chunks, 0, sizeof chunks);
    run_items((int)threads, divide_up(run.count, run.chunk_size), run_chunk, &run);
    for (size_t i = 0; i < threads; i++)
        chunk_clear(chunks + i);
}

static void run_lane(void *context, work_piece item) {
    const reduction_run *run = context;
    scalar_reduce_row(row_at(run->out, item.first), run->symbolic, run->basis,
                      run->first + item.first);
}

typedef struct {
    double lines_written, terms;
    double lane_cost; /* of one lane on its own, in scattered scalar terms */
} pass_totals;

static pass_totals add_up_passes(const symbolic_matrix *symbolic, const groebner_basis *basis) {
    pass_totals totals = {.lines_written = 1};
    for (size_t i = 0; i < symbolic->pass_count; i++) {
        mapped_span span = symbolic->passes[i].span;
        const poly_block *block = basis->blocks + span.block;
        double width = block_run_start(block, span.end) - block_run_start(block, span.start);
        double in_runs = RUN_COST * (double)(span.end - span.start) + width / 2;
        totals.lines_written += width;
        totals.terms += width * symbolic->passes[i].reducer_count;
        totals.lane_cost +=
            (block->run_starts != NULL ? in_runs : width) * symbolic->passes[i].reducer_count;
    }
    return totals;
}

double symbolic_matrix_setup_work(const symbolic_matrix *symbolic, const groebner_basis *basis) {
    const double monomials = (double)(symbolic->column_count + symbolic->load_count);
    return 6e3 + monomials * (450 + 20 * (double)basis->table->words) +
           8 * add_up_passes(symbolic, basis).lines_written;
}

double symbolic_matrix_work(const symbolic_matrix *symbolic, const groebner_basis *basis,
                            size_t rows) {
    const pass_totals totals = add_up_passes(symbolic, basis);
    const double outputs = (double)symbolic->output_count;
    const double echelon = outputs * fmin((double)rows, outputs);
    const double product = prime_is_narrow(basis->mod.p) ? 0.04 : 0.08;
    return (double)(rows + SHORT_VECTOR) *
           (product * (totals.terms + echelon) + 0.5 * totals.lines_written +
            (double)symbolic->column_count);
}

void symbolic_matrix_reduce(row_set out, const symbolic_matrix *symbolic,
                            const groebner_basis *basis, size_t first, size_t count) {
    ASSERT(first + count <= symbolic->lanes);
    if (count == 0)
        return;
    const pass_totals totals = add_up_passes(symbolic, basis);
    reduction_run run = {
        .symbolic = symbolic, .basis = basis, .out = out, .first = first, .count = count};
    const int lane_threads = threads_in_time_for(16 * totals.lane_cost * (double)count);
    /* In scalar terms. A vector's term is cheaper at a small prime, and writing a line is dear. */
    double vector_cost =
        totals.terms / (prime_is_narrow(basis->mod.p) ? 3 : 1) + 5 * totals.lines_written;
    if (count <= VECTOR_LANES &&
        (double)divide_up(count, lane_threads) * totals.lane_cost < vector_cost) {
        run_items(lane_threads, count, run_lane, &run);
        return;
    }
    size_t limit = totals.terms >= FAT_PASS * totals.lines_written ? FAT_CHUNK : THIN_CHUNK;
    size_t units = divide_up(count, VECTOR_LANES);
    double cost = (totals.terms + 8 * (double)symbolic->column_count) * (double)count;
    size_t now = FLINT_MIN((size_t)threads_for(cost), units), in_time = threads_in_time_for(cost);
    const double pass_cost = totals.terms * (double)count / (double)(1 + symbolic->pass_count);
    /* A few vectors of lanes do not divide evenly, so threads share each large pass instead. */
    if (pass_cost > LARGE_PASS && units < 4 * in_time)
        now = in_time = 1;
    run.chunk_size = divide_up(units, round_up(divide_up(count, limit), now)) * VECTOR_LANES;
    /* Where vectors are short, one unit is still work for two threads. */
    if (kernel_in_use()->lanes <= SHORT_VECTOR &&
        count <= (in_time > 1 ? VECTOR_LANES : SHORT_VECTOR))
        run.chunk_size = SHORT_VECTOR;
    run_chunks(run, in_time);
}

row_set symbolic_matrix_reduce_all(const symbolic_matrix *symbolic, const groebner_basis *basis) {
    row_set rows = {array_new(symbolic->lanes * symbolic->output_count, sizeof(residue)),
                    symbolic->output_count, NULL};
    symbolic_matrix_reduce(rows, symbolic, basis, 0, symbolic->lanes);
    return rows;
}
