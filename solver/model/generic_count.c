/* By the lemma of Schwartz and Zippel, a trial is unlucky with a probability of about the degree of
 * a discriminant over the size of the field. */
#include "solver/model/generic_count.h"

#include "solver/multimodular/primes.h"

enum { MAX_TRIALS = 8, SMALLEST_FIELD = 10000 };
static const double REPEATED_WORK = 2e7, ANY_WORK = 0x1p52;

static bool agree(const generic_count *a, const generic_count *b) {
    return a->critical.dimension == b->critical.dimension &&
           a->critical.distinct == b->critical.distinct &&
           fmpz_equal(a->critical.degree, b->critical.degree);
}

static bool run_trial(generic_count *result, double *work, const critd_problem *problem,
                      generic_count_task task, const solver_environment *environment,
                      critd_error *error) {
    work_budget meter = {.left = ANY_WORK};
    solver_environment metered = {.threads = environment->threads, .budget = &meter};
    trial run;
    trial_init(&run, problem, &metered);
    *result = (generic_count){0};
    task.count(result, task.context, &run);
    bool done = !run.space.failed;
    if (!done)
        *error = run.space.error;
    trial_clear(&run);
    *work = ANY_WORK - meter.left;
    return done;
}

static bool may_stand_alone(const critd_problem *problem, double work) {
    bool is_large =
        problem->characteristic == 0 || FLINT_BIT_COUNT(problem->characteristic) >= PRIME_BITS;
    return is_large && work > REPEATED_WORK && !problem->options.certify;
}

static void state_certainty(generic_count *result, bool was_repeated) {
    algebra_answer *critical = &result->critical;
    critical->proved = critical->counts_proved = false;
    critical->observed.generic = false;
    critical->observed.primes = 1 + was_repeated;
    critical->certainty_reason =
        was_repeated ? "Two counts agree, each over a prime field with its own random choices."
                     : "The count was made once, modulo a prime of 30 bits with random choices; "
                       "`certify` repeats it.";
    if (result->doubt != NULL)
        critical->certainty_reason = result->doubt;
}

bool count_generically(generic_count *result, const critd_problem *problem, generic_count_task task,
                       const solver_environment *environment, critd_error *error) {
    if (problem->characteristic != 0 && problem->characteristic < SMALLEST_FIELD) {
        algebra_answer_init(&result->critical, 1);
        error_set(error, "unsupported",
                  "GF(%lu) is too small for generic choices. Take a prime above %d, or Q.",
                  problem->characteristic, SMALLEST_FIELD);
        snprintf(error->pointer, sizeof error->pointer, "/field");
        return false;
    }
    double work = 0;
    environment_report(environment, (solver_progress){.phase = "grevlex", .fraction = -1});
    if (!run_trial(result, &work, problem, task, environment, error))
        return false;
    bool is_repeated = !may_stand_alone(problem, work), is_settled = !is_repeated;
    for (int trials = 1; !is_settled; trials++) {
        if (trials == MAX_TRIALS)
            return error_set(error, "internal", "The random trials do not agree on the count.");
        generic_count last = *result;
        bool done = run_trial(result, &work, problem, task, environment, error);
        is_settled = agree(result, &last);
        algebra_answer_clear(&last.critical);
        if (!done)
            return false;
    }
    state_certainty(result, is_repeated);
    return true;
}
