/* Proves that a basis found from random combinations of pairs misses nothing.
 *
 * Its elements lie in the ideal, so its staircase is at least the ideal's. A cyclic form turns that
 * staircase into the ring K[T]/(w). If the generators vanish there, the ideal has a quotient as
 * large as the staircase, and the two are equal. */
#ifndef CRITD_SOLVER_FGLM_CONFIRMATION_H
#define CRITD_SOLVER_FGLM_CONFIRMATION_H

#include "solver/fglm/krylov.h"

/* Whether the waiting generators of `basis` vanish where its variables are the form's extras. If
 * there is one variable more than those, it is T. The form is cyclic. */
bool generators_vanish_on(groebner_basis *basis, const krylov_form *form);

/* Confirms an unconfirmed basis in that way, if the form is cyclic on a quotient of its degree, and
 * this is cheaper than f4_confirm and affordable. Otherwise it does nothing. */
void confirm_by_substitution(groebner_basis *basis, const staircase *stairs,
                             const krylov_form *form, const solver_environment *environment);

#endif
