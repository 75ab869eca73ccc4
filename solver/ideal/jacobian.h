/* A matrix of polynomials that stands for the ideal of its minors of one size. */
#ifndef CRITD_SOLVER_IDEAL_JACOBIAN_H
#define CRITD_SOLVER_IDEAL_JACOBIAN_H

#include "solver/base/environment.h"
#include "solver/ideal/critical_system.h"
#include "solver/ideal/dense_polys.h"

typedef struct {
    const fmpq_mpoly_ctx_struct *ring;
    ulong characteristic;
    size_t rows, columns;
    size_t minor_size;          /* 0 stands for the unit ideal */
    fmpz_mpoly_struct *entries; /* row by row */
    /* If not NULL, the rows are the gradients of its objective and equations, with no entries. */
    const critical_system *unexpanded;
} jacobian;

static inline fmpz_mpoly_struct *jacobian_entry(const jacobian *matrix, size_t row, size_t column) {
    return matrix->entries + row * matrix->columns + column;
}

/* The polynomial of a row, where the objective's is the first. */
static inline const fmpz_mpoly_struct *row_polynomial(const critical_system *system, size_t row) {
    return row == 0 ? system->objective->zpoly : system->equations.items[row - 1].zpoly;
}

/* The Jacobian of the equations, below the objective's row if that is wanted. Constant entries are
 * used as pivots, which keeps the ideal and spares most minors of linear constraints. */
void jacobian_init(jacobian *matrix, const critical_system *system, bool with_objective,
                   size_t minor_size);
/* That last step, for a matrix that the caller has filled. */
void jacobian_use_pivots(jacobian *matrix);
/* The whole Jacobian, for its maximal minors, if it is dense and its entries are too long to be
 * worth writing out. It then serves jacobian_dense_degree and jacobian_dense_minors alone. */
bool jacobian_init_unexpanded(jacobian *matrix, const critical_system *system);
void jacobian_clear(jacobian *matrix);

/* Over GF(p), makes every coefficient a residue. */
void jacobian_normalise(fmpz_mpoly_t poly, const jacobian *matrix);

/* Fails if there are too many minors to list. The two functions below need this to pass. */
bool jacobian_check_size(const jacobian *matrix, critd_error *error);

/* Appends the minors that are not zero. Fails if the budget is spent; `environment` may be NULL. */
bool jacobian_minors(poly_list *minors, const jacobian *matrix,
                     const solver_environment *environment, critd_error *error);

/* Whether the minors are maximal and dense enough to be made as one block. */
bool jacobian_is_dense(const jacobian *matrix);

/* The degree of that block: the sum of the rows' degrees. */
slong jacobian_dense_degree(const jacobian *matrix);

/* What making it takes at most, in the units of work_budget. */
double jacobian_dense_work(const jacobian *matrix);

/* Those minors, less multiples of the elements of a grevlex basis that are of no higher degree. The
 * elements come from the equations alone, and from the form of an adjoined variable. */
dense_polys jacobian_dense_minors(groebner_basis *basis, const jacobian *matrix);

#endif
