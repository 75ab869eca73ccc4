/* What the definitions of added variables imply, beyond their polynomial equations. */
#ifndef CRITD_SOLVER_PRESOLVE_DEFINITIONS_H
#define CRITD_SOLVER_PRESOLVE_DEFINITIONS_H

#include "solver/presolve/program.h"

/* Marks the rows that define a variable. Appends |a| >= a and |a| >= -a, which give a kink its
 * multipliers; there must be room for them. */
void definitions_describe(program *p);

/* Sets `cleared` to a row times a positive monomial, if it has reciprocals of monomials that this
 * removes without raising the degree. */
bool clear_denominators(sparse_poly *cleared, const program *p, const program_row *row);

/* Whether a variable is the square root of a quadratic that is nowhere negative: a norm. */
bool is_norm(const program *p, int variable);

#endif
