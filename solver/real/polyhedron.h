/* Whether linear inequalities bound their variables. */
#ifndef CRITD_SOLVER_REAL_POLYHEDRON_H
#define CRITD_SOLVER_REAL_POLYHEDRON_H

#include "solver/poly/poly_list.h"
#include "solver/real/bounds.h"

/* Takes in that each of these polynomials has an upper bound on the set, and uses the linear ones
 * together. Returns whether a new bound followed. */
bool polyhedron_learn(variable_bounds *bounds, const poly_list *bounded_above);

#endif
