/* Toom-Cook multiplication, transposed so that windows overlap only in the input. */
#include "solver/linalg/convolution.h"

#include <string.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/linalg/echelon.h"
#include "solver/linalg/transpose.h"

enum {
    LEAST_PANEL_WINDOWS = 64,
    PANEL_ENTRIES = 1 << 16,
    EVALUATED_AT_ONCE = 1536,
    MOVE_COST = 16, /* of gathering an entry, in multiplications */
};

/* A buffer has a line for each coefficient or point, with `windows` entries for each row. */
typedef struct convolution_panel {
    const convolution *task;
    size_t points;
    size_t yield; /* coefficients of the result from a window */
    size_t start, windows;
    row_set coefficients; /* the first lines become the results */
    row_set values;       /* after a spare line; each product takes the line before its value's */
    size_t capacity;      /* of the values' array, which holds both */
} panel;

void evaluation_tables_clear(evaluation_tables *tables) {
    flint_free(tables->powers);
    *tables = (evaluation_tables){0};
}

void evaluation_tables_prepare(evaluation_tables *tables, size_t points, const modulus *mod) {
    ASSERT(points <= mod->p);
    if (tables->points == points)
        return;
    const size_t size = points * points;
    residue *powers = array_resize(tables->powers, 3 * size, sizeof *powers);
    *tables = (evaluation_tables){points, powers, powers + size, powers + 2 * size};
    for (size_t point = 0; point < points; point++) {
        powers[point] = 1;
        for (size_t i = points + point; i < size; i += points)
            powers[i] = residue_multiply(powers[i - points], (residue)point, mod->p);
    }
    matrix_transpose((row_set){tables->by_point, points, NULL}, (row_set){powers, points, NULL},
                     points, points);

    echelon inverse = {0};
    echelon_reset(&inverse, 2 * points, points);
    row_set rows = echelon_new_rows(&inverse, points);
    for (size_t i = 0; i < points; i++) {
        memcpy(row_at(rows, i), tables->by_point + i * points, points * sizeof *powers);
        memset(row_at(rows, i) + points, 0, points * sizeof *powers);
        row_at(rows, i)[points + i] = mod->p - 1;
    }
    echelon_absorb(&inverse, points, mod);
    for (size_t i = 0; i < points; i++)
        memcpy(tables->lagrange + inverse.pivots[i] * points, row_at(rows, i) + points,
               points * sizeof *powers);
    echelon_clear(&inverse);
}

/* Each row's stretch is too short for the hardware to fetch it ahead. */
static void prefetch_stretch(const residue *entries, size_t count) {
    for (size_t i = 0; i < count; i += VECTOR_LANES)
        __builtin_prefetch(entries + i, 0, 2);
}

/* Copies the coefficients from `first` on, which may be negative, of an old row. Pieces before
 * `pieces` end too early. */
static void spread_row(residue *to, slong first, size_t count, const residue *row,
                       const convolution_piece *pieces, const convolution_piece *end) {
    memset(to, 0, count * sizeof *to);
    for (; pieces < end && (slong)pieces->exponent < first + (slong)count; pieces++) {
        slong low = FLINT_MAX(first, (slong)pieces->exponent);
        slong high = FLINT_MIN(first + (slong)count, (slong)(pieces->exponent + pieces->length));
        if (low < high)
            memcpy(to + (low - first), row + pieces->column + (low - pieces->exponent),
                   (high - low) * sizeof *to);
    }
}

/* Line i is the coefficient `terms` - i places before each window's first result. */
static void gather_rows(void *context, work_piece piece) {
    const panel *work = context;
    const convolution *task = work->task;
    const slong first = (slong)work->start - (slong)task->terms;
    const size_t count = work->windows * work->yield + task->terms;
    const convolution_piece *pieces = task->pieces, *end = pieces + task->piece_count;
    while (pieces + 1 < end && (slong)(pieces->exponent + pieces->length) <= first)
        pieces++;
    const size_t column = pieces->column + FLINT_MAX(0, first - (slong)pieces->exponent);
    residue *spread = array_new(count, sizeof *spread);
    for (size_t row = piece.first; row < piece.end; row++) {
        if (row + 1 < piece.end)
            prefetch_stretch(row_at(task->rows, row + 1) + column,
                             FLINT_MIN(count, task->length - column));
        spread_row(spread, first, count, row_at(task->rows, row), pieces, end);
        matrix_transpose(rows_from(work->coefficients, 0, row * work->windows),
                         (row_set){spread, work->yield, NULL}, work->windows, work->points + 1);
    }
    flint_free(spread);
}

static int threads_for_rows(const panel *work, size_t cost) {
    return threads_for((double)(work->points * work->task->old_count * work->windows * cost));
}

static void multiply_at_points(const panel *work) {
    const size_t inputs = work->task->inputs, count = work->task->new_count;
    for (size_t point = 0; point < work->points; point++) {
        product task = {count,
                        work->windows,
                        inputs,
                        {row_at(work->values, point), work->windows, NULL},
                        {work->task->factor_values + point * inputs * count, count, NULL},
                        {row_at(work->values, point + 1), work->windows, NULL}};
        memset(task.c.data, 0, count * work->windows * sizeof(residue));
        matrix_subtract_product(&task, work->task->mod);
    }
}

/* A raised row's base is in its place already. */
static void start_from_bases(const panel *work) {
    const convolution *task = work->task;
    const size_t windows = work->windows, kept = task->old_count - task->inputs;
    const size_t zeros = task->new_count - kept - task->raised;
    for (size_t j = 0; j < work->yield; j++) {
        residue *to = row_at(work->coefficients, j) + task->raised * windows;
        memset(to, 0, zeros * windows * sizeof *to);
        memcpy(to + zeros * windows,
               row_at(work->coefficients, j + task->terms) + task->inputs * windows,
               kept * windows * sizeof *to);
    }
}

static void compute_results(const panel *work) {
    const convolution *task = work->task;
    const size_t points = work->points;
    product forward = {points,
                       task->inputs * work->windows,
                       points,
                       rows_from(work->values, 1, 0),
                       {task->tables->lagrange, points, NULL},
                       rows_from(work->coefficients, 1, 0)};
    for (size_t point = 0; point < points; point++)
        memset(row_at(forward.c, point), 0, forward.n * sizeof(residue));
    matrix_subtract_product(&forward, task->mod);
    multiply_at_points(work);
    start_from_bases(work);
    product backward = {work->yield,        task->new_count * work->windows,        points,
                        work->coefficients, {task->tables->by_point, points, NULL}, work->values};
    matrix_subtract_product(&backward, task->mod);
}

static void scatter_rows(void *context, work_piece piece) {
    const panel *work = context;
    const size_t yield = work->yield;
    const size_t length = FLINT_MIN(work->task->length - work->start, work->windows * yield);
    const size_t whole = length / yield;
    for (size_t u = piece.first; u < piece.end; u++) {
        if (u + 1 < piece.end)
            prefetch_stretch(row_at(work->task->rows, u + 1) + work->start, length);
        residue *to = row_at(work->task->rows, u) + work->start;
        row_set from = rows_from(work->coefficients, 0, u * work->windows);
        matrix_transpose((row_set){to, yield, NULL}, from, yield, whole);
        for (size_t j = 0; j < length % yield; j++)
            to[whole * yield + j] = row_at(from, j)[whole];
    }
}

static void prepare_scratch(panel *work, const convolution *task, size_t windows) {
    const size_t points = task->tables->points, stride = (task->old_count * windows) | VECTOR_LANES;
    const size_t entries = 2 * (points + 1) * stride;
    if (entries > work->capacity) {
        flint_free(work->values.data);
        work->values.data = array_new(work->capacity = entries, sizeof(residue));
    }
    work->task = task;
    work->points = points;
    work->yield = points - task->terms + 1;
    work->values.stride = stride;
    work->coefficients = rows_from(work->values, points + 1, 0);
}

void convolution_begin(convolution_panels *panels, const convolution *task, size_t workers) {
    const size_t points = task->tables->points, yield = points - task->terms + 1;
    const size_t windows = divide_up(task->length, yield);
    size_t limit = FLINT_MAX(LEAST_PANEL_WINDOWS, PANEL_ENTRIES / (1 + points * task->old_count));
    size_t count = round_up(divide_up(windows, limit), workers);
    size_t width = round_up(divide_up(windows, count), VECTOR_LANES);
    panels->count = divide_up(windows, width);
    panels->length = width * yield;
    if (workers > panels->workers)
        panels->scratch = array_resize(panels->scratch, workers, sizeof(panel));
    while (workers > panels->workers)
        panels->scratch[panels->workers++] = (panel){0};
    for (size_t i = 0; i < workers; i++)
        prepare_scratch(panels->scratch + i, task, width);
}

static panel panel_at(const convolution_panels *panels, size_t index, int worker) {
    panel work = panels->scratch[worker];
    work.start = index * panels->length;
    work.windows = divide_up(FLINT_MIN(panels->length, work.task->length - work.start), work.yield);
    return work;
}

void convolution_read_panel(const convolution_panels *panels, size_t index, int worker) {
    panel work = panel_at(panels, index, worker);
    run_ranges(threads_for_rows(&work, MOVE_COST), work.task->old_count, 2, gather_rows, &work);
}

void convolution_write_panel(const convolution_panels *panels, size_t index, int worker) {
    panel work = panel_at(panels, index, worker);
    const convolution *task = work.task;
    compute_results(&work);
    run_ranges(threads_for_rows(&work, MOVE_COST / 2), task->new_count, 2, scatter_rows, &work);
}

void convolution_panels_clear(convolution_panels *panels) {
    for (size_t i = 0; i < panels->workers; i++)
        flint_free(panels->scratch[i].values.data);
    flint_free(panels->scratch);
}

typedef struct {
    product task;
    const modulus *mod;
} evaluation;

/* In stretches that stay in cache between their clearing and their product. */
static void evaluate_stretches(void *context, work_piece piece) {
    const evaluation *whole = context;
    for (size_t first = piece.first; first < piece.end; first += EVALUATED_AT_ONCE) {
        product task = whole->task;
        task.n = FLINT_MIN(EVALUATED_AT_ONCE, piece.end - first);
        task.b = rows_from(task.b, 0, first);
        task.c = rows_from(task.c, 0, first);
        for (size_t point = 0; point < task.m; point++)
            memset(row_at(task.c, point), 0, task.n * sizeof(residue));
        kernel_in_use()->subtract_product(&task, whole->mod);
    }
}

residue *convolution_evaluate(const residue *factors, size_t terms, size_t count,
                              const evaluation_tables *tables, const modulus *mod) {
    residue *values = array_new(tables->points * count, sizeof *values);
    array_fault_in(values, tables->points * count * sizeof *values);
    product task = {tables->points,
                    count,
                    terms,
                    {values, count, NULL},
                    {tables->powers, tables->points, NULL},
                    {(residue *)factors, count, NULL}};
    run_ranges(threads_for((double)(tables->points * count * (terms + MOVE_COST))), count,
               EVALUATED_AT_ONCE, evaluate_stretches, &(evaluation){task, mod});
    return values;
}
