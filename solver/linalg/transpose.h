/* Transposition, by blocks that turn in vector registers. */
#ifndef CRITD_SOLVER_LINALG_TRANSPOSE_H
#define CRITD_SOLVER_LINALG_TRANSPOSE_H

#include "solver/linalg/kernel.h"

/* to[j][i] = from[i][j], for a `from` of `rows` by `columns`. The rows of `from` may overlap. */
void matrix_transpose(row_set to, row_set from, size_t rows, size_t columns);

/* to[j][i] = from[i][columns[j]], for `rows` rows and `count` columns. */
void matrix_transpose_columns(row_set to, row_set from, size_t rows, const uint32_t *columns,
                              size_t count);

/* to[j][i] += from[i][j] modulo p, or -= if `negated`. On one thread. */
void matrix_add_transpose(row_set to, row_set from, size_t rows, size_t columns, bool negated,
                          residue p);

#endif
