/* Reduction by a basis, in two halves: a symbolic matrix, which depends on monomials alone and so
 * serves every prime, and its run on coefficients.
 *
 * A run keeps the matrix transposed: a line for each monomial (a "column" of the symbolic matrix)
 * and a vector lane for each row to reduce. Reducers from one block with one multiplier share a map
 * from the block's support to columns, and reducing by all of them is one matrix product. */
#ifndef CRITD_SOLVER_GROEBNER_SYMBOLIC_MATRIX_H
#define CRITD_SOLVER_GROEBNER_SYMBOLIC_MATRIX_H

#include "solver/groebner/basis.h"

/* The runs [start, end) of a block, and where they go. */
typedef struct {
    uint32_t block, start, end;
    uint32_t *map; /* run r goes to the columns from map[r] on */
} mapped_span;

typedef struct {
    mapped_span span; /* empty for a bare monomial */
    uint32_t row, lane;
    uint32_t lead_column; /* NO_INDEX if there is none */
    int32_t coefficient;
} row_load;

/* Reducers whose pivot columns are final once the passes before have run. */
typedef struct {
    mapped_span span;
    uint32_t first_reducer, reducer_count;
} reducer_pass;

typedef struct {
    size_t lanes;
    size_t column_count; /* by decreasing monomial, if there is any span */
    size_t output_count; /* columns without a reducer */
    monomial *outputs;
    uint32_t *output_columns;
    row_load *loads;
    size_t load_count;
    reducer_pass *passes;
    size_t pass_count;
    uint32_t *reducer_rows, *reducer_columns;
    size_t reducer_count;
    uint32_t **maps; /* which the spans borrow */
    size_t map_count;
} symbolic_matrix;

typedef struct {
    /* If not NULL: the output columns, among which is every irreducible monomial that can occur.
     * Otherwise they are those that do occur, decreasing. */
    const monomial *outputs;
    size_t output_count;
    uint32_t least_degree; /* terms below it are left out; needs a graded order unless 0 */
} symbolic_options;

void symbolic_matrix_init(symbolic_matrix *symbolic, groebner_basis *basis, const row_list *rows,
                          symbolic_options options);
void symbolic_matrix_clear(symbolic_matrix *symbolic);

/* What it took to make it, and what reducing so many rows takes, in the units of work_budget. */
double symbolic_matrix_setup_work(const symbolic_matrix *symbolic, const groebner_basis *basis);
double symbolic_matrix_work(const symbolic_matrix *symbolic, const groebner_basis *basis,
                            size_t rows);

/* Writes the normal forms of `count` rows from `first` on, over the output columns. */
void symbolic_matrix_reduce(row_set out, const symbolic_matrix *symbolic,
                            const groebner_basis *basis, size_t first, size_t count);

/* The same for all rows, into a matrix that the caller frees. */
row_set symbolic_matrix_reduce_all(const symbolic_matrix *symbolic, const groebner_basis *basis);

#endif
