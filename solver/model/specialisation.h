/* A problem modulo a prime, at given values of its parameters. */
#ifndef CRITD_SOLVER_MODEL_SPECIALISATION_H
#define CRITD_SOLVER_MODEL_SPECIALISATION_H

#include "solver/model/generic_count.h"

/* The critical ideal with no inequality active, for generic parameters. As count_generically. */
bool count_with_parameters(generic_count *result, const critd_problem *problem,
                           const solver_environment *environment, critd_error *error);

/* The monic squarefree polynomial whose roots are the critical values of all active sets, over the
 * trial's field. False if the trial fails, or is unlucky. */
bool specialised_values(nmod_poly_t values, const critd_problem *problem, const ulong *parameters,
                        trial *run);

#endif
