/* Whether linear inequalities bound their variables. */
#ifndef CRITD_SOLVER_BOUNDS_POLYHEDRON_H
#define CRITD_SOLVER_BOUNDS_POLYHEDRON_H

#include "solver/bounds/boundedness.h"
#include "solver/poly/poly_list.h"

/* Takes in that each of these polynomials has an upper bound on the set, and uses the linear ones
 * together. Returns whether a new bound followed. */
bool polyhedron_learn(variable_bounds *bounds, const poly_list *bounded_above);

#endif
