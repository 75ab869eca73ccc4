/* Toom-Cook multiplication, transposed so that windows overlap in the input and not in the output.
 * Panels of windows go from the top down, which lets the result overwrite the input. */
#include "solver/linalg/convolution.h"

#include <string.h>

#include "solver/base/memory.h"
#include "solver/linalg/echelon.h"

enum { LEAST_PANEL_WINDOWS = 64, PANEL_ENTRIES = 1 << 16, LANE_UNIT = 16 };

/* Each buffer has a line for each coefficient or point, and in it `windows` entries for each row.
 */
typedef struct {
    const convolution *task;
    const evaluation_tables *tables;
    const modulus *mod;
    size_t yield; /* coefficients of the result from a window */
    size_t start, windows;
    residue *factor_values;
    uint32_t *columns;
    row_set coefficients, values, products, results;
} panel;

void evaluation_tables_clear(evaluation_tables *tables) {
    flint_free(tables->powers);
    *tables = (evaluation_tables){0};
}

void evaluation_tables_prepare(evaluation_tables *tables, size_t points, const modulus *mod) {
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

/* Line i is the coefficient `terms` - i places before each window's first result. */
static void map_windows(const panel *work) {
    const convolution *task = work->task;
    for (size_t i = 0; i <= work->tables->points; i++)
        for (size_t w = 0; w < work->windows; w++) {
            size_t c = work->start + w * work->yield + i - task->terms;
            work->columns[i * work->windows + w] =
                c < task->length ? task->columns[c] : (uint32_t)task->length;
        }
}

static void gather_windows(void *context, size_t part, size_t parts) {
    const panel *work = (const panel *)context + part;
    const size_t windows = work->windows;
    (void)parts;
    map_windows(work);
    for (size_t row = 0; row < work->task->old_count; row++) {
        const residue *from = row_at(work->task->rows, row);
        for (size_t i = 0; i <= work->tables->points; i++) {
            residue *to = row_at(work->coefficients, i) + row * windows;
            const uint32_t *columns = work->columns + i * windows;
#pragma GCC unroll 8
            for (size_t w = 0; w < windows; w++)
                to[w] = from[columns[w]];
        }
    }
}

static void multiply_at_points(const panel *work) {
    const size_t inputs = work->task->inputs, count = work->task->new_count;
    for (size_t point = 0; point < work->tables->points; point++) {
        product task = {count,
                        work->windows,
                        inputs,
                        {row_at(work->products, point), work->windows, NULL},
                        {work->factor_values + point * inputs * count, count, NULL},
                        {row_at(work->values, point), work->windows, NULL}};
        memset(task.c.data, 0, count * work->windows * sizeof(residue));
        matrix_subtract_product(&task, work->mod);
    }
}

static void start_from_bases(const panel *work) {
    const size_t bytes = work->windows * sizeof(residue);
    for (size_t j = 0; j < work->yield; j++)
        for (size_t u = 0; u < work->task->new_count; u++) {
            convolution_base base = work->task->bases[u];
            residue *to = row_at(work->results, j) + u * work->windows;
            const residue *shifted = row_at(work->coefficients, j + work->task->terms - base.shift);
            if (base.row == UINT32_MAX)
                memset(to, 0, bytes);
            else
                memcpy(to, shifted + base.row * work->windows, bytes);
        }
}

static void scatter_results(const panel *work) {
    const size_t yield = work->yield;
    const size_t length = FLINT_MIN(work->task->length - work->start, work->windows * yield);
    for (size_t u = 0; u < work->task->new_count; u++)
        for (size_t j = 0; j < yield; j++) {
            residue *to = row_at(work->task->rows, u) + work->start + j;
            const residue *from = row_at(work->results, j) + u * work->windows;
            size_t windows = (length + yield - 1 - j) / yield;
#pragma GCC unroll 8
            for (size_t w = 0; w < windows; w++)
                to[w * yield] = from[w];
        }
}

static void finish_panel(void *context, size_t part, size_t parts) {
    const panel *work = (const panel *)context + part;
    const convolution *task = work->task;
    const size_t points = work->tables->points;
    (void)parts;
    for (size_t point = 0; point < points; point++)
        memset(row_at(work->values, point), 0, task->inputs * work->windows * sizeof(residue));
    product forward = {
        points,       task->inputs * work->windows,           points,
        work->values, {work->tables->lagrange, points, NULL}, rows_from(work->coefficients, 1, 0)};
    matrix_subtract_product(&forward, work->mod);
    multiply_at_points(work);
    start_from_bases(work);
    product backward = {work->yield,   task->new_count * work->windows,        points,
                        work->results, {work->tables->by_point, points, NULL}, work->products};
    matrix_subtract_product(&backward, work->mod);
    scatter_results(work);
}

static size_t round_up(size_t count, size_t unit) {
    return (count + unit - 1) / unit * unit;
}

static void give_buffers(panel *work, size_t width) {
    const size_t points = work->tables->points,
                 stride = (work->task->old_count * width) | LANE_UNIT;
    work->columns = array_new((points + 1) * width, sizeof(uint32_t));
    work->values = (row_set){array_new((3 * points + 1) * stride, sizeof(residue)), stride, NULL};
    work->results = work->values;
    work->products = rows_from(work->values, points, 0);
    work->coefficients = rows_from(work->products, points, 0);
}

/* Each thread takes a panel. All must have read their windows before any writes its results. */
static void run_panels(panel first) {
    const convolution *task = first.task;
    const size_t points = first.tables->points,
                 windows = round_up(task->length, first.yield) / first.yield;
    const size_t threads = threads_for(64.0 * (double)(task->old_count * task->length));
    size_t limit = FLINT_MAX(LEAST_PANEL_WINDOWS, PANEL_ENTRIES / (1 + points * task->old_count));
    size_t count = round_up(windows, limit * threads) / limit;
    size_t width = round_up(round_up(windows, count) / count, LANE_UNIT);
    panel *panels = array_new(threads, sizeof *panels);
    for (size_t i = 0; i < threads; i++) {
        panels[i] = first;
        give_buffers(panels + i, width);
    }
    for (size_t left = round_up(windows, width) / width, taken = 0; left > 0;) {
        left -= taken = FLINT_MIN(left, threads);
        for (size_t i = 0; i < taken; i++) {
            panels[i].start = (left + i) * width * first.yield;
            panels[i].windows = FLINT_MIN(width, windows - (left + i) * width);
        }
        run_in_parts((int)taken, gather_windows, panels);
        run_in_parts((int)taken, finish_panel, panels);
    }
    for (size_t i = 0; i < threads; i++) {
        flint_free(panels[i].columns);
        flint_free(panels[i].values.data);
    }
    flint_free(panels);
}

void convolution_subtract(const convolution *task, const evaluation_tables *tables,
                          const modulus *mod) {
    const size_t points = tables->points, entries = task->inputs * task->new_count;
    residue *values = array_zeroed(points * entries, sizeof *values);
    product evaluate = {points,
                        entries,
                        task->terms,
                        {values, entries, NULL},
                        {tables->powers, points, NULL},
                        {(residue *)task->factors, entries, NULL}};
    matrix_subtract_product(&evaluate, mod);
    for (size_t row = 0; row < task->old_count; row++)
        row_at(task->rows, row)[task->length] = 0;
    run_panels((panel){.task = task,
                       .tables = tables,
                       .mod = mod,
                       .yield = points - task->terms + 1,
                       .factor_values = values});
    flint_free(values);
}
