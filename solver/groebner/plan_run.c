/* The numeric half of a reduction. Lanes are independent, so they run in chunks that fit the
 * caches, and threads take whole chunks. */
#include "solver/groebner/plan.h"

#include <string.h>

#include "solver/base/memory.h"
#include "solver/groebner/plan_lanes.h"
#include "solver/linalg/matrix.h"

enum {
    LANE_UNIT = 16,
    THIN_CHUNK = 48, /* thin passes are bound by the traffic of the lines */
    FAT_CHUNK = 208, /* fat ones by packing their block, which more lanes repay */
    FAT_PASS = 12,
    LOADS_AT_ONCE = 16,
    LARGE_PASS = 2000000, /* multiplications */
};

typedef struct {
    const reduction_plan *plan;
    const groebner_basis *basis;
    row_set out;
    size_t first, count;
    size_t chunk_size;
} reduction_run;

typedef struct {
    residue *lines;
    size_t stride;
    size_t first_lane, lanes;
    uint32_t *rows, *columns; /* the reducers of a pass that have something to cancel */
} chunk;

/* Loads that share a map go column by column, and so touch each cache line once. */
static void load_spans(const chunk *work, const reduction_run *run, const plan_load *loads,
                       size_t count) {
    const poly_block *block = run->basis->blocks + loads->span.block;
    const uint32_t *map = loads->span.map;
    const residue p = run->basis->mod.p;
    const residue *sources[LOADS_AT_ONCE];
    size_t lanes[LOADS_AT_ONCE], start = loads->span.start;
    for (size_t i = 0; i < count; i++) {
        sources[i] = block_row(block, loads[i].row);
        lanes[i] = loads[i].lane - work->first_lane;
        start = FLINT_MIN(start, loads[i].span.start);
    }
    const bool adds = loads->coefficient > 0;
    for (size_t c = start, end = loads->span.end; c < end; c++) {
        residue *line = work->lines + map[c] * work->stride;
        for (size_t i = 0; i < count; i++)
            line[lanes[i]] =
                residue_add(line[lanes[i]], adds ? sources[i][c] : p - sources[i][c], p);
    }
}

static bool share_a_map(const plan_load *a, const plan_load *b) {
    return a->span.map == b->span.map && a->coefficient == b->coefficient;
}

static void load_rows(const chunk *work, const reduction_run *run) {
    const plan_load *loads = run->plan->loads;
    const residue p = run->basis->mod.p;
    size_t first = plan_first_load(run->plan, work->first_lane);
    size_t end = plan_first_load(run->plan, work->first_lane + work->lanes);
    memset(work->lines, 0, run->plan->column_count * work->stride * sizeof(residue));
    for (size_t l = first; l < end; l++)
        if (loads[l].lead_column != NO_INDEX) {
            residue *entry = work->lines + loads[l].lead_column * work->stride +
                             (loads[l].lane - work->first_lane);
            *entry = residue_add(*entry, residue_of(loads[l].coefficient, p), p);
        }
    for (size_t l = first, count = 0; l < end; l += count) {
        for (count = 1; count < LOADS_AT_ONCE && l + count < end; count++)
            if (!share_a_map(loads + l, loads + l + count))
                break;
        if (loads[l].span.end > 0)
            load_spans(work, run, loads + l, count);
    }
}

static void run_pass(const chunk *work, const reduction_run *run, const plan_pass *pass) {
    const reduction_plan *plan = run->plan;
    const poly_block *block = run->basis->blocks + pass->span.block;
    size_t count = 0;
    for (size_t r = pass->first_reducer; r < pass->first_reducer + pass->reducer_count; r++) {
        const residue *line = work->lines + plan->reducer_columns[r] * work->stride;
        if (row_leading_column(line, work->lanes) < work->lanes) {
            work->rows[count] = plan->reducer_rows[r];
            work->columns[count++] = plan->reducer_columns[r];
        }
    }
    if (count == 0)
        return;
    size_t start = FLINT_MIN(block->starts[work->rows[0]], pass->span.end);
    /* The spare lanes are zero, and whole vectors are quicker than partial ones. */
    product task = {.m = pass->span.end - start,
                    .n = (work->lanes + 7) / 8 * 8,
                    .k = count,
                    .c = {work->lines, work->stride, pass->span.map + start},
                    .a = {block->coefficients + start, block->width, work->rows},
                    .b = {work->lines, work->stride, work->columns}};
    matrix_subtract_product(&task, &run->basis->mod);
}

static void run_chunks(void *context, size_t part, size_t parts) {
    const reduction_run *run = context;
    const reduction_plan *plan = run->plan;
    size_t stride = run->chunk_size;
    residue *storage = array_new(plan->column_count * stride + LANE_UNIT, sizeof(residue));
    chunk work = {.lines = storage + (-(uintptr_t)storage / sizeof(residue)) % LANE_UNIT,
                  .stride = stride,
                  .rows = array_new(plan->reducer_count, sizeof(uint32_t)),
                  .columns = array_new(plan->reducer_count, sizeof(uint32_t))};
    for (size_t done = part * stride; done < run->count; done += parts * stride) {
        work.first_lane = run->first + done;
        work.lanes = FLINT_MIN(stride, run->count - done);
        load_rows(&work, run);
        for (size_t pass = 0; pass < plan->pass_count; pass++)
            run_pass(&work, run, plan->passes + pass);
        matrix_transpose(rows_from(run->out, done, 0), (row_set){work.lines, stride, NULL},
                         plan->output_count, work.lanes);
    }
    flint_free(work.rows);
    flint_free(work.columns);
    flint_free(storage);
}

static void run_lanes(void *context, size_t part, size_t parts) {
    const reduction_run *run = context;
    for (size_t i = part; i < run->count; i += parts)
        plan_run_lane(row_at(run->out, i), run->plan, run->basis, run->first + i);
}

void plan_run(row_set out, const reduction_plan *plan, const groebner_basis *basis, size_t first,
              size_t count) {
    if (count == 0)
        return;
    double lines_written = 1, terms = 0;
    for (size_t i = 0; i < plan->pass_count; i++) {
        double width = plan->passes[i].span.end - plan->passes[i].span.start;
        lines_written += width;
        terms += width * plan->passes[i].reducer_count;
    }
    /* A vector costs about as much as a scalar term, and writing a line as much as six. */
    if (count < LANE_UNIT && (double)count * terms < terms + 6 * lines_written) {
        run_in_parts(FLINT_MIN(threads_for(16 * terms), (int)count), run_lanes,
                     &(reduction_run){plan, basis, out, first, count, 1});
        return;
    }
    size_t limit = terms >= FAT_PASS * lines_written ? FAT_CHUNK : THIN_CHUNK;
    size_t units = (count + LANE_UNIT - 1) / LANE_UNIT;
    size_t threads = threads_for((terms + 8 * (double)plan->column_count) * (double)count);
    /* A few vectors of lanes do not divide evenly, so threads share each large pass instead. */
    bool large_passes = terms * (double)count > LARGE_PASS * (double)plan->pass_count;
    threads = large_passes && units < 4 * threads ? 1 : FLINT_MIN(threads, units);
    size_t chunks = ((count + limit - 1) / limit + threads - 1) / threads * threads;
    reduction_run run = {plan, basis, out, first, count, (units + chunks - 1) / chunks * LANE_UNIT};
    run_in_parts((int)threads, run_chunks, &run);
}
