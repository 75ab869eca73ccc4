/* Proves an answer over Q in exact arithmetic. */
#ifndef CRITD_SOLVER_ALGEBRA_CERTIFY_H
#define CRITD_SOLVER_ALGEBRA_CERTIFY_H

#include "solver/algebra/answer.h"
#include "solver/base/environment.h"
#include "solver/ideal/definition.h"

/* Sets `proved`, and as the reason either the proof or the part that stays probable. A finite set's
 * answer needs its parametrization. */
void certify_answer(algebra_answer *answer, const ideal_definition *ideal,
                    const solver_environment *environment);

#endif
