/* The reduced lex basis of a zero-dimensional ideal modulo a prime. */
#ifndef CRITD_SOLVER_FGLM_LEX_H
#define CRITD_SOLVER_FGLM_LEX_H

#include "solver/fglm/krylov.h"
#include "solver/poly/integer_basis.h"

/* In shape position: from the cyclic form of the last variable. `lex` is empty and in ORD_LEX. */
void lex_from_shape(integer_basis *lex, const krylov_form *last);

/* What the next function takes, in the units of work_budget. */
double lex_from_quotient_work(const staircase *stairs);

/* The FGLM algorithm, for any ideal. */
void lex_from_quotient(integer_basis *lex, groebner_basis *basis, const staircase *stairs);

#endif
