/* What a solver run is given besides its problem. Only the budget can change the result. */
#ifndef CRITD_SOLVER_BASE_ENVIRONMENT_H
#define CRITD_SOLVER_BASE_ENVIRONMENT_H

#include <stddef.h>

#include "solver/base/error.h"

typedef struct {
    const char *phase;     /* a static word: "ideal", "grevlex", "fglm", "lift", "real_points"... */
    long degree;           /* reached by F4; 0 outside it */
    long predicted_degree; /* at which F4 should end; 0 if unknown */
    long primes;           /* finished so far, over Q */
    double fraction;       /* of this phase, from 0 to 1; negative if unknown */
    /* True bounds on the optimum that was asked for, perhaps infinite. */
    bool has_bounds;
    double lower, upper;
} solver_progress;

/* How much a method may do before another gets its turn. It counts work and not time, so that the
 * result is the same on every run. A unit is about a nanosecond of one core. */
typedef struct work_budget {
    double left;
    struct work_budget *outer; /* may be NULL: it is charged too */
    /* May be NULL. Called while nothing is left; it may add more, or return false. */
    bool (*await_more)(struct work_budget *budget);
} work_budget;

typedef struct {
    /* At least 1. Outside a parallel region, `report` may change it along with OpenMP's count, so
     * nothing that is sized by either may be kept across a report. */
    int threads;
    /* May be NULL. Called often, from one thread at a time, so the receiver should throttle. */
    void (*report)(void *context, const solver_progress *progress);
    void *context;
    /* May be NULL. A folder private to this problem, where long runs over Q keep their finished
     * primes and find them again. */
    const char *checkpoint_directory;
    /* Processes that solve the same problem in that folder share their primes, if each has its own
     * number here. None waits for another, and each arrives at the whole result. */
    int task;
    /* May be NULL, for no limit. Only the thread that was given the environment spends from it, and
     * the amounts do not depend on the number of threads. */
    work_budget *budget;
} solver_environment;

/* Charges work that was done. Once the budget is spent, fails with the code "over_budget". */
bool environment_spend(const solver_environment *environment, double work, critd_error *error);

/* The same for work that is about to be done, by code with no error of its own: it leaves the work
 * undone if this is false, and its caller fails by spending 0. */
bool environment_affords(const solver_environment *environment, double work);

/* What can be spent before that fails for certain; infinite without a fixed budget. */
double environment_work_left(const solver_environment *environment);

bool error_is_over_budget(const critd_error *error);

static inline void environment_report(const solver_environment *environment,
                                      solver_progress progress) {
    if (environment != NULL && environment->report != NULL)
        environment->report(environment->context, &progress);
}

#endif
