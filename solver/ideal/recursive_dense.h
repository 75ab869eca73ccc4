/* Polynomials whose coefficients are polynomials in the last variable. A "head" is a monomial in
 * the other variables. Its line has a cell for each power of the last variable, up to the degree,
 * and a cell has one residue for each polynomial. */
#ifndef CRITD_SOLVER_IDEAL_RECURSIVE_DENSE_H
#define CRITD_SOLVER_IDEAL_RECURSIVE_DENSE_H

#include "solver/ideal/dense_polys.h"

/* Cells of zeros after each line, so that lines of nearly one length can be rows of one matrix. */
enum { LINE_MARGIN = 3 };

typedef struct {
    size_t last; /* variable */
    size_t degree, head_count;
    uint32_t *heads_below; /* by variable and degree: of lesser degree, in the variables so far */
    uint32_t *starts;      /* by rank: the line's first cell; 0 while the line is not made */
    row_set cells;         /* they move when a line is made */
    size_t cell_count, cell_capacity;
} recursive_dense;

/* `count` zeros in two or more variables. */
void recursive_dense_init(recursive_dense *lines, size_t variables, size_t degree, size_t count);
void recursive_dense_clear(recursive_dense *lines);

/* Dense polynomials, or the partial derivatives of one that is not constant, in the variables of
 * `basis`. Those of `ring` come first among them. */
recursive_dense recursive_dense_of_polys(const groebner_basis *basis,
                                         const fmpz_mpoly_struct *polys, size_t count,
                                         const fmpz_mpoly_ctx_t ring);
recursive_dense recursive_dense_of_gradient(const groebner_basis *basis, const fmpz_mpoly_t poly,
                                            const fmpz_mpoly_ctx_t ring);

/* The place of a head in increasing grevlex order. */
static inline uint32_t head_rank(const recursive_dense *lines, const ulong *exponents) {
    uint32_t rank = 0;
    for (size_t v = 0, degree = 0; v < lines->last; v++)
        rank += lines->heads_below[v * (lines->degree + 2) + (degree += exponents[v])];
    return rank;
}

uint32_t recursive_dense_make(recursive_dense *lines, const ulong *exponents);

/* The first cell of a head's line, which is made if it is new. */
static inline uint32_t recursive_dense_start(recursive_dense *lines, const ulong *exponents) {
    uint32_t *start = lines->starts + head_rank(lines, exponents);
    return *start != 0 ? *start : (*start = recursive_dense_make(lines, exponents));
}

static inline residue *recursive_dense_cell(recursive_dense *lines, const ulong *exponents) {
    size_t cell = recursive_dense_start(lines, exponents) + exponents[lines->last];
    return row_at(lines->cells, cell);
}

#endif
