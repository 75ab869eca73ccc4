/* The generators of a critical ideal, written out. */
#ifndef CRITD_SOLVER_IDEAL_GENERATORS_H
#define CRITD_SOLVER_IDEAL_GENERATORS_H

#include "solver/base/error.h"
#include "solver/ideal/critical_system.h"

/* Borrows the equations that are not zero, then appends generators of the ideal of the maximal
 * minors. There is no saturation. Over GF(p) the coefficients are residues. */
bool critical_generators(poly_list *generators, const critical_system *system, critd_error *error);

/* The first part of that. */
void append_equations(poly_list *generators, const critical_system *system);

/* Appends generators of the ideal of the minors of one size, of jac(objective, equations) or of
 * jac(equations). */
bool append_minors(poly_list *generators, const critical_system *system, bool with_objective,
                   slong size, critd_error *error);

/* A constant objective makes every point of the constraint set critical. */
bool system_has_minors(const critical_system *system);

#endif
