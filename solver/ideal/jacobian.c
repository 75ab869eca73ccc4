#include "solver/ideal/jacobian.h"

#include "solver/base/assertion.h"
#include "solver/base/memory.h"
#include "solver/base/subsets.h"

static const double MAX_MINORS = 5e6;
enum { MANY_TERMS = 1 << 12 };

void jacobian_normalise(fmpz_mpoly_t poly, const jacobian *matrix) {
    if (matrix->characteristic == 0)
        return;
    for (slong t = 0; t < poly->length; t++)
        fmpz_mod_ui(poly->coeffs + t, poly->coeffs + t, matrix->characteristic);
    fmpz_mpoly_combine_like_terms(poly, matrix->ring->zctx);
}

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

void jacobian_use_pivots(jacobian *matrix) {
    while (matrix->minor_size > 0 && use_constant_pivot(matrix))
        continue;
}

void jacobian_init(jacobian *matrix, const critical_system *system, bool with_objective,
                   size_t minor_size) {
    const fmpz_mpoly_ctx_struct *ring = system->ring->zctx;
    *matrix = (jacobian){.ring = system->ring,
                         .characteristic = system->characteristic,
                         .rows = system->equations.length + with_objective,
                         .columns = fmpz_mpoly_ctx_nvars(ring),
                         .minor_size = minor_size};
    if (minor_size > FLINT_MIN(matrix->rows, matrix->columns))
        matrix->rows = 0;
    matrix->entries = array_new(matrix->rows * matrix->columns, sizeof *matrix->entries);
    for (size_t row = 0; row < matrix->rows; row++) {
        const fmpz_mpoly_struct *poly = row_polynomial(system, row + !with_objective);
        for (size_t column = 0; column < matrix->columns; column++) {
            fmpz_mpoly_struct *entry = jacobian_entry(matrix, row, column);
            fmpz_mpoly_init(entry, ring);
            fmpz_mpoly_derivative(entry, poly, (slong)column, ring);
            jacobian_normalise(entry, matrix);
        }
    }
    jacobian_use_pivots(matrix);
}

/* A linear row is better used as a pivot. */
bool jacobian_init_unexpanded(jacobian *matrix, const critical_system *system) {
    const fmpz_mpoly_ctx_struct *ring = system->ring->zctx;
    const size_t rows = system->equations.length + 1, columns = fmpz_mpoly_ctx_nvars(ring);
    slong terms = 0;
    for (size_t row = 0; row < rows; row++) {
        const fmpz_mpoly_struct *poly = row_polynomial(system, row);
        if (polys_degree(poly, 1, ring) < 2 || !polys_are_dense(poly, 1, ring))
            return false;
        terms += poly->length;
    }
    if (rows < 2 || rows > columns || terms < MANY_TERMS)
        return false;
    *matrix = (jacobian){system->ring, system->characteristic, rows, columns, rows, NULL, system};
    return true;
}

void jacobian_clear(jacobian *matrix) {
    for (size_t i = 0; matrix->entries != NULL && i < matrix->rows * matrix->columns; i++)
        fmpz_mpoly_clear(matrix->entries + i, matrix->ring->zctx);
    flint_free(matrix->entries);
    *matrix = (jacobian){0};
}

bool jacobian_check_size(const jacobian *matrix, critd_error *error) {
    double count =
        subset_count(matrix->rows, matrix->minor_size) *
        subset_count(matrix->columns, FLINT_MIN(matrix->minor_size, matrix->columns / 2));
    return !(count > MAX_MINORS) ||
           error_set(error, "too_large",
                     "The Jacobian's minors need %.3g determinants; the limit is %.0f.", count,
                     MAX_MINORS);
}
