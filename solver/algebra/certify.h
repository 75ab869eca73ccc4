/* Proves or refutes, in exact arithmetic, an answer over Q that came from primes. */
#ifndef CRITD_SOLVER_ALGEBRA_CERTIFY_H
#define CRITD_SOLVER_ALGEBRA_CERTIFY_H

#include "solver/algebra/prover.h"

typedef enum {
    CLAIM_REFUTED,
    CLAIM_OPEN, /* the prover's allowance was not enough */
    CLAIM_PROVED,
} claim_status;

/* Changes nothing in the answer. The leading monomials of its bases must leave a staircase with its
 * Hilbert series, as they do for any prime. */
claim_status certify_answer(const algebra_answer *answer, prover *work);

#endif
