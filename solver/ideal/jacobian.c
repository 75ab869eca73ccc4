#include "solver/ideal/jacobian.h"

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

/* FLINT gives a derivative room for all the polynomial's terms, so each is copied out of that. */
static void init_gradient(jacobian *matrix, size_t row, const fmpz_mpoly_t poly) {
    const fmpz_mpoly_ctx_struct *ring = matrix->ring->zctx;
    fmpz_mpoly_t derivative;
    fmpz_mpoly_init(derivative, ring);
    for (size_t column = 0; column < matrix->columns; column++) {
        fmpz_mpoly_derivative(derivative, poly, (slong)column, ring);
        jacobian_normalise(derivative, matrix);
        fmpz_mpoly_init(jacobian_entry(matrix, row, column), ring);
        fmpz_mpoly_set(jacobian_entry(matrix, row, column), derivative, ring);
    }
    fmpz_mpoly_clear(derivative, ring);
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
    for (size_t row = 0; row < matrix->rows; row++)
        init_gradient(matrix, row, row_polynomial(system, row + !with_objective));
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
