/* What exact arithmetic has found out about one ideal over Q, and what that has cost. */
#ifndef CRITD_SOLVER_ALGEBRA_PROVER_H
#define CRITD_SOLVER_ALGEBRA_PROVER_H

#include "solver/algebra/answer.h"
#include "solver/algebra/modular.h"
#include "solver/exact/exact_ideal.h"

/* It must stay at its address. */
typedef struct {
    const ideal_definition *ideal;
    const solver_environment *environment;
    work_meter meter;
    double allowance; /* the meter's limit, unless the budget ends sooner */
    double charged;   /* to the budget */
    bool tried_plainly;
    bool has_basis; /* the true one */
    exact_basis basis;
} prover;

void prover_init(prover *work, const ideal_definition *ideal,
                 const solver_environment *environment);
void prover_clear(prover *work);

/* Lets it do so much more work. */
void prover_allow(prover *work, double allowance);

/* For a step whose cost is known beforehand: counts it, unless it is too much. */
bool prover_affords(prover *work, double cost);

/* Charges the budget with the work so far. */
bool prover_settle(prover *work, critd_error *error);

/* The first time, gives plain Buchberger a short try. Returns `has_basis`. */
bool prover_try_plainly(prover *work);

/* Replaces `basis`, and returns false if it gave up. */
bool prover_find_basis(prover *work, completion_method method);

/* Fills a fresh answer with no prime at all, if that is quick.  */
bool prover_solve(prover *work, algebra_answer *answer, modular_request request);

#endif
