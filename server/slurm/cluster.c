/* Preemption, a lost node and a deferred sbatch are no fault of the job. They are dealt with here,
 * as often as they happen, and never reach the dispatcher, which counts crashes. */
#include "server/slurm/cluster.h"

#include <math.h>
#include <poll.h>
#include <unistd.h>

#include "api/http/log.h"
#include "db/memory.h"
#include "server/slurm/gathering.h"
#include "server/slurm/prime_tasks.h"
#include "server/slurm/spool.h"
#include "solver/base/clock.h"

#define ENDED_SUFFIX ".ended"

/* A shared file system may show a result some time after Slurm shows the job's end. */
enum { GRACE_POLLS = 4 };

struct cluster {
    const server_config *config;
    file_path spool;
    slurm_client *client;
    gathering gathering;
};

typedef enum {
    STAGE_UNSURE,     /* a listing must show whether Slurm has it */
    STAGE_SUBMITTING, /* Slurm has not */
    STAGE_WITH_SLURM,
} job_stage;

typedef struct {
    cluster *cluster;
    const char *id;
    file_path folder;
    const work_observer *observer;
    applicant application;
    prime_tasks helpers;

    job_stage stage;
    slurm_task task;
    slurm_backoff backoff;
    double changed_at;  /* an older listing says nothing about this run */
    double missing_at;  /* when Slurm was first seen not to be running it; 0 if it is */
    slurm_status ended; /* the last word on how it ended */

    work_report shown;   /* its `started_at` is 0 until a worker of this run reports */
    int64_t stale_start; /* of a run that is over, whose report may still lie there */
} cluster_job;

cluster *cluster_open(const server_config *config, int stop, critd_error *error) {
    file_path spool;
    if (!folder_resolve(&spool, config->slurm_spool, error))
        return NULL;
    cluster *self = zeroed(sizeof *self);
    *self = (cluster){config, spool, .client = slurm_client_new(config, stop)};
    gathering_init(&self->gathering, self->client);
    return self;
}

void cluster_close(cluster *self) {
    slurm_client_free(self->client);
    free(self);
}

bool cluster_has_job(const cluster *self, const char *id) {
    return file_exists(spool_file(self->spool.text, id).text);
}

static bool prepare_folder(const char *folder, const work_order *order, critd_error *error) {
    if (file_exists(spool_file(folder, SPOOL_ORDER).text))
        return true;
    char *text = order_encode(order);
    payload problem = *order->problem;
    bool prepared = folder_make(spool_file(folder, SPOOL_CHECKPOINT).text, error) &&
                    payload_save(&problem, spool_file(folder, SPOOL_PROBLEM).text, error) &&
                    spool_write(folder, SPOOL_ORDER, text, error);
    free(text);
    return prepared;
}

static void show_reason(cluster_job *job, const char *reason) {
    size_t room = sizeof job->shown.progress.reason;
    snprintf(job->shown.progress.reason, room, "%.*s", (int)room - 1, reason);
}

static void read_report(cluster_job *job) {
    work_report report;
    char *text = spool_read(job->folder.text, SPOOL_REPORT);
    if (text != NULL && report_decode(&report, text) && report.started_at != job->stale_start) {
        if (report.started_at != job->shown.started_at)
            job->changed_at = clock_seconds();
        else
            memcpy(report.progress.reason, job->shown.progress.reason,
                   sizeof report.progress.reason);
        if (job->stage == STAGE_UNSURE)
            job->stage = STAGE_WITH_SLURM;
        prime_tasks_observe(&job->helpers, &report.progress);
        report.progress.tasks = 1 + job->helpers.running;
        job->shown = report;
    }
    free(text);
}

static void show_waiting_again(cluster_job *job) {
    if (job->shown.started_at != 0)
        job->stale_start = job->shown.started_at;
    job->shown = (work_report){progress_in_phase("queued"), 0};
}

/* False if there is no such file. If it cannot be copied now, the outcome becomes WORK_POSTPONED.
 */
static bool fetch(work_outcome *outcome, const cluster_job *job, const char *name, payload *out,
                  critd_error *error) {
    payload result = {0};
    critd_error absent;
    if (!payload_open(&result, spool_file(job->folder.text, name).text, &absent))
        return false;
    if (!payload_append_all(out, &result, error))
        *outcome = WORK_POSTPONED;
    payload_clear(&result);
    return true;
}

static bool collect_outcome(work_outcome *outcome, cluster_job *job, payload *out,
                            critd_error *error) {
    *outcome = WORK_DONE;
    if (fetch(outcome, job, SPOOL_RESULT, out, error))
        return true;
    char *failure = spool_read(job->folder.text, SPOOL_FAILURE);
    if (failure == NULL)
        return false;
    failure_decode(error, failure);
    free(failure);
    *outcome = WORK_FAILED;
    return true;
}

/* False if Slurm refuses the job. */
static bool submit(cluster_job *job, critd_error *error) {
    applicant *mine = &job->application;
    if (!gathering_submit(&job->cluster->gathering, mine))
        return true;
    job->task = gathering_task_of(job->id, job->folder.text);
    job->changed_at = clock_seconds();
    job->stage = mine->answer == SLURM_ACCEPTED ? STAGE_WITH_SLURM : STAGE_UNSURE;
    if (mine->answer == SLURM_ACCEPTED) {
        job->backoff = (slurm_backoff){0};
        show_reason(job, "");
        return true;
    }
    slurm_back_off(job->cluster->client, &job->backoff);
    show_reason(job, mine->error.detail);
    *error = mine->error;
    return mine->answer != SLURM_REFUSED;
}

/* Slurm forgets an ended job after some minutes. If it had started, and left no word in its log, it
 * was most likely taken away. */
static bool was_evicted(const cluster_job *job, const char *log) {
    if (job->ended.state[0] == '\0')
        return job->shown.started_at != 0 && log[0] == '\0';
    return slurm_was_evicted(&job->ended) ||
           (slurm_state_is(&job->ended, "FAILED") &&
            file_exists(spool_file(job->folder.text, SPOOL_TERMINATED).text));
}

static bool explain_loss(const cluster_job *job, const char *log, critd_error *error) {
    if (slurm_state_is(&job->ended, "OUT_OF_MEMORY"))
        return error_set(error, "memory_limit", "Slurm ended the job at its memory limit.");
    if (slurm_state_is(&job->ended, "TIMEOUT"))
        return error_set(error, "time_limit", "Slurm ended the job at its time limit.");
    return error_set(error, "crashed", "The job left Slurm without a result (%s). %.*s",
                     job->ended.state[0] != '\0' ? job->ended.state : "state unknown",
                     (int)strcspn(log, "\n"), log);
}

static void start_over(cluster_job *job) {
    log_line("slurm id=%s evicted=%s", job->id, log_quote(job->ended.state).text);
    unlink(spool_file(job->folder.text, SPOOL_TERMINATED).text);
    unlink(spool_file(job->folder.text, SPOOL_REPORT).text);
    show_waiting_again(job);
    job->stage = STAGE_SUBMITTING;
    job->missing_at = 0;
    job->ended = (slurm_status){0};
}

/* False once the job is lost by its own fault. */
static bool note_absence(cluster_job *job, const slurm_status *status, critd_error *error) {
    if (status->state[0] != '\0' && !slurm_state_is(status, "COMPLETING"))
        job->ended = *status;
    if (job->missing_at == 0)
        job->missing_at = status->asked_at;
    if (!slurm_was_evicted(status) &&
        status->asked_at - job->missing_at < GRACE_POLLS * job->cluster->config->slurm_poll)
        return true;
    char *text = spool_read(job->folder.text, SPOOL_LOG);
    const char *log = text != NULL ? text : "";
    bool goes_on = was_evicted(job, log) || explain_loss(job, log, error);
    free(text);
    if (goes_on)
        start_over(job);
    return goes_on;
}

static void note_presence(cluster_job *job, const slurm_status *status) {
    job->stage = STAGE_WITH_SLURM;
    job->missing_at = 0;
    job->ended = (slurm_status){0};
    if (slurm_state_is(status, "PENDING"))
        show_waiting_again(job);
    if (slurm_state_is(status, "SUSPENDED"))
        show_reason(job, "Suspended");
    else
        show_reason(job, job->shown.started_at == 0 && strcmp(status->reason, "None") != 0
                             ? status->reason
                             : "");
}

/* False once the job is lost or refused. */
static bool consult_slurm(cluster_job *job, critd_error *error) {
    if (job->stage == STAGE_SUBMITTING)
        return submit(job, error);
    slurm_status status = slurm_status_of(job->cluster->client, &job->task);
    if (!status.known || status.asked_at < job->changed_at)
        return true;
    if (status.active)
        note_presence(job, &status);
    else if (job->stage == STAGE_WITH_SLURM)
        return note_absence(job, &status, error);
    else if (clock_seconds() >= job->backoff.until)
        job->stage = STAGE_SUBMITTING;
    return true;
}

static work_outcome follow(cluster_job *job, payload *out, critd_error *error) {
    int pause = (int)(1000 * fmin(1, job->cluster->config->slurm_poll / 2));
    for (;;) {
        work_outcome outcome;
        read_report(job);
        job->observer->report(job->observer->context, &job->shown);
        if (collect_outcome(&outcome, job, out, error))
            return outcome;
        if (!consult_slurm(job, error))
            return WORK_FAILED;
        prime_tasks_tend(&job->helpers);
        if (poll(&(struct pollfd){.fd = job->observer->interrupt, .events = POLLIN}, 1, pause) > 0)
            return WORK_INTERRUPTED;
    }
}

work_outcome cluster_run(cluster *self, const job_record *record, payload *out,
                         const work_order *order, const work_observer *observer,
                         critd_error *error) {
    const char *id = record->id.text;
    cluster_job job = {.cluster = self,
                       .id = id,
                       .folder = spool_file(self->spool.text, id),
                       .observer = observer,
                       .stage = cluster_has_job(self, id) ? STAGE_UNSURE : STAGE_SUBMITTING,
                       .changed_at = clock_seconds(),
                       .shown.progress = progress_in_phase("queued")};
    job.task = gathering_task_of(id, job.folder.text);
    job.application = (applicant){.job = record, .folder = job.folder.text};
    job.helpers = (prime_tasks){self->client, self->config, record, .folder = job.folder.text};
    if (!prepare_folder(job.folder.text, order, error))
        return WORK_POSTPONED;
    work_outcome outcome = follow(&job, out, error);
    gathering_withdraw(&self->gathering, &job.application);
    if (outcome == WORK_FAILED && failure_is_limit(error))
        fetch(&outcome, &job, SPOOL_PROVISIONAL, out, error);
    /* The next try keeps only the checkpoints. */
    if (outcome == WORK_FAILED && strcmp(error->code, "crashed") == 0) {
        unlink(spool_file(job.folder.text, SPOOL_REPORT).text);
        unlink(spool_file(job.folder.text, SPOOL_FAILURE).text);
    }
    return outcome;
}

void cluster_forget(cluster *self, const char *id) {
    file_path folder = spool_file(self->spool.text, id);
    if (!file_exists(folder.text))
        return;
    unlink(spool_file(folder.text, SPOOL_ORDER).text);
    slurm_task task = gathering_task_of(id, folder.text);
    /* With further tasks, the result may be the work of one of them. */
    if (prime_tasks_cancel(self->client, id, folder.text) ||
        (!file_exists(spool_file(folder.text, SPOOL_RESULT).text) &&
         !file_exists(spool_file(folder.text, SPOOL_FAILURE).text)))
        slurm_cancel(self->client, &task);
    /* A worker that has yet to stop cannot add files under the new name. */
    file_path doomed = path_format("%s" ENDED_SUFFIX, folder.text);
    tree_remove(rename(folder.text, doomed.text) == 0 ? doomed.text : folder.text);
}

typedef struct {
    cluster *cluster;
    bool (*wanted)(void *context, const char *id);
    void *context;
} sweep;

static bool keep_or_forget(void *context, const char *name) {
    sweep *plan = context;
    if (strspn(name, "0123456789abcdef") != JOB_ID_DIGITS)
        return true;
    if (name[JOB_ID_DIGITS] == '\0' && !plan->wanted(plan->context, name))
        cluster_forget(plan->cluster, name);
    return strcmp(name + JOB_ID_DIGITS, ENDED_SUFFIX) != 0;
}

void cluster_sweep(cluster *self, bool (*wanted)(void *context, const char *id), void *context) {
    folder_sweep(self->spool.text, keep_or_forget, &(sweep){self, wanted, context});
}
