/* The solver only overwrites the latest report. A thread sends it at the link's pace, so a report
 * is never lost behind a long silence, and a job of a millisecond sends none. */
#include "server/worker/execution.h"

#include <math.h>
#include <omp.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "api/run/provisional.h"
#include "server/process/guard.h"
#include "server/worker/loan.h"
#include "server/worker/tasks.h"

static struct {
    const worker_link *link;
    pthread_mutex_t
        sending; /* taken before `lock`, so that a slow link never holds up the solver */
    pthread_mutex_t lock;
    work_report latest;
    bool unsent;
} reports = {.sending = PTHREAD_MUTEX_INITIALIZER, .lock = PTHREAD_MUTEX_INITIALIZER};

static void send_latest(void) {
    pthread_mutex_lock(&reports.sending);
    pthread_mutex_lock(&reports.lock);
    work_report latest = reports.latest;
    bool unsent = reports.unsent;
    reports.unsent = false;
    pthread_mutex_unlock(&reports.lock);
    if (unsent) {
        char *text = report_encode(&latest);
        reports.link->send_report(text);
        free(text);
    }
    pthread_mutex_unlock(&reports.sending);
}

static void *keep_in_touch(void *unused) {
    (void)unused;
    while (reports.link->pause())
        send_latest();
    _exit(EXIT_FAILURE);
}

static long positive_or_unknown(long value) {
    return value > 0 ? value : -1;
}

static void note_progress(void *started_at, const solver_progress *solver) {
    job_progress progress = progress_in_phase(solver->phase);
    progress.degree = positive_or_unknown(solver->degree);
    progress.predicted_degree = positive_or_unknown(solver->predicted_degree);
    progress.primes = positive_or_unknown(solver->primes);
    progress.threads = omp_get_max_threads();
    progress.fraction = solver->fraction >= 0 ? fmin(solver->fraction, 1) : -1;
    pthread_mutex_lock(&reports.lock);
    /* The steps inside a verdict's method know nothing of its bounds. */
    const job_progress *last = &reports.latest.progress;
    progress.has_bounds = solver->has_bounds || last->has_bounds;
    if (progress.has_bounds) {
        progress.lower = solver->has_bounds ? solver->lower : last->lower;
        progress.upper = solver->has_bounds ? solver->upper : last->upper;
    }
    reports.latest = (work_report){progress, *(int64_t *)started_at};
    reports.unsent = true;
    pthread_mutex_unlock(&reports.lock);
}

static void send_failure(void *unused, const critd_error *error) {
    (void)unused;
    /* Held for good, so that no report follows. */
    pthread_mutex_lock(&reports.sending);
    char *result = provisional_result(error);
    if (result != NULL)
        reports.link->send_provisional(result);
    free(result);
    char *text = failure_encode(error);
    reports.link->send_failure(text);
    free(text);
}

_Noreturn void execution_fail(const critd_error *error) {
    send_failure(NULL, error);
    _exit(EXIT_FAILURE);
}

void execution_init(const worker_link *link) {
    reports.link = link;
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGPIPE, SIG_IGN);
    setvbuf(stdout, NULL, _IONBF, 0);
    loan_init();
    pthread_t thread;
    if (pthread_create(&thread, NULL, keep_in_touch, NULL) != 0)
        _exit(EXIT_FAILURE);
    pthread_detach(thread);
}

bool execution_run(payload *out, const work_order *order, critd_error *error) {
    int64_t started_at = order->started_at;
    solver_environment environment = {.threads = order->threads,
                                      .report = note_progress,
                                      .context = &started_at,
                                      .checkpoint_directory = order->checkpoint,
                                      .task = order->array_task};
    provisional_reset();
    omp_set_num_threads(order->threads);
    environment_report(&environment, (solver_progress){.phase = "starting", .fraction = -1});
    guard_start(&(guard_options){order->time_limit, order->memory_limit, send_failure, NULL});
    bool done = task_perform(out, order, &environment, error);
    guard_stop();
    if (!done)
        payload_clear(out);
    pthread_mutex_lock(&reports.sending);
    pthread_mutex_lock(&reports.lock);
    reports.unsent = reports.latest.progress.has_bounds = false;
    pthread_mutex_unlock(&reports.lock);
    pthread_mutex_unlock(&reports.sending);
    return done;
}
