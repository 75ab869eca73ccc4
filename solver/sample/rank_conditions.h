/* Minors of a Jacobian that has further rows, which need not be gradients. */
#ifndef CRITD_SOLVER_SAMPLE_RANK_CONDITIONS_H
#define CRITD_SOLVER_SAMPLE_RANK_CONDITIONS_H

#include "solver/algebraic/decide.h"
#include "solver/sample/geometry.h"

/* Appends the n partial derivatives. */
void append_gradient(poly_list *rows, const fmpq_mpoly_t poly, const geometry *space);

/* Generators of the ideal of the minors of this size, of the gradients of `equations` below `rows`,
 * which holds n entries for each row and may be NULL. */
poly_list rank_conditions(const poly_list *equations, const poly_list *rows, slong size,
                          geometry *space);
/* Those are over Q, whatever the field of `space`. These are over the given one. */
poly_list rank_conditions_modulo(ulong characteristic, const poly_list *equations,
                                 const poly_list *rows, slong size, geometry *space);

/* Whether their gradients are linearly independent at the point, which has that graph. */
bool gradients_are_independent(const poly_list *polys, algebraic_point *point, formula_graph *graph,
                               geometry *space);

#endif
