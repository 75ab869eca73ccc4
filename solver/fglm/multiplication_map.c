#include "solver/fglm/multiplication_map.h"

#include <string.h>

#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/linalg/matrix.h"

static void find_units(void *context, work_piece chains) {
    const multiplication_map *times = context;
    const size_t size = times->matrix.size;
    for (size_t c = chains.first; c < chains.end; c++) {
        const residue *row = row_at(times->matrix.rows, c);
        size_t column = row_leading_column(row, size), rest = size - column - 1;
        bool is_unit =
            column < size && row[column] == 1 && row_leading_column(row + column + 1, rest) == rest;
        times->units[c] = is_unit ? (uint32_t)column : NO_INDEX;
    }
}

void multiplication_map_init(multiplication_map *times, groebner_basis *basis,
                             const staircase *stairs, size_t variable) {
    slong *form = array_zeroed(basis->table->variables, sizeof *form);
    form[variable] = 1;
    chain_matrix matrix = multiplication_by(basis, stairs, form);
    *times =
        (multiplication_map){&basis->mod, matrix, array_new(matrix.chain_count, sizeof(uint32_t))};
    run_ranges(threads_for(4 * (double)matrix.chain_count * (double)matrix.size),
               matrix.chain_count, VECTOR_LANES, find_units, times);
    flint_free(form);
}

void multiplication_map_clear(multiplication_map *times) {
    flint_free(times->matrix.rows.data);
    flint_free(times->units);
}

typedef struct {
    const multiplication_map *times;
    row_set out, vectors;
    row_set factors; /* by chain, then vector: the negated tops */
} application;

/* All but the dense rows' part. */
static void move_entries(void *context, work_piece piece) {
    const application *work = context;
    const chain_matrix *matrix = &work->times->matrix;
    const residue p = work->times->mod->p;
    for (size_t i = piece.first; i < piece.end; i++) {
        const residue *vector = row_at(work->vectors, i);
        residue *out = row_at(work->out, i);
        memcpy(out + 1, vector, (matrix->size - 1) * sizeof *out);
        for (size_t c = 0, start = 0; c < matrix->chain_count; start += chain_length(matrix, c++))
            out[start] = 0;
        for (size_t c = 0, end = 0; c < matrix->chain_count; c++) {
            residue top = vector[(end += chain_length(matrix, c)) - 1];
            uint32_t unit = work->times->units[c];
            if (unit != NO_INDEX)
                out[unit] = residue_add(out[unit], top, p);
            else
                row_at(work->factors, c)[i] = residue_negate(top, p);
        }
    }
}

void multiplication_map_apply(row_set out, const multiplication_map *times, row_set vectors,
                              size_t count) {
    const chain_matrix *matrix = &times->matrix;
    row_set factors = {array_new(matrix->chain_count * count, sizeof(residue)), count, NULL};
    run_ranges(threads_for(32 * (double)count * (double)matrix->size), count, VECTOR_LANES,
               move_entries, &(application){times, out, vectors, factors});
    uint32_t *needed = array_new(matrix->chain_count, sizeof *needed);
    product task = {.m = count,
                    .n = matrix->size,
                    .c = out,
                    .a = {factors.data, count, needed},
                    .b = {matrix->rows.data, matrix->rows.stride, needed}};
    for (uint32_t c = 0; c < matrix->chain_count; c++)
        if (times->units[c] == NO_INDEX && row_leading_column(row_at(factors, c), count) < count)
            needed[task.k++] = c;
    matrix_subtract_product(&task, times->mod);
    flint_free(needed);
    flint_free(factors.data);
}
