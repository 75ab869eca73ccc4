#include "solver/linalg/matrix.h"

#include <omp.h>
#include <string.h>

#include "solver/base/clock.h"

/* Below this share of multiplications, waking a thread costs more than it saves. */
static const double WORK_PER_THREAD = 1.5e5;

enum { ALIGNMENT = 16, TRANSPOSE_BAND = 16 };

/* On a crowded machine, a short task can wait a whole time slice for its other threads. After such
 * a wait, short tasks run alone for many times as long. */
static const double SHORT_TASK = 1e8, LONG_WAIT_SECONDS = 1e-3, ALONE_PER_WAIT = 16;
static _Thread_local double alone_until;

int threads_for(double multiplications) {
    if (multiplications < 2 * WORK_PER_THREAD || omp_in_parallel())
        return 1;
    if (multiplications < SHORT_TASK && alone_until > 0 && clock_seconds() < alone_until)
        return 1;
    return (int)FLINT_MIN(omp_get_max_threads(), multiplications / WORK_PER_THREAD);
}

void run_in_parts(int parts, void (*body)(void *context, size_t part, size_t parts),
                  void *context) {
    if (parts <= 1) {
        body(context, 0, 1);
        return;
    }
    double started = clock_seconds(), own = 0;
#pragma omp parallel for schedule(static, 1)
    for (int part = 0; part < parts; part++) {
        body(context, part, parts);
        if (part == 0)
            own = clock_seconds() - started;
    }
    double ended = clock_seconds(), waited = ended - started - own;
    if (waited > LONG_WAIT_SECONDS && waited > 4 * own)
        alone_until = ended + ALONE_PER_WAIT * waited;
}

typedef struct {
    const product *task;
    const modulus *mod;
} shared_product;

static size_t aligned_boundary(size_t total, size_t part, size_t parts) {
    return part == parts ? total : total * part / parts / ALIGNMENT * ALIGNMENT;
}

static void subtract_part(void *context, size_t part, size_t parts) {
    const shared_product *shared = context;
    product task = *shared->task;
    size_t longer = FLINT_MAX(task.m, task.n);
    size_t start = aligned_boundary(longer, part, parts);
    size_t count = aligned_boundary(longer, part + 1, parts) - start;
    if (task.n >= task.m) {
        task.n = count;
        task.b = rows_from(task.b, 0, start);
        task.c = rows_from(task.c, 0, start);
    } else {
        task.m = count;
        task.a = rows_from(task.a, 0, start);
        task.c = rows_from(task.c, start, 0);
    }
    kernel_in_use()->subtract_product(&task, shared->mod);
}

void matrix_subtract_product(const product *task, const modulus *mod) {
    /* Reducing an entry costs about as much as eight terms of its sum. */
    int threads = threads_for((double)task->m * (double)task->n * (double)(task->k + 8));
    if (threads > 1)
        run_in_parts(threads, subtract_part, &(shared_product){task, mod});
    else if (task->m > 0)
        kernel_in_use()->subtract_product(task, mod);
}

void matrix_transpose_columns(row_set to, row_set from, size_t rows, const uint32_t *columns,
                              size_t count) {
    for (size_t band = 0; band < rows; band += TRANSPOSE_BAND) {
        size_t height = FLINT_MIN(TRANSPOSE_BAND, rows - band);
        const residue *sources[TRANSPOSE_BAND];
        for (size_t i = 0; i < height; i++)
            sources[i] = row_at(from, band + i);
        for (size_t j = 0; j < count; j++) {
            residue *target = row_at(to, j) + band;
            size_t column = columns != NULL ? columns[j] : j;
            for (size_t i = 0; i < height; i++)
                target[i] = sources[i][column];
        }
    }
}

void matrix_transpose(row_set to, row_set from, size_t rows, size_t columns) {
    matrix_transpose_columns(to, from, rows, NULL, columns);
}

size_t row_leading_column(const residue *row, size_t length) {
    size_t column = 0;
    for (; column + 8 <= length; column += 8) {
        uint64_t pairs[4];
        memcpy(pairs, row + column, sizeof pairs);
        if ((pairs[0] | pairs[1] | pairs[2] | pairs[3]) != 0)
            break;
    }
    while (column < length && row[column] == 0)
        column++;
    return column;
}

void row_negate(residue *row, size_t length, residue p) {
#pragma omp simd
    for (size_t j = 0; j < length; j++)
        row[j] = residue_negate(row[j], p);
}
