#include "solver/linalg/matrix.h"

#include <string.h>

#include "solver/base/assertion.h"
#include "solver/base/parallel.h"

/* Each piece of a product packs the whole of one factor, which this many lines repay. */
enum { PRODUCT_GRAIN = 192 };

typedef struct {
    const product *task;
    const modulus *mod;
} shared_product;

static void subtract_piece(void *context, work_piece piece) {
    const shared_product *shared = context;
    product task = *shared->task;
    if (task.n >= task.m) {
        task.n = piece.end - piece.first;
        task.b = rows_from(task.b, 0, piece.first);
        task.c = rows_from(task.c, 0, piece.first);
    } else {
        task.m = piece.end - piece.first;
        task.a = rows_from(task.a, 0, piece.first);
        task.c = rows_from(task.c, piece.first, 0);
    }
    kernel_in_use()->subtract_product(&task, shared->mod);
}

static bool is_reduced(row_set rows, size_t count, size_t width, residue p) {
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < width; j++)
            if (row_at(rows, i)[j] >= p)
                return false;
    return true;
}

void matrix_subtract_product(const product *task, const modulus *mod) {
    ASSERT_COSTLY(is_reduced(task->a, task->k, task->m, mod->p));
    ASSERT_COSTLY(is_reduced(task->b, task->k, task->n, mod->p));
    /* Reducing an entry costs about as much as eight terms of its sum. */
    size_t threads = threads_for((double)task->m * (double)task->n * (double)(task->k + 8));
    if (threads == 1) {
        if (task->m > 0)
            kernel_in_use()->subtract_product(task, mod);
        return;
    }
    size_t longer = FLINT_MAX(task->m, task->n);
    size_t grains = threads * (1 + longer / threads / PRODUCT_GRAIN);
    run_ranges((int)threads, longer, round_up(divide_up(longer, grains), VECTOR_LANES),
               subtract_piece, &(shared_product){task, mod});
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
