/* The two ways from an ideal to its answer through primes. Both take a request with no reference,
 * whose `observed` is the answer's. */
#ifndef CRITD_SOLVER_ALGEBRA_FIELDS_H
#define CRITD_SOLVER_ALGEBRA_FIELDS_H

#include "solver/algebra/answer.h"
#include "solver/algebra/effort.h"
#include "solver/algebra/modular.h"
#include "solver/multimodular/lift.h"

bool solve_over_prime_field(algebra_answer *answer, modular_request request, critd_error *error);

typedef struct {
    residue reference_prime;
    const prime_filter *filter;
    proof_effort effort;
} rational_attempt;

typedef enum { ATTEMPT_FAILED, ATTEMPT_REFUTED, ATTEMPT_STANDS } attempt_outcome;

/* Sets `error` only if the attempt failed. If it is refuted, the answer is void. */
attempt_outcome solve_over_rationals(algebra_answer *answer, modular_request request,
                                     rational_attempt attempt, critd_error *error);

/* Sets the dimension and all that follows from the Hilbert series. */
void answer_take_series(algebra_answer *answer, slong dimension, const fmpz_poly_t series,
                        const ideal_definition *ideal);

/* Sets the count, and the parametrization if it is wanted, for an ideal with no point. */
void answer_take_no_points(algebra_answer *answer, unsigned outputs);

/* Sets what both fields read from a prime as it is: the dimension, series, counts and linear form,
 * and the whole parametrization if there is no point. */
void answer_take_structure(algebra_answer *answer, const modular_solution *solution,
                           modular_request request);

#endif
