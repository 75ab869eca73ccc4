/* Quadratic polynomials as sums of squares, by exact LDL^T factorisation. */
#ifndef CRITD_SOLVER_PRESOLVE_SQUARES_H
#define CRITD_SOLVER_PRESOLVE_SQUARES_H

#include "solver/interval/graph.h"

#include "solver/base/matrices.h"

/* The quadratic terms fall into blocks that share no variable. These count the blocks of several
 * variables. */
typedef struct {
    int convex, concave, indefinite;
    int convex_rank, concave_rank; /* the greatest */
} block_census;

/* Appends a polynomial of degree 2 to an affine form, with its semidefinite blocks as squares of
 * linear forms. With `completes`, those take in the linear terms. */
block_census append_as_squares(sparse_poly *form, graph *g, const sparse_poly *poly,
                               bool completes);

/* For a polynomial of degree at most 2. */
bool is_never_negative(const sparse_poly *poly, int variable_count);

/* Eliminates the first `size` variables of a symmetric matrix, and leaves the pivot rows in its
 * upper triangle. Fails unless that corner is positive (sign 1) or negative semidefinite. */
bool semidefinite_eliminate(fmpq_mat_t matrix, slong size, int sign);

#endif
