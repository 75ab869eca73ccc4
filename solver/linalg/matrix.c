#include "solver/linalg/matrix.h"

#include <omp.h>
#include <stdatomic.h>
#include <string.h>

#include "solver/base/clock.h"

/* Below this share of multiplications, waking a thread costs more than it saves. */
static const double WORK_PER_THREAD = 4e5;

enum { ALIGNMENT = 16, TRANSPOSE_BAND = 16 };

/* On a crowded machine, a short task can wait a whole time slice for its other threads. Once such
 * waits have cost more than threads lately saved, short tasks run alone for many times the loss. */
static const double SHORT_TASK = 1e8, REMEMBERED_SECONDS = 0.02, ALONE_PER_LOSS = 16;
static _Thread_local double saved_seconds = 0.002, alone_until;

int threads_for(double multiplications) {
    if (multiplications < 2 * WORK_PER_THREAD || omp_in_parallel())
        return 1;
    if (multiplications < SHORT_TASK && alone_until > 0 && clock_seconds() < alone_until)
        return 1;
    return (int)FLINT_MIN(omp_get_max_threads(), multiplications / WORK_PER_THREAD);
}

void run_parts(int threads, size_t parts, part_function body, void *context) {
    if (threads <= 1) {
        for (size_t part = 0; part < parts; part++)
            body(context, part, parts);
        return;
    }
    double started = clock_seconds(), worked = 0;
    atomic_size_t claimed = 0;
#pragma omp parallel reduction(+ : worked)
    {
        double joined = clock_seconds();
        /* Starting from its own number keeps a thread on the data that it had last time. */
        size_t team = omp_get_num_threads();
        for (size_t part = omp_get_thread_num(); part < parts;
             part = team + atomic_fetch_add(&claimed, 1))
            body(context, part, parts);
        worked += clock_seconds() - joined;
    }
    double ended = clock_seconds();
    saved_seconds = FLINT_MIN(REMEMBERED_SECONDS, saved_seconds + worked - (ended - started));
    if (saved_seconds < 0) {
        alone_until = ended - ALONE_PER_LOSS * saved_seconds;
        saved_seconds = 0;
    }
}

void run_in_parts(int threads, part_function body, void *context) {
    run_parts(threads, threads, body, context);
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
    if (task.n == longer) {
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

typedef struct {
    row_set to, from;
    size_t rows;
    const uint32_t *columns;
    size_t count;
} transposition;

static void transpose_part(void *context, size_t part, size_t parts) {
    const transposition task = *(const transposition *)context;
    size_t first = task.count * part / parts, end = task.count * (part + 1) / parts;
    for (size_t band = 0; band < task.rows; band += TRANSPOSE_BAND) {
        size_t height = FLINT_MIN(TRANSPOSE_BAND, task.rows - band);
        const residue *sources[TRANSPOSE_BAND];
        for (size_t i = 0; i < height; i++)
            sources[i] = row_at(task.from, band + i);
        for (size_t j = first; j < end; j++) {
            residue *target = row_at(task.to, j) + band;
            size_t column = task.columns != NULL ? task.columns[j] : j;
            for (size_t i = 0; i < height; i++)
                target[i] = sources[i][column];
        }
    }
}

void matrix_transpose_columns(row_set to, row_set from, size_t rows, const uint32_t *columns,
                              size_t count) {
    run_in_parts(threads_for(16 * (double)rows * (double)count), transpose_part,
                 &(transposition){to, from, rows, columns, count});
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
