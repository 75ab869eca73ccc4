/* The generic Hilbert series of a critical ideal, from the Eagon-Northcott complex [Spaenlehauer in
 * docs/references.md]. */
#ifndef CRITD_SOLVER_GENERIC_SERIES_H
#define CRITD_SOLVER_GENERIC_SERIES_H

#include <stdbool.h>

#include "solver/base/flint_compat.h"

/* n variables, p constraints, and p + 1 degrees with the objective's first. */
typedef struct {
    slong n;
    slong p;
    const slong *degrees;
} problem_shape;

/* All need 0 <= p <= n and degrees of at least 1; the objective's is ignored when p = n. */
void shape_k_polynomial(fmpz_poly_t k_polynomial, const problem_shape *shape);
void shape_hilbert_series(fmpz_poly_t series, const problem_shape *shape);

/* Visits the modules of the Eagon-Northcott complex in turn, the minors first. In `ranks`, the
 * coefficient of t^s is the rank of the summand with shift s. A visitor returns false to stop,
 * and the walk returns whether it reached the end. */
typedef bool (*module_visitor)(void *context, slong index, const fmpz_poly_t ranks);
bool shape_visit_modules(const problem_shape *shape, module_visitor visit, void *context);

/* The algebraic degree in floating point, cheap for any shape, with `raise` added to each degree.
 */
double shape_approximate_degree(const problem_shape *shape, double raise);

#endif
