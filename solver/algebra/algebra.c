#include "solver/algebra/algebra.h"

#include <omp.h>

#include "solver/algebra/attempts.h"
#include "solver/algebra/fingerprint.h"
#include "solver/base/clock.h"

/* Shorter systems write out their minors even for a count, so that exact arithmetic can have them.
 */
enum { MOST_TERMS_FOR_EXACT_COUNT = 100 };

typedef struct {
    const critical_system *system;
    const problem_options *options;
    const solver_environment *environment;
    proof_effort effort; /* unless the options ask for a proof */
    bool is_observed;
} algebra_task;

static unsigned algebraic_outputs(unsigned outputs) {
    const unsigned points = OUTPUT_REAL_POINTS | OUTPUT_COMPLEX_POINTS;
    return outputs & points ? (outputs & ~points) | OUTPUT_PARAMETRIZATION : outputs;
}

static bool solve(algebra_answer *answer, algebra_task task, critd_error *error);

static bool solve_equations(algebra_answer *answer, algebra_task task, critd_error *error) {
    const critical_system *system = task.system;
    fmpq_mpoly_t zero;
    fmpq_mpoly_init(zero, system->ring);
    task.system = &(critical_system){.ring = system->ring,
                                     .characteristic = system->characteristic,
                                     .objective = zero,
                                     .equations = system->equations};
    bool done = solve(answer, task, error);
    fmpq_mpoly_clear(zero, system->ring);
    return done;
}

static bool find_codimension(algebra_answer *answer, bool *proved, algebra_task task,
                             critd_error *error) {
    answer->codimension = task.system->equations.length;
    if (!task.system->exclude_singular)
        return true;
    algebra_answer variety;
    task.options = &(problem_options){.certify = task.options->certify};
    task.is_observed = false;
    bool done = solve_equations(&variety, task, error);
    answer->codimension = fmpq_mpoly_ctx_nvars(task.system->ring) - variety.dimension;
    *proved = variety.proved;
    algebra_answer_clear(&variety);
    return done;
}

static bool may_defer(algebra_task task) {
    const critical_system *system = task.system;
    slong terms = system->objective->zpoly->length;
    for (slong i = 0; i < system->equations.length; i++)
        terms += system->equations.items[i].zpoly->length;
    return run_may_defer(system->characteristic, task.options) &&
           (system->characteristic != 0 || terms > MOST_TERMS_FOR_EXACT_COUNT);
}

static bool solve_in_characteristic_zero(algebra_answer *answer, modular_request request,
                                         algebra_task task, critd_error *error) {
    const proof_effort effort = task.options->certify ? EFFORT_UNLIMITED : task.effort;
    prover work;
    prover_init(&work, request.basis.ideal, task.environment);
    bool solved = prover_solve(&work, answer, request);
    bool done = prover_settle(&work, error);
    if (done && !solved)
        done =
            solve_by_primes(answer, request, &work, effort, system_fingerprint(task.system), error);
    else if (done && task.is_observed)
        done = observe_one_prime(request, system_fingerprint(task.system), error);
    prover_clear(&work);
    return done;
}

static bool solve(algebra_answer *answer, algebra_task task, critd_error *error) {
    const solver_environment *environment = task.environment;
    algebra_answer_init(answer, fmpq_mpoly_ctx_nvars(task.system->ring));
    omp_set_num_threads(environment->threads);
    environment_report(environment, (solver_progress){.phase = "ideal", .fraction = -1});
    double started = clock_seconds();
    bool codimension_proved = true;
    if (!find_codimension(answer, &codimension_proved, task, error))
        return false;
    ideal_definition ideal;
    definition_options how = {answer->codimension, may_defer(task), environment};
    bool done = definition_init(&ideal, task.system, how, error);
    answer->observed.seconds.ideal = clock_seconds() - started;
    modular_request request = {
        .basis = {&ideal, task.options, false, &answer->observed, environment},
        .outputs = algebraic_outputs(task.options->outputs)};
    if (done && task.system->characteristic != 0)
        done = solve_over_prime_field(answer, request, error);
    else if (done)
        done = solve_in_characteristic_zero(answer, request, task, error);
    definition_clear(&ideal);
    if (!codimension_proved) {
        answer->counts_proved = answer->points_proved = answer->proved = false;
        answer->certainty_reason =
            "The codimension of the equations was only confirmed at random primes.";
    }
    return done;
}

bool algebra_solve(algebra_answer *answer, const critical_system *system,
                   const problem_options *options, const solver_environment *environment,
                   critd_error *error) {
    return solve(answer, (algebra_task){system, options, environment, EFFORT_MODERATE, false},
                 error);
}

bool algebra_solve_briefly(algebra_answer *answer, const critical_system *system,
                           const problem_options *options, const solver_environment *environment,
                           critd_error *error) {
    return solve(answer, (algebra_task){system, options, environment, EFFORT_SLIGHT, false}, error);
}

bool algebra_solve_observed(algebra_answer *answer, const critical_system *system,
                            const problem_options *options, const solver_environment *environment,
                            critd_error *error) {
    return solve(answer, (algebra_task){system, options, environment, EFFORT_SLIGHT, true}, error);
}

bool algebra_solve_equations(algebra_answer *answer, const critical_system *system,
                             unsigned outputs, const solver_environment *environment,
                             critd_error *error) {
    problem_options options = {.outputs = outputs};
    return solve_equations(
        answer, (algebra_task){system, &options, environment, EFFORT_MODERATE, false}, error);
}
