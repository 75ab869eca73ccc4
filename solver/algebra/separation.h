/* Whether a linear form separates points that are known through another form, by Shoup's power
 * projection [Shoup99]. It takes the square root of the steps that a change of order would. */
#ifndef CRITD_SOLVER_ALGEBRA_SEPARATION_H
#define CRITD_SOLVER_ALGEBRA_SEPARATION_H

#include "solver/fglm/krylov.h"

/* `known` is the cyclic Krylov form of `known_form`, with fewer points than the prime, all simple.
 */
bool form_separates(const slong *form, const krylov_form *known, const slong *known_form,
                    const modulus *mod);

#endif
