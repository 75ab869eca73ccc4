/* A critical ideal over Q, saturated by elimination [CLO15] in exact arithmetic. */
#ifndef CRITD_SOLVER_EXACT_EXACT_IDEAL_H
#define CRITD_SOLVER_EXACT_EXACT_IDEAL_H

#include "solver/exact/completion.h"
#include "solver/ideal/definition.h"
#include "solver/poly/integer_basis.h"

/* Its reduced grevlex basis, for an ideal with all its generators written out. Returns false if it
 * gave up. `basis` is initialised either way. */
bool exact_ideal_basis(exact_basis *basis, const ideal_definition *ideal, completion_method method,
                       work_meter *meter);

/* Initialises `to`. */
void exact_basis_export(integer_basis *to, const exact_basis *basis);

#endif
