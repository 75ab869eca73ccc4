/* Where two rows of the Jacobian have high degrees, their products are very long, and equations of
 * low degree would cancel most of the terms later. So the entries are reduced by those first. */
#ifndef CRITD_SOLVER_IDEAL_LOW_EQUATIONS_H
#define CRITD_SOLVER_IDEAL_LOW_EQUATIONS_H

#include "solver/groebner/basis.h"
#include "solver/poly/poly_list.h"

/* The greatest degree that counts as low, given those of the rows; 0 if none does. */
slong low_degree_limit(size_t variables, const slong *row_degrees, size_t rows);

/* Whether one of the equations has at most that degree. */
bool has_low_equation(const poly_list *equations, const fmpq_mpoly_ctx_t ring, slong limit);

/* Makes the empty `basis` the Gröbner basis of the low equations. Returns whether their parts of
 * top degree are a regular sequence; if not, reducing by it may take multiples of a higher degree.
 */
bool low_equations_complete(groebner_basis *basis, const poly_list *equations,
                            const fmpq_mpoly_ctx_t ring, slong limit);

#endif
