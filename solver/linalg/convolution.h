/* A matrix of short polynomials times a matrix of long ones, by evaluation and interpolation.
 *
 * The long polynomials are cut into overlapping windows, each of as many coefficients as there are
 * points. A window yields `points - terms + 1` coefficients of the product for one matrix product a
 * point, where the plain way takes `terms` matrix products a coefficient. */
#ifndef CRITD_SOLVER_LINALG_CONVOLUTION_H
#define CRITD_SOLVER_LINALG_CONVOLUTION_H

#include "solver/linalg/matrix.h"

/* The tables for the points 0, 1, 2, ... Zero-initialise it. */
typedef struct {
    size_t points;
    residue *powers;   /* by exponent, then point */
    residue *by_point; /* the same, transposed */
    residue *lagrange; /* by coefficient, then point: the Lagrange polynomials, negated */
} evaluation_tables;

/* Does nothing if they are for this many points already. The prime must be at least `points`. */
void evaluation_tables_prepare(evaluation_tables *tables, size_t points, const modulus *mod);
void evaluation_tables_clear(evaluation_tables *tables);

/* A stretch of the old rows, and the exponent that it starts at, which is at least its column. */
typedef struct {
    size_t column, exponent, length;
} convolution_piece;

/* The short polynomials at the points. `factors` holds `count` of them, by falling exponent. */
residue *convolution_evaluate(const residue *factors, size_t terms, size_t count,
                              const evaluation_tables *tables, const modulus *mod);

/* New row u is its base minus the sum over i < `inputs` of factor (i, u) times old row i. The base
 * of each of the first `raised` rows is that old row times x^terms. The old rows after the inputs
 * are the bases of the last new rows. Other bases are zero. */
typedef struct {
    row_set rows;
    size_t old_count, inputs, new_count, raised;
    size_t length;
    const convolution_piece *pieces; /* by increasing exponent; other coefficients are zero */
    size_t piece_count;
    size_t terms;
    residue *factor_values; /* of the factors by input, then new row */
    const evaluation_tables *tables;
    const modulus *mod;
} convolution;

/* The new rows come in panels of `length` columns. A worker reads the old rows for a panel, and
 * then writes it over them, so all later panels must have been read by then. Zero-initialise it; it
 * keeps each worker's scratch from one task to the next, so that this stays in that worker's cache.
 */
typedef struct {
    size_t count, length;
    size_t workers;
    struct convolution_panel *scratch;
} convolution_panels;

void convolution_begin(convolution_panels *panels, const convolution *task, size_t workers);
void convolution_read_panel(const convolution_panels *panels, size_t index, int worker);
void convolution_write_panel(const convolution_panels *panels, size_t index, int worker);
void convolution_panels_clear(convolution_panels *panels);

#endif
