/* What a solver run is given besides its problem. None of it changes the result. */
#ifndef CRITD_SOLVER_BASE_ENVIRONMENT_H
#define CRITD_SOLVER_BASE_ENVIRONMENT_H

#include <stddef.h>

typedef struct {
    const char *phase;     /* a static word: "ideal", "grevlex", "fglm", "lift", "real_points"... */
    long degree;           /* reached by F4; 0 outside it */
    long predicted_degree; /* at which F4 should end; 0 if unknown */
    long primes;           /* finished so far, over Q */
    double fraction;       /* of this phase, from 0 to 1; negative if unknown */
} solver_progress;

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
} solver_environment;

static inline void environment_report(const solver_environment *environment,
                                      solver_progress progress) {
    if (environment != NULL && environment->report != NULL)
        environment->report(environment->context, &progress);
}

#endif
