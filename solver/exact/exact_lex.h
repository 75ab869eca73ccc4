/* The lex basis of a finite ideal over Q, where it needs no change of order. */
#ifndef CRITD_SOLVER_EXACT_EXACT_LEX_H
#define CRITD_SOLVER_EXACT_EXACT_LEX_H

#include "solver/exact/exact_basis.h"
#include "solver/poly/integer_basis.h"
#include "solver/poly/parametrization.h"

/* Each of these initialises `lex` only if it returns true. */

/* For a reduced grevlex basis whose leading monomials also lead in the lex order. */
bool exact_lex_from_grevlex(integer_basis *lex, const exact_basis *grevlex);

/* By the shape lemma, for simple points that the last variable separates. */
bool exact_lex_from_points(integer_basis *lex, const parametrization *points, work_meter *meter);

#endif
