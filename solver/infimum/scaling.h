/* Scalings x_i -> s^(w_i) x_i, for s > 0 and integer weights of any sign, that map a set to itself.
 */
#ifndef CRITD_SOLVER_INFIMUM_SCALING_H
#define CRITD_SOLVER_INFIMUM_SCALING_H

#include "solver/infimum/outcome.h"

/* Where scalings keep the objective too, adds equations that pick points from every orbit. The
 * objective then takes the same values on a smaller set. */
void slice_orbits(semialgebraic_set *set, const fmpq_mpoly_t objective, const geometry *space);

/* Settles the outcome if a scaling multiplies the objective, less its constant term, by a power of
 * s. One level then stands for all those on its side of the constant. */
void try_cone(infimum_outcome *outcome);

#endif
