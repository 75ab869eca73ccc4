/* Single lanes of a symbolic matrix. */
#ifndef CRITD_SOLVER_GROEBNER_SCALAR_REDUCTION_H
#define CRITD_SOLVER_GROEBNER_SCALAR_REDUCTION_H

#include "solver/groebner/symbolic_matrix.h"

/* The first load of a lane or of a later one. */
size_t symbolic_matrix_first_load(const symbolic_matrix *symbolic, size_t lane);

/* One row in scalar arithmetic, for when too few rows would share a vector. */
void scalar_reduce_row(residue *out, const symbolic_matrix *symbolic, const groebner_basis *basis,
                       size_t lane);

#endif
