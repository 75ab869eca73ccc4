/* Equations of low degree cancel most terms of a polynomial of high degree, and of the products of
 * two such rows of the Jacobian. Over GF(p) those are reduced by them at once, and stay short. */
#ifndef CRITD_SOLVER_IDEAL_LOW_EQUATIONS_H
#define CRITD_SOLVER_IDEAL_LOW_EQUATIONS_H

#include "solver/groebner/basis.h"
#include "solver/poly/poly_list.h"
#include "solver/predict/series.h"

/* The greatest degree among the equations that count as low; 0 if none does. */
slong low_degree_limit(const problem_shape *shape, ulong characteristic);

/* Whether a dense polynomial of this degree is worth reducing on its own. */
bool degree_is_long(slong variables, slong degree);

/* Makes the empty `basis` the Gröbner basis of the low equations. Returns whether their parts of
 * top degree are a regular sequence; if not, reducing by it may take multiples of a higher degree.
 */
bool low_equations_complete(groebner_basis *basis, const poly_list *equations,
                            const fmpq_mpoly_ctx_t ring, slong limit);

#endif
