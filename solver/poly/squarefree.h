/* Squarefree parts of polynomials over Q. */
#ifndef CRITD_SOLVER_POLY_SQUAREFREE_H
#define CRITD_SOLVER_POLY_SQUAREFREE_H

#include "solver/base/flint_compat.h"

/* The polynomial with each of the roots of a nonzero one once. */
void squarefree_part(fmpz_poly_t part, const fmpq_poly_t poly);

#endif
