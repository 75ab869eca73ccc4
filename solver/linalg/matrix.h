/* Dense matrices modulo a prime, on the kernel in use and on OpenMP's threads. */
#ifndef CRITD_SOLVER_LINALG_MATRIX_H
#define CRITD_SOLVER_LINALG_MATRIX_H

#include "solver/linalg/kernel.h"

/* How many threads may share a task of this many multiplications: 1 inside a parallel region. */
int threads_for(double multiplications);

typedef void (*part_function)(void *context, size_t part, size_t parts);

/* Runs `body` once for each part. Threads take the next part as they come free. */
void run_parts(int threads, size_t parts, part_function body, void *context);

/* With one part for each thread. */
void run_in_parts(int threads, part_function body, void *context);

void matrix_subtract_product(const product *task, const modulus *mod);

/* to[j][i] = from[i][j], for a `from` of `rows` by `columns`. */
void matrix_transpose(row_set to, row_set from, size_t rows, size_t columns);

/* to[j][i] = from[i][columns[j]], for `rows` rows and `count` columns. */
void matrix_transpose_columns(row_set to, row_set from, size_t rows, const uint32_t *columns,
                              size_t count);

/* The first column with a nonzero entry, or `length`. */
size_t row_leading_column(const residue *row, size_t length);

void row_negate(residue *row, size_t length, residue p);

#endif
