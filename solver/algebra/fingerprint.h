/* Hashes that pick the primes over Q and name their checkpoints. Changing one only makes stored
 * primes be computed again. */
#ifndef CRITD_SOLVER_ALGEBRA_FINGERPRINT_H
#define CRITD_SOLVER_ALGEBRA_FINGERPRINT_H

#include "solver/algebra/modular.h"

uint64_t system_fingerprint(const critical_system *system);

/* Of the leading monomials, the form and the multiplicities: equal for all lucky primes. */
uint64_t structure_hash(const modular_solution *solution);

#endif
