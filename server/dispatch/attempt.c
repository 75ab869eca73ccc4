/* An attempt runs its job, hands its worker on, and then records the outcome, so that the disk's
 * syncs overlap with the next job. A job is stored as running only when its worker first reports,
 * which a tiny job never does and a trial never shows. */
#include <math.h>
#include <poll.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "api/http/job_json.h"
#include "api/http/log.h"
#include "db/documents.h"
#include "db/memory.h"
#include "server/dispatch/outcome.h"
#include "server/dispatch/state.h"
#include "solver/base/clock.h"

enum { TRIAL_SECONDS = 1, TRIAL_MIB = 256, TRIES = 2, RETRY_MILLISECONDS = 1000 };

file_path work_folder(const backend *self, const char *id) {
    return path_format("%s/" WORK_FOLDER "/%s", database_folder(self->db), id);
}

void discard_work(backend *self, const job_record *job) {
    tree_remove(work_folder(self, job->id.text).text);
    if (self->cluster != NULL && job->plan.on_cluster)
        cluster_forget(self->cluster, job->id.text);
}

void log_job(const job_record *job, const char *state, const char *code) {
    log_line("job id=%s state=%s owner=%s label=%s%s%s", job->id.text, state,
             log_quote(job->owner).text, log_quote(job->label).text, code != NULL ? " code=" : "",
             code != NULL ? code : "");
}

bool record_ending(backend *self, const job_record *job, const job_ending *ending, const char *code,
                   critd_error *error) {
    bool ended = false;
    if (!job_end(self->db, &ended, job, ending, error))
        return false;
    if (ended) {
        if (job->state == JOB_QUEUED && ending->started_at != 0)
            log_job(job, job_state_name(JOB_RUNNING), NULL);
        log_job(job, job_state_name(ending->state), code);
        pthread_mutex_lock(&self->lock);
        self->ended[ending->state]++;
        pthread_mutex_unlock(&self->lock);
        watch_list_notify(self->watches, job->number);
    }
    return true;
}

static bool change_state(attempt *self, job_state state, const char *code, critd_error *error) {
    job_record changed = self->job;
    changed.state = state;
    changed.started_at = state == JOB_RUNNING ? self->started_at : 0;
    if (!job_update(self->dispatcher->db, &changed, error))
        return false;
    self->job = changed;
    log_job(&self->job, job_state_name(state), code);
    return true;
}

static void on_report(void *context, const work_report *report) {
    attempt *self = context;
    critd_error retried_at_next_report;
    if (report->started_at != 0 && self->job.state == JOB_QUEUED) {
        /* A node's clock may differ from ours. */
        self->started_at =
            (int64_t)fmin(fmax((double)report->started_at, (double)self->job.created_at),
                          (double)timestamp_now());
        change_state(self, JOB_RUNNING, NULL, &retried_at_next_report);
    } else if (report->started_at == 0 && self->job.state == JOB_RUNNING) {
        change_state(self, JOB_QUEUED, "evicted", &retried_at_next_report);
    }
    double now = clock_seconds();
    pthread_mutex_lock(&self->dispatcher->lock);
    double extra_pace = progress_pace(&self->progress, &self->job.plan) - 1;
    double gained = self->progress.seconds_gained + extra_pace * (now - self->reported);
    self->progress = report->progress;
    self->progress.seconds_gained = gained;
    pthread_mutex_unlock(&self->dispatcher->lock);
    self->reported = now;
    self->borrowed |= report->progress.threads > self->job.plan.threads;
}

static int current_loan(void *context) {
    attempt *self = context;
    pthread_mutex_lock(&self->dispatcher->lock);
    int loan = queue_loan(self->dispatcher->queue, self->entry);
    pthread_mutex_unlock(&self->dispatcher->lock);
    return loan;
}

static work_outcome run_here(attempt *self, payload *result, work_order order, critd_error *error) {
    backend *dispatcher = self->dispatcher;
    work_observer observer = {
        .interrupt = self->interrupt, .report = on_report, .loan = current_loan, .context = self};
    file_path folder = work_folder(dispatcher, self->job.id.text);
    self->started_at = timestamp_now();
    if (self->place == PLACE_EXPRESS) {
        observer = (work_observer){.interrupt = self->interrupt};
        order.threads = 1;
        order.time_limit = fmin(order.time_limit, TRIAL_SECONDS);
        order.memory_limit = fmin(order.memory_limit, TRIAL_MIB);
    } else if (folder_make(folder.text, error)) {
        order.checkpoint = folder.text;
    }
    return worker_pool_run(dispatcher->workers, result, &order, &observer, error);
}

static work_outcome run(attempt *self, payload *result, critd_error *error) {
    backend *dispatcher = self->dispatcher;
    const job_plan *plan = &self->job.plan;
    payload problem = {0};
    work_order order = {.task = "solve",
                        .problem = &problem,
                        .threads = plan->threads,
                        .time_limit = plan->time_limit,
                        .memory_limit = plan->memory_limit,
                        .disk_wait = dispatcher->config->disk_wait};
    if (!job_document_read(dispatcher->db, &problem, &self->job, DOCUMENT_PROBLEM, error))
        return WORK_FAILED;
    work_observer observer = {.interrupt = self->interrupt, .report = on_report, .context = self};
    work_outcome outcome =
        self->place == PLACE_CLUSTER
            ? cluster_run(dispatcher->cluster, &self->job, result, &order, &observer, error)
            : run_here(self, result, order, error);
    payload_clear(&problem);
    return outcome;
}

/* False if the attempt was interrupted. */
static bool pause_after(const attempt *self, const critd_error *error) {
    log_error("job", error);
    return poll(&(struct pollfd){.fd = self->interrupt, .events = POLLIN}, 1, RETRY_MILLISECONDS) ==
           0;
}

/* Gives up the job's resources. Unless it is `to_wait` for another turn, it leaves the queue. */
static void release(attempt *self, bool to_wait) {
    backend *dispatcher = self->dispatcher;
    pthread_mutex_lock(&dispatcher->lock);
    queue_stop(dispatcher->queue, self->entry, clock_seconds());
    self->entry->attempt = NULL;
    if (!to_wait)
        queue_remove(dispatcher->queue, self->entry);
    self->entry = NULL;
    launch_waiting_jobs(dispatcher);
    pthread_mutex_unlock(&dispatcher->lock);
}

static void count_stalled(backend *dispatcher, int change) {
    pthread_mutex_lock(&dispatcher->lock);
    dispatcher->stalled += change;
    pthread_mutex_unlock(&dispatcher->lock);
}

/* The outcome exists only here, so this goes on until it is stored or lost, or the daemon stops. */
static bool record_patiently(attempt *self, const job_ending *ending, const char *code,
                             critd_error *error) {
    if (record_ending(self->dispatcher, &self->job, ending, code, error))
        return true;
    bool recorded = false;
    count_stalled(self->dispatcher, 1);
    while (!recorded && (ending->result == NULL || !payload_is_lost(ending->result)) &&
           pause_after(self, error))
        recorded = record_ending(self->dispatcher, &self->job, ending, code, error);
    count_stalled(self->dispatcher, -1);
    return recorded;
}

static bool record_failure(attempt *self, critd_error *failure) {
    if (error_is_storage_full(failure))
        error_set(failure, "too_large", "The result does not fit on the server's disk.");
    critd_error error;
    char *text = failure_encode(failure);
    job_ending ending = {.state = JOB_FAILED, .started_at = self->started_at, .error = text};
    bool recorded = record_patiently(self, &ending, failure->code, &error);
    free(text);
    return recorded;
}

static bool record_success(attempt *self, payload *result) {
    critd_error error;
    short_line outcome = outcome_line(result);
    job_ending ending = {.state = JOB_SUCCEEDED,
                         .started_at = self->started_at,
                         .result = result,
                         .outcome = outcome.text};
    return record_patiently(self, &ending, NULL, &error) ||
           (payload_is_lost(result) && record_failure(self, &error));
}

static void record_waiting(attempt *self, const char *code) {
    critd_error error;
    while (!change_state(self, JOB_QUEUED, code, &error) && pause_after(self, &error))
        continue;
}

static bool deserves_another_try(attempt *self, const critd_error *failure) {
    /* A trial that met its own limits, and not the job's, has shown nothing. */
    const job_plan *plan = &self->job.plan;
    if (self->place == PLACE_EXPRESS &&
        ((strcmp(failure->code, "time_limit") == 0 &&
          (plan->time_limit > TRIAL_SECONDS || plan->threads > 1)) ||
         (strcmp(failure->code, "memory_limit") == 0 && plan->memory_limit > TRIAL_MIB)))
        return true;
    /* More threads take more memory, and a loan must never be why a job fails. */
    if (self->borrowed && strcmp(failure->code, "memory_limit") == 0) {
        pthread_mutex_lock(&self->dispatcher->lock);
        self->entry->refuses_loans = true;
        pthread_mutex_unlock(&self->dispatcher->lock);
        record_waiting(self, failure->code);
        return true;
    }
    if (strcmp(failure->code, "crashed") != 0)
        return false;
    pthread_mutex_lock(&self->dispatcher->lock);
    self->dispatcher->crashes++;
    pthread_mutex_unlock(&self->dispatcher->lock);
    if (++self->job.crashes >= TRIES)
        return false;
    record_waiting(self, failure->code);
    return true;
}

static bool is_gone(attempt *self, critd_error *error) {
    if (job_read(self->dispatcher->db, &self->job, self->number, error))
        return job_has_ended(&self->job);
    return error_is_not_found(error);
}

/* Returns whether the job is over for good. */
static bool see_through(attempt *self) {
    critd_error error;
    if (is_gone(self, &error)) {
        release(self, false);
        return true;
    }
    payload result = database_scratch(self->dispatcher->db);
    work_outcome outcome = self->job.number != 0 ? run(self, &result, &error) : WORK_POSTPONED;
    bool over = false;
    if (outcome == WORK_DONE || (outcome == WORK_FAILED && !deserves_another_try(self, &error))) {
        release(self, false);
        bool has_result = outcome == WORK_DONE || (failure_is_limit(&error) && result.size > 0);
        over = has_result ? record_success(self, &result) : record_failure(self, &error);
    } else {
        payload_clear(&result);
        if (outcome == WORK_POSTPONED)
            pause_after(self, &error);
        over = is_gone(self, &error);
        if (!over && self->displaced)
            record_waiting(self, "displaced");
        release(self, !over);
    }
    payload_clear(&result);
    return over;
}

static void *attempt_main(void *context) {
    attempt *self = context;
    backend *dispatcher = self->dispatcher;
    if (see_through(self) && self->job.number != 0)
        discard_work(dispatcher, &self->job);
    job_record_clear(&self->job);
    pthread_mutex_lock(&dispatcher->lock);
    LIST_REMOVE(self, others);
    close(self->interrupt);
    free(self);
    pthread_cond_signal(&dispatcher->attempt_ended);
    pthread_mutex_unlock(&dispatcher->lock);
    return NULL;
}

bool attempt_launch(backend *self, queued_job *entry) {
    attempt *fresh = zeroed(sizeof *fresh);
    *fresh = (attempt){.dispatcher = self,
                       .place = entry->place,
                       .number = entry->number,
                       .interrupt = eventfd(0, EFD_CLOEXEC),
                       .entry = entry,
                       .progress =
                           progress_in_phase(entry->place == PLACE_LOCAL ? "starting" : "queued")};
    pthread_t thread;
    if (fresh->interrupt < 0 || pthread_create(&thread, NULL, attempt_main, fresh) != 0) {
        if (fresh->interrupt >= 0)
            close(fresh->interrupt);
        free(fresh);
        queue_stop(self->queue, entry, entry->started);
        return false;
    }
    pthread_detach(thread);
    entry->attempt = fresh;
    LIST_INSERT_HEAD(&self->attempts, fresh, others);
    return true;
}

void launch_waiting_jobs(backend *self) {
    while (self->running && self->stalled == 0) {
        queued_job *entry = queue_start_next(self->queue, clock_seconds());
        if (entry == NULL || !attempt_launch(self, entry))
            return;
    }
}
