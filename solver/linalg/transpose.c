#include "solver/linalg/transpose.h"

#include <string.h>

#include "solver/base/parallel.h"
#include "solver/linalg/matrix.h"

enum { SIDE = 8, BAND = 16, GRAIN = 32 };

typedef residue block_line __attribute__((vector_size(SIDE * sizeof(residue))));

#define BLOCK_INLINE static inline __attribute__((always_inline))

/* Reads the block at that column of the rows, transposed. */
BLOCK_INLINE void turn_block(block_line *lines, const residue *const *rows, size_t column) {
    block_line plain[SIDE], pairs[SIDE], quads[SIDE];
#pragma GCC unroll 8
    for (int i = 0; i < SIDE; i++)
        memcpy(plain + i, rows[i] + column, sizeof *plain);
#pragma GCC unroll 4
    for (int i = 0; i < SIDE; i += 2) {
        pairs[i] = __builtin_shufflevector(plain[i], plain[i + 1], 0, 8, 1, 9, 4, 12, 5, 13);
        pairs[i + 1] = __builtin_shufflevector(plain[i], plain[i + 1], 2, 10, 3, 11, 6, 14, 7, 15);
    }
#pragma GCC unroll 4
    for (int i = 0; i < SIDE; i += 2) {
        block_line low = pairs[i / 4 * 4 + i / 2 % 2], high = pairs[i / 4 * 4 + i / 2 % 2 + 2];
        quads[i] = __builtin_shufflevector(low, high, 0, 1, 8, 9, 4, 5, 12, 13);
        quads[i + 1] = __builtin_shufflevector(low, high, 2, 3, 10, 11, 6, 7, 14, 15);
    }
#pragma GCC unroll 4
    for (int i = 0; i < SIDE / 2; i++) {
        lines[i] = __builtin_shufflevector(quads[i], quads[i + 4], 0, 1, 2, 3, 8, 9, 10, 11);
        lines[i + 4] = __builtin_shufflevector(quads[i], quads[i + 4], 4, 5, 6, 7, 12, 13, 14, 15);
    }
}

typedef struct {
    row_set to, from;
    size_t rows;
    const uint32_t *columns;
} transposition;

BLOCK_INLINE size_t column_at(const uint32_t *columns, size_t j) {
    return columns != NULL ? columns[j] : j;
}

BLOCK_INLINE bool are_adjacent(const uint32_t *columns, size_t first) {
    uint32_t differences = 0;
    for (uint32_t j = 1; columns != NULL && j < SIDE; j++)
        differences |= columns[first + j] - columns[first] - j;
    return differences == 0;
}

/* The last block of a band overlaps the one before it. */
BLOCK_INLINE void turn_band(row_set to, const residue *const *sources, size_t height,
                            size_t column) {
    for (size_t i = 0; i < height; i += SIDE) {
        size_t first = FLINT_MIN(i, height - SIDE);
        block_line lines[SIDE];
        turn_block(lines, sources + first, column);
#pragma GCC unroll 8
        for (int j = 0; j < SIDE; j++)
            memcpy(row_at(to, j) + first, lines + j, sizeof *lines);
    }
}

WIDEST_VECTORS static void transpose_piece(void *context, work_piece piece) {
    const transposition task = *(const transposition *)context;
    for (size_t band = 0, height = 0; band < task.rows; band += height) {
        height = task.rows - band < BAND + SIDE ? task.rows - band : BAND;
        const residue *sources[BAND + SIDE];
        for (size_t i = 0; i < height; i++)
            sources[i] = row_at(task.from, band + i);
        const bool by_blocks = height >= SIDE && piece.end - piece.first >= SIDE;
        for (size_t j = piece.first; j < piece.end; j += SIDE) {
            size_t end = FLINT_MIN(j + SIDE, piece.end);
            if (by_blocks && are_adjacent(task.columns, end - SIDE)) {
                turn_band(rows_from(task.to, end - SIDE, band), sources, height,
                          column_at(task.columns, end - SIDE));
                continue;
            }
            for (size_t c = j; c < end; c++) {
                residue *target = row_at(task.to, c) + band;
                size_t column = column_at(task.columns, c);
                for (size_t i = 0; i < height; i++)
                    target[i] = sources[i][column];
            }
        }
    }
}

void matrix_transpose_columns(row_set to, row_set from, size_t rows, const uint32_t *columns,
                              size_t count) {
    run_ranges(threads_for(16 * (double)rows * (double)count), count, GRAIN, transpose_piece,
               &(transposition){to, from, rows, columns});
}

void matrix_transpose(row_set to, row_set from, size_t rows, size_t columns) {
    matrix_transpose_columns(to, from, rows, NULL, columns);
}

BLOCK_INLINE void add_block(row_set to, const residue *const *sources, size_t column, bool negated,
                            residue p) {
    block_line lines[SIDE];
    turn_block(lines, sources, column);
#pragma GCC unroll 8
    for (int j = 0; j < SIDE; j++) {
        block_line sum;
        memcpy(&sum, row_at(to, j), sizeof sum);
        sum = negated ? sum - lines[j] : sum + lines[j] - p;
        sum += p & -(sum >> 31);
        memcpy(row_at(to, j), &sum, sizeof sum);
    }
}

WIDEST_VECTORS static void add_bands(row_set to, row_set from, size_t rows, size_t columns,
                                     bool negated, residue p) {
    for (size_t band = 0; band < rows; band += BAND) {
        const size_t height = FLINT_MIN(BAND, rows - band);
        const residue *sources[BAND];
        for (size_t i = 0; i < height; i++)
            sources[i] = row_at(from, band + i);
        for (size_t j = 0; j < columns; j += SIDE) {
            size_t end = FLINT_MIN(j + SIDE, columns), turned = 0;
            for (; end == j + SIDE && turned + SIDE <= height; turned += SIDE)
                add_block(rows_from(to, j, band + turned), sources + turned, j, negated, p);
            for (size_t c = j; c < end && turned < height; c++) {
                residue *target = row_at(to, c) + band;
                for (size_t i = turned; i < height; i++)
                    target[i] =
                        residue_add(target[i], negated ? p - sources[i][c] : sources[i][c], p);
            }
        }
    }
}

/* Clang cannot link a call to a cloned function from another file. */
void matrix_add_transpose(row_set to, row_set from, size_t rows, size_t columns, bool negated,
                          residue p) {
    add_bands(to, from, rows, columns, negated, p);
}
