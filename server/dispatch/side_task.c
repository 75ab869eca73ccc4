/* Makes things from a problem for a request that is waiting. A JSON tree is many times the size of
 * its text, so the daemon reads only small problems itself, a few at a time, and gives the rest to
 * workers. Exports have their own turns, so that they never hold up a submission. */
#include <string.h>

#include "server/dispatch/state.h"
#include "server/worker/tasks.h"

enum {
    SMALL_READS_AT_ONCE = 4,
    LARGE_READS_AT_ONCE = 2,
    EXPORTS_AT_ONCE = 2,
    /* A request that awaits its turn holds a connection that cannot be displaced. */
    WORKER_REQUESTS_MAX = 128,
    TURN_SECONDS = 30,
    DERIVE_SECONDS = 120,
    DERIVE_MIB = 2048,
};

void derive_init(backend *self) {
    sem_init(&self->small_reads, 0, SMALL_READS_AT_ONCE);
    sem_init(&self->large_reads, 0, LARGE_READS_AT_ONCE);
    sem_init(&self->exports, 0, EXPORTS_AT_ONCE);
}

static bool too_busy(critd_error *error) {
    return error_set(error, "server_busy", "Too many large requests are in progress.");
}

static bool await_turn(sem_t *turns, critd_error *error) {
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    until.tv_sec += TURN_SECONDS;
    return sem_clockwait(turns, CLOCK_MONOTONIC, &until) == 0 || too_busy(error);
}

static bool derive_here(payload *out, const work_order *order, critd_error *error) {
    bool made = task_perform(out, order, NULL, error);
    /* FLINT keeps a cache for each thread, which would be lost with this connection's. */
    flint_cleanup();
    return made;
}

static bool derive_in_worker(backend *self, payload *out, const work_order *order,
                             critd_error *error) {
    work_outcome outcome = worker_pool_run(self->workers, out, order,
                                           &(work_observer){.interrupt = self->stop}, error);
    if (outcome == WORK_INTERRUPTED)
        return error_set(error, "server_busy", "The server is stopping.");
    if (outcome == WORK_FAILED &&
        (strcmp(error->code, "time_limit") == 0 || strcmp(error->code, "memory_limit") == 0))
        return error_set(error, "too_large",
                         "This request needs more than the %g s and %g MiB that one may use.",
                         order->time_limit, order->memory_limit);
    return outcome == WORK_DONE;
}

/* What a job with the default threads would be lent if it started now. */
static int idle_threads(backend *self) {
    const server_config *config = self->config;
    backend_load load = status_load(self);
    long share = (load.threads - load.threads_used - config->job_threads) / (load.workers_busy + 1);
    return (int)FLINT_MAX(0, FLINT_MIN(share, config->max_job_threads - config->job_threads));
}

bool derive(backend *self, payload *out, const derivation *wanted, critd_error *error) {
    work_order order = {.what = *wanted,
                        .threads = self->config->job_threads,
                        .max_threads = self->config->max_job_threads,
                        .idle_threads = idle_threads(self),
                        .time_limit = DERIVE_SECONDS,
                        .memory_limit = DERIVE_MIB};
    sem_t *turns = &self->exports;
    if (task_only_reads(wanted->task))
        turns = wanted->problem->in_file ? &self->large_reads : &self->small_reads;
    bool in_worker = turns != &self->small_reads;
    bool has_room = atomic_fetch_add(&self->worker_requests, in_worker) < WORKER_REQUESTS_MAX;
    bool made = (has_room || !in_worker || too_busy(error)) && await_turn(turns, error);
    if (made) {
        made = in_worker ? derive_in_worker(self, out, &order, error)
                         : derive_here(out, &order, error);
        sem_post(turns);
    }
    self->worker_requests -= in_worker;
    return made;
}
