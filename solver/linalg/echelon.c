/* Recursion on halves of the rows, so that nearly all work is in matrix products. */
#include "solver/linalg/echelon.h"

#include <string.h>

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/linalg/transpose.h"

/* Up to this many pairs of rows, packing for a product costs more than it saves. */
enum { FEW_ROW_PAIRS = 6 };

typedef struct {
    size_t first, count;
} row_range;

void echelon_reset(echelon *form, size_t width, size_t pivot_limit) {
    ASSERT(pivot_limit <= width);
    form->width = width;
    form->pivot_limit = pivot_limit;
    form->rank = 0;
    form->rows_seen = 0;
}

void echelon_clear(echelon *form) {
    flint_free(form->entries);
    flint_free(form->pivots);
    flint_free(form->origins);
    flint_free(form->factors);
    *form = (echelon){0};
}

row_set echelon_new_rows(echelon *form, size_t count) {
    size_t rows = form->rank + count;
    form->entries =
        array_reserve_keeping(form->entries, form->rank * form->width, &form->entry_capacity,
                              rows * form->width, sizeof(residue));
    if (rows > form->row_capacity) {
        form->row_capacity = 2 * rows;
        form->pivots = array_resize(form->pivots, form->row_capacity, sizeof(uint32_t));
        form->origins = array_resize(form->origins, form->row_capacity, sizeof(uint32_t));
    }
    return (row_set){echelon_row(form, form->rank), form->width, NULL};
}

static void eliminate_singly(echelon *form, row_range targets, row_range sources,
                             const modulus *mod) {
    for (size_t s = sources.first; s < sources.first + sources.count; s++) {
        size_t pivot = form->pivots[s];
        for (size_t t = targets.first; t < targets.first + targets.count; t++) {
            residue *target = echelon_row(form, t) + pivot;
            if (*target != 0)
                kernel_in_use()->subtract_multiple(target, echelon_row(form, s) + pivot,
                                                   form->width - pivot, *target, mod);
        }
    }
}

/* Clears the pivot columns of `sources` in the rows `targets`. */
static void eliminate(echelon *form, row_range targets, row_range sources, const modulus *mod) {
    if (targets.count * sources.count <= FEW_ROW_PAIRS) {
        eliminate_singly(form, targets, sources, mod);
        return;
    }
    const uint32_t *pivots = form->pivots + sources.first;
    size_t start = form->width, factor_count = targets.count * sources.count;
    for (size_t s = 0; s < sources.count; s++)
        start = FLINT_MIN(start, pivots[s]);
    form->factors = array_reserve_keeping(form->factors, 0, &form->factor_capacity, factor_count,
                                          sizeof(residue));
    row_set all = {form->entries, form->width, NULL};
    product task = {.m = targets.count,
                    .n = form->width - start,
                    .k = sources.count,
                    .c = rows_from(all, targets.first, start),
                    .a = {form->factors, targets.count, NULL},
                    .b = rows_from(all, sources.first, start)};
    matrix_transpose_columns(task.a, rows_from(all, targets.first, 0), targets.count, pivots,
                             sources.count);
    if (row_leading_column(form->factors, factor_count) < factor_count)
        matrix_subtract_product(&task, mod);
}

/* Moves row `from` to place `to` with a leading 1, unless it is zero. */
static size_t normalise_row(echelon *form, size_t to, size_t from, const modulus *mod) {
    residue *row = echelon_row(form, from);
    size_t pivot = row_leading_column(row, form->pivot_limit);
    if (pivot == form->pivot_limit)
        return 0;
    if (row[pivot] != 1)
        kernel_in_use()->scale(row + pivot, form->width - pivot, residue_inverse(row[pivot], mod),
                               mod);
    if (to != from)
        memcpy(echelon_row(form, to), row, form->width * sizeof *row);
    form->pivots[to] = (uint32_t)pivot;
    form->origins[to] = (uint32_t)(form->rows_seen + from - form->rank);
    return 1;
}

/* Puts the reduced form of `rows` at place `to`, which is not after them. Returns its rank. */
static size_t reduce_range(echelon *form, size_t to, row_range rows, const modulus *mod) {
    if (rows.count <= 1)
        return rows.count == 0 ? 0 : normalise_row(form, to, rows.first, mod);
    row_range upper = {rows.first, rows.count / 2};
    row_range lower = {rows.first + upper.count, rows.count - upper.count};
    upper = (row_range){to, reduce_range(form, to, upper, mod)};
    eliminate(form, lower, upper, mod);
    lower = (row_range){to + upper.count, reduce_range(form, to + upper.count, lower, mod)};
    eliminate(form, upper, lower, mod);
    return upper.count + lower.count;
}

static bool is_reduced_echelon_form(const echelon *form) {
    for (size_t row = 0; row < form->rank; row++) {
        if (row_leading_column(echelon_row(form, row), form->width) != form->pivots[row])
            return false;
        for (size_t other = 0; other < form->rank; other++)
            if (echelon_row(form, row)[form->pivots[other]] != (row == other))
                return false;
    }
    return true;
}

void echelon_absorb(echelon *form, size_t count, const modulus *mod) {
    ASSERT((form->rank + count) * form->width <= form->entry_capacity);
    eliminate(form, (row_range){form->rank, count}, (row_range){0, form->rank}, mod);
    size_t gained = reduce_range(form, form->rank, (row_range){form->rank, count}, mod);
    eliminate(form, (row_range){0, form->rank}, (row_range){form->rank, gained}, mod);
    form->rank += gained;
    form->rows_seen += count;
    ASSERT(form->rank <= form->pivot_limit);
    ASSERT_COSTLY(is_reduced_echelon_form(form));
}
