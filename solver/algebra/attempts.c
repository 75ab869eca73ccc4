#include "solver/algebra/attempts.h"

#include "solver/algebra/certify.h"
#include "solver/base/clock.h"

enum {
    /* An input can be aimed at a few primes that follow from it, so later attempts draw theirs. */
    SEEDED_ATTEMPTS = 2,
    MAX_ATTEMPTS = 12,
    FEW_POINTS = 16,
};

static void filter_polys(prime_filter *filter, const fmpq_mpoly_struct *polys, slong count) {
    for (slong i = 0; i < count; i++)
        prime_filter_add_coefficients(filter, polys[i].zpoly);
}

static prime_filter filter_of(const critical_system *system) {
    prime_filter filter = {0};
    filter_polys(&filter, system->objective, 1);
    filter_polys(&filter, system->equations.items, system->equations.length);
    filter_polys(&filter, system->nonzero.items, system->nonzero.length);
    return filter;
}

static residue choose_reference_prime(uint64_t seed, int number, const prime_filter *filter) {
    if (number >= SEEDED_ATTEMPTS)
        return prime_at_random(filter);
    prime_stream primes = primes_from_seed(seed + number, filter);
    return primes_next(&primes);
}

/* Many simple points are far easier to prove once they are listed. */
static bool needs_points_for_proof(const algebra_answer *answer, unsigned outputs) {
    return !answer->proved && answer->dimension == 0 && (outputs & OUTPUT_PARAMETRIZATION) == 0 &&
           fmpz_cmp_si(answer->degree, FEW_POINTS) > 0 &&
           (answer->distinct < 0 || fmpz_equal_si(answer->degree, answer->distinct));
}

static attempt_outcome prove(algebra_answer *answer, prover *work, proof_effort effort,
                             critd_error *error) {
    if (effort == EFFORT_UNLIMITED)
        environment_report(work->environment,
                           (solver_progress){.phase = "certify", .fraction = -1});
    double started = clock_seconds();
    prover_allow(work, proof_allowance(effort, answer->work));
    claim_status status = certify_answer(answer, work);
    answer->observed.seconds.certify += clock_seconds() - started;
    if (status == CLAIM_PROVED) {
        answer->counts_proved = answer->proved = true;
        answer->certainty_reason = "Every part was checked in exact arithmetic over Q.";
    }
    if (!prover_settle(work, error))
        return ATTEMPT_FAILED;
    return status == CLAIM_REFUTED ? ATTEMPT_REFUTED : ATTEMPT_STANDS;
}

static attempt_outcome run_attempt(algebra_answer *answer, modular_request request, prover *work,
                                   rational_attempt attempt, critd_error *error) {
    algebra_answer_restart(answer);
    attempt_outcome outcome = solve_over_rationals(answer, request, attempt, error);
    if (outcome == ATTEMPT_STANDS && attempt.effort == EFFORT_UNLIMITED &&
        needs_points_for_proof(answer, request.outputs)) {
        request.outputs |= OUTPUT_PARAMETRIZATION;
        return run_attempt(answer, request, work, attempt, error);
    }
    if (outcome == ATTEMPT_STANDS && !answer->proved)
        outcome = prove(answer, work, attempt.effort, error);
    return outcome;
}

bool solve_by_primes(algebra_answer *answer, modular_request request, prover *work,
                     proof_effort effort, uint64_t seed, critd_error *error) {
    prime_filter filter = filter_of(request.basis.ideal->system);
    attempt_outcome outcome = ATTEMPT_REFUTED;
    for (int number = 0; number < MAX_ATTEMPTS && outcome == ATTEMPT_REFUTED; number++) {
        rational_attempt attempt = {choose_reference_prime(seed, number, &filter), &filter, effort};
        outcome = run_attempt(answer, request, work, attempt, error);
    }
    prime_filter_clear(&filter);
    if (outcome == ATTEMPT_REFUTED)
        return error_set(error, "internal", "The primes do not agree on the answer.");
    return outcome == ATTEMPT_STANDS;
}

bool observe_one_prime(modular_request request, uint64_t seed, critd_error *error) {
    prime_filter filter = filter_of(request.basis.ideal->system);
    request.outputs = 0;
    request.basis.observed->primes++;
    modular_solution solution;
    bool done = modular_solve(&solution, request, choose_reference_prime(seed, 0, &filter), error);
    modular_solution_clear(&solution);
    prime_filter_clear(&filter);
    return done;
}
