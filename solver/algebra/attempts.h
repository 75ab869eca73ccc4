/* An answer over Q from primes: proved if the effort allows, and made again with other primes for
 * as long as a random prime or the proof refutes it. */
#ifndef CRITD_SOLVER_ALGEBRA_ATTEMPTS_H
#define CRITD_SOLVER_ALGEBRA_ATTEMPTS_H

#include "solver/algebra/fields.h"
#include "solver/algebra/prover.h"

/* `seed` picks the first reference primes. The request is as in fields.h. */
bool solve_by_primes(algebra_answer *answer, modular_request request, prover *work,
                     proof_effort effort, uint64_t seed, critd_error *error);

/* Fills the request's `observed` with the steps of one prime, for an answer that needed none. */
bool observe_one_prime(modular_request request, uint64_t seed, critd_error *error);

#endif
