/* Row operations that shrink a Jacobian and keep the ideal of its minors. */
#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/ideal/jacobian.h"

/* Over Q, keeps coefficients from growing with each pivot. */
static void remove_row_content(jacobian *matrix, size_t row) {
    fmpz_t content;
    fmpz_init(content);
    for (size_t column = 0; column < matrix->columns; column++) {
        const fmpz_mpoly_struct *entry = jacobian_entry(matrix, row, column);
        for (slong t = 0; t < entry->length && !fmpz_is_one(content); t++)
            fmpz_gcd(content, content, entry->coeffs + t);
    }
    for (size_t column = 0; column < matrix->columns && fmpz_cmp_ui(content, 1) > 0; column++) {
        fmpz_mpoly_struct *entry = jacobian_entry(matrix, row, column);
        fmpz_mpoly_scalar_divexact_fmpz(entry, entry, content, matrix->ring->zctx);
    }
    fmpz_clear(content);
}

/* Clears the pivot's column in `row`, but for the entry in that column, which is about to go. */
static void eliminate_in_row(jacobian *matrix, size_t row, size_t pivot_row, size_t pivot_column) {
    const fmpz_mpoly_ctx_struct *ring = matrix->ring->zctx;
    fmpz_mpoly_struct *factor = jacobian_entry(matrix, row, pivot_column);
    const fmpz *pivot = jacobian_entry(matrix, pivot_row, pivot_column)->coeffs;
    fmpz_mpoly_t multiple;
    fmpz_mpoly_init(multiple, ring);
    for (size_t column = 0; column < matrix->columns; column++) {
        fmpz_mpoly_struct *entry = jacobian_entry(matrix, row, column);
        if (column == pivot_column)
            continue;
        fmpz_mpoly_mul(multiple, factor, jacobian_entry(matrix, pivot_row, column), ring);
        fmpz_mpoly_scalar_mul_fmpz(entry, entry, pivot, ring);
        fmpz_mpoly_sub(entry, entry, multiple, ring);
        jacobian_normalise(entry, matrix);
    }
    fmpz_mpoly_zero(factor, ring);
    if (matrix->characteristic == 0)
        remove_row_content(matrix, row);
    fmpz_mpoly_clear(multiple, ring);
}

/* The k-minors of a matrix generate the same ideal as the (k-1)-minors of a Schur complement. */
static void take_schur_complement(jacobian *matrix, size_t pivot_row, size_t pivot_column) {
    ASSERT(matrix->minor_size > 0 && jacobian_entry(matrix, pivot_row, pivot_column)->length == 1);
    for (size_t row = 0; row < matrix->rows; row++)
        if (row != pivot_row && jacobian_entry(matrix, row, pivot_column)->length > 0)
            eliminate_in_row(matrix, row, pivot_row, pivot_column);
    size_t kept = 0;
    for (size_t i = 0; i < matrix->rows * matrix->columns; i++)
        if (i / matrix->columns == pivot_row || i % matrix->columns == pivot_column)
            fmpz_mpoly_clear(matrix->entries + i, matrix->ring->zctx);
        else
            matrix->entries[kept++] = matrix->entries[i];
    matrix->rows--;
    matrix->columns--;
    matrix->minor_size--;
}

/* Takes a pivot from a constant row if there is one, since that raises no degree. */
static bool use_constant_pivot(jacobian *matrix) {
    size_t best_row = matrix->rows, best_column = 0;
    for (size_t row = 0, constants = 0; row < matrix->rows && constants < matrix->columns; row++) {
        constants = 0;
        for (size_t column = 0; column < matrix->columns; column++) {
            const fmpz_mpoly_struct *entry = jacobian_entry(matrix, row, column);
            if (!fmpz_mpoly_is_fmpz(entry, matrix->ring->zctx))
                continue;
            constants++;
            if (entry->length > 0) {
                best_row = row;
                best_column = column;
            }
        }
        if (best_row != row)
            constants = 0;
    }
    if (best_row == matrix->rows)
        return false;
    take_schur_complement(matrix, best_row, best_column);
    return true;
}

static bool is_linear_row(const jacobian *matrix, size_t row) {
    return polys_degree(jacobian_entry(matrix, row, 0), matrix->columns, matrix->ring->zctx) == 1;
}

/* Entry by entry, scale * row + factor * other, for as long as that is constant. Returns
 * how many entries it has initialised. */
static size_t combine_to_constants(fmpz_mpoly_struct *combined, const jacobian *matrix, size_t row,
                                   const fmpz_t scale, size_t other, const fmpz_t factor) {
    const fmpz_mpoly_ctx_struct *ring = matrix->ring->zctx;
    for (size_t column = 0; column < matrix->columns; column++) {
        fmpz_mpoly_init(combined + column, ring);
        fmpz_mpoly_scalar_fmma(combined + column, jacobian_entry(matrix, row, column), scale,
                               jacobian_entry(matrix, other, column), factor, ring);
        jacobian_normalise(combined + column, matrix);
        if (!fmpz_mpoly_is_fmpz(combined + column, ring)) {
            fmpz_mpoly_clear(combined + column, ring);
            return column;
        }
    }
    return matrix->columns;
}

/* Makes a linear row constant, if a multiple of another has the same linear terms. The distance
 * from a point to a sphere is the common case. */
static void cancel_linear_terms(jacobian *matrix, size_t row, size_t other) {
    const fmpz_mpoly_ctx_struct *ring = matrix->ring->zctx;
    size_t column = 0;
    while (fmpz_mpoly_is_fmpz(jacobian_entry(matrix, row, column), ring))
        column++;
    if (fmpz_mpoly_is_fmpz(jacobian_entry(matrix, other, column), ring))
        return;
    fmpz_t factor;
    fmpz_init(factor);
    fmpz_neg(factor, jacobian_entry(matrix, row, column)->coeffs);
    fmpz_mpoly_struct *combined = array_new(matrix->columns, sizeof *combined);
    const size_t count = combine_to_constants(
        combined, matrix, row, jacobian_entry(matrix, other, column)->coeffs, other, factor);
    for (column = 0; column < count; column++) {
        if (count == matrix->columns)
            fmpz_mpoly_swap(combined + column, jacobian_entry(matrix, row, column), ring);
        fmpz_mpoly_clear(combined + column, ring);
    }
    flint_free(combined);
    fmpz_clear(factor);
}

void jacobian_use_pivots(jacobian *matrix) {
    for (size_t other = 1; other < matrix->rows; other++)
        if (is_linear_row(matrix, other) && is_linear_row(matrix, 0))
            cancel_linear_terms(matrix, 0, other);
    while (matrix->minor_size > 0 && use_constant_pivot(matrix))
        continue;
}
