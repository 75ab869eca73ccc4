#include "solver/algebra/algebra.h"

#include <omp.h>

#include "solver/algebra/certify.h"
#include "solver/algebra/fields.h"
#include "solver/base/clock.h"
#include "solver/base/mix.h"

/* An input can be aimed at a few primes that follow from it, so later attempts draw theirs. */
enum { SEEDED_ATTEMPTS = 2, MAX_ATTEMPTS = 12 };

static unsigned algebraic_outputs(unsigned outputs) {
    const unsigned points = OUTPUT_REAL_POINTS | OUTPUT_COMPLEX_POINTS;
    return outputs & points ? (outputs & ~points) | OUTPUT_PARAMETRIZATION : outputs;
}

bool algebra_solve_equations(algebra_answer *answer, const critical_system *system,
                             unsigned outputs, const solver_environment *environment,
                             critd_error *error) {
    fmpq_mpoly_t zero;
    fmpq_mpoly_init(zero, system->ring);
    critical_system equations = {.ring = system->ring,
                                 .characteristic = system->characteristic,
                                 .objective = zero,
                                 .equations = system->equations};
    bool done = algebra_solve(answer, &equations, &(problem_options){.outputs = outputs},
                              environment, error);
    fmpq_mpoly_clear(zero, system->ring);
    return done;
}

static bool find_codimension(algebra_answer *answer, const critical_system *system,
                             const solver_environment *environment, critd_error *error) {
    answer->codimension = system->equations.length;
    if (!system->exclude_singular)
        return true;
    algebra_answer variety;
    bool done = algebra_solve_equations(&variety, system, 0, environment, error);
    answer->codimension = fmpq_mpoly_ctx_nvars(system->ring) - variety.dimension;
    algebra_answer_clear(&variety);
    return done;
}

static void filter_polys(prime_filter *filter, const fmpq_mpoly_struct *polys, slong count) {
    for (slong i = 0; i < count; i++)
        prime_filter_add_coefficients(filter, polys[i].zpoly);
}

static residue choose_reference_prime(const critical_system *system, int number,
                                      const prime_filter *filter) {
    if (number >= SEEDED_ATTEMPTS)
        return prime_at_random(filter);
    prime_stream primes = primes_from_seed(system_fingerprint(system) + number, filter);
    return primes_next(&primes);
}

static bool solve_by_primes(algebra_answer *answer, modular_request request, critd_error *error) {
    const critical_system *system = request.basis.ideal->system;
    prime_filter filter = {0};
    filter_polys(&filter, system->objective, 1);
    filter_polys(&filter, system->equations.items, system->equations.length);
    filter_polys(&filter, system->nonzero.items, system->nonzero.length);
    attempt_outcome outcome = ATTEMPT_REFUTED;
    for (int number = 0; number < MAX_ATTEMPTS && outcome == ATTEMPT_REFUTED; number++) {
        algebra_answer_restart(answer);
        rational_attempt attempt = {choose_reference_prime(system, number, &filter), &filter,
                                    request.basis.options->certify ? EFFORT_UNLIMITED
                                                                   : EFFORT_SLIGHT};
        outcome = solve_over_rationals(answer, request, attempt, error);
    }
    prime_filter_clear(&filter);
    if (outcome == ATTEMPT_REFUTED)
        return error_set(error, "internal", "The primes do not agree on the answer.");
    return outcome == ATTEMPT_STANDS;
}

static bool solve_and_certify(algebra_answer *answer, modular_request request, critd_error *error) {
    if (!solve_by_primes(answer, request, error))
        return false;
    if (!request.basis.options->certify || answer->proved)
        return true;
    if (answer->dimension == 0 && (request.outputs & OUTPUT_PARAMETRIZATION) == 0) {
        request.outputs |= OUTPUT_PARAMETRIZATION;
        algebra_answer_restart(answer);
        return solve_and_certify(answer, request, error);
    }
    double started = clock_seconds();
    certify_answer(answer, request.basis.ideal, request.basis.environment);
    answer->observed.seconds.certify = clock_seconds() - started;
    return true;
}

bool algebra_solve(algebra_answer *answer, const critical_system *system,
                   const problem_options *options, const solver_environment *environment,
                   critd_error *error) {
    algebra_answer_init(answer, fmpq_mpoly_ctx_nvars(system->ring));
    omp_set_num_threads(environment->threads);
    environment_report(environment, (solver_progress){.phase = "ideal", .fraction = -1});
    double started = clock_seconds();
    if (!find_codimension(answer, system, environment, error))
        return false;
    ideal_definition ideal;
    definition_options how = {answer->codimension, run_may_defer(system->characteristic, options),
                              environment};
    bool done = definition_init(&ideal, system, how, error);
    answer->observed.seconds.ideal = clock_seconds() - started;
    modular_request request = {.basis = {&ideal, options, false, &answer->observed, environment},
                               .outputs = algebraic_outputs(options->outputs)};
    if (done && system->characteristic != 0)
        done = solve_over_prime_field(answer, request, error);
    else if (done)
        done = solve_and_certify(answer, request, error);
    definition_clear(&ideal);
    return done;
}
