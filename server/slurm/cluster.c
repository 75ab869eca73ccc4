#include "server/slurm/cluster.h"

#include <math.h>
#include <poll.h>
#include <unistd.h>

#include "db/memory.h"
#include "server/slurm/client.h"
#include "server/slurm/spool.h"
#include "solver/base/clock.h"

/* The program and the folder arrive as arguments, so nothing is ever quoted for the shell. The
 * script opens the log, since Slurm would read a % in its path as a pattern. */
#define SCRIPT "#!/bin/sh\nexec \"$@\" >\"$3/" SPOOL_LOG "\" 2>&1\n"

/* A shared file system may show a result some time after Slurm shows the job's end. */
enum { GRACE_POLLS = 4 };

struct cluster {
    const server_config *config;
    file_path spool;
    slurm_client *client;
};

typedef struct {
    cluster *cluster;
    const char *id;
    file_path folder;
    const work_order *order;
    const work_observer *observer;
    bool started;      /* a worker has reported */
    bool with_slurm;   /* we submitted it, or it started; an active job may be the last try */
    double changed_at; /* an older listing says nothing about this try */
    double missing_at; /* when Slurm was first seen not to be running it; 0 if it is */
    bool refused;      /* by sbatch, for the reason in `refusal` */
    critd_error refusal;
} cluster_job;

cluster *cluster_open(const server_config *config, int stop, critd_error *error) {
    file_path spool;
    if (!folder_resolve(&spool, config->slurm_spool, error))
        return NULL;
    cluster *self = zeroed(sizeof *self);
    *self = (cluster){config, spool, slurm_client_new(config, stop)};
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
                    spool_write(folder, SPOOL_SCRIPT, SCRIPT, error) &&
                    spool_write(folder, SPOOL_ORDER, text, error);
    free(text);
    return prepared;
}

static void relay_report(cluster_job *job) {
    work_report report;
    char *text = spool_read(job->folder.text, SPOOL_REPORT);
    if (text != NULL && report_decode(&report, text)) {
        job->started = job->with_slurm = true;
        job->observer->report(job->observer->context, &report);
    }
    free(text);
}

static bool collect_outcome(work_outcome *outcome, cluster_job *job, payload *out,
                            critd_error *error) {
    payload result = {0};
    if (payload_open(&result, spool_file(job->folder.text, SPOOL_RESULT).text, error)) {
        *outcome = payload_append_all(out, &result, error) ? WORK_DONE : WORK_POSTPONED;
        payload_clear(&result);
        return true;
    }
    char *failure = spool_read(job->folder.text, SPOOL_FAILURE);
    if (failure == NULL)
        return false;
    failure_decode(error, failure);
    free(failure);
    *outcome = WORK_FAILED;
    return true;
}

static bool explain_loss(const cluster_job *job, const char *state, critd_error *error) {
    if (strcmp(state, "OUT_OF_MEMORY") == 0)
        return error_set(error, "memory_limit", "Slurm ended the job at its memory limit.");
    if (strcmp(state, "TIMEOUT") == 0)
        return error_set(error, "time_limit", "Slurm ended the job at its time limit.");
    char *log = spool_read(job->folder.text, SPOOL_LOG);
    error_set(error, "crashed", "The job left Slurm without a result (%s). %.*s",
              state[0] != '\0' ? state : "state unknown", log != NULL ? (int)strcspn(log, "\n") : 0,
              log != NULL ? log : "");
    free(log);
    return false;
}

static void report_pending(const cluster_job *job, const slurm_status *status) {
    work_report report = {progress_in_phase("queued"), 0};
    if (strcmp(status->reason, "None") != 0)
        memcpy(report.progress.reason, status->reason, sizeof status->reason);
    job->observer->report(job->observer->context, &report);
}

/* A failed sbatch may have submitted the job all the same, or have met a controller that was down.
 * It counts as a refusal only if the very next listing works and lacks the job. */
static void submit(cluster_job *job) {
    job->with_slurm =
        slurm_submit(job->cluster->client, job->id, job->folder.text, job->order, &job->refusal);
    job->refused = !job->with_slurm;
    job->changed_at = clock_seconds();
}

/* False once the job is lost or refused. */
static bool consult_slurm(cluster_job *job, critd_error *error) {
    slurm_status status = slurm_status_of(job->cluster->client, job->id);
    if (status.asked_at < job->changed_at)
        return true;
    if (!status.known || status.active) {
        job->refused = false;
        job->missing_at = 0;
        if (status.active && !job->started)
            report_pending(job, &status);
    } else if (job->refused) {
        *error = job->refusal;
        return false;
    } else if (!job->with_slurm) {
        submit(job);
    } else if (job->missing_at == 0) {
        job->missing_at = status.asked_at;
    } else if (status.asked_at - job->missing_at >=
               GRACE_POLLS * job->cluster->config->slurm_poll) {
        return explain_loss(job, status.state, error);
    }
    return true;
}

static work_outcome follow(cluster_job *job, payload *out, critd_error *error) {
    int pause = (int)(1000 * fmin(1, job->cluster->config->slurm_poll / 2));
    for (;;) {
        work_outcome outcome;
        relay_report(job);
        if (collect_outcome(&outcome, job, out, error))
            return outcome;
        if (!consult_slurm(job, error))
            return WORK_FAILED;
        if (poll(&(struct pollfd){.fd = job->observer->interrupt, .events = POLLIN}, 1, pause) > 0)
            return WORK_INTERRUPTED;
    }
}

work_outcome cluster_run(cluster *self, const char *id, payload *out, const work_order *order,
                         const work_observer *observer, critd_error *error) {
    cluster_job job = {.cluster = self,
                       .id = id,
                       .folder = spool_file(self->spool.text, id),
                       .order = order,
                       .observer = observer,
                       .changed_at = clock_seconds()};
    bool is_new = !cluster_has_job(self, id);
    if (!prepare_folder(job.folder.text, order, error))
        return WORK_POSTPONED;
    if (is_new)
        submit(&job);
    work_outcome outcome = follow(&job, out, error);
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
    if (!file_exists(spool_file(folder.text, SPOOL_RESULT).text) &&
        !file_exists(spool_file(folder.text, SPOOL_FAILURE).text))
        slurm_cancel(self->client, id);
    tree_remove(folder.text);
}

typedef struct {
    cluster *cluster;
    bool (*wanted)(void *context, const char *id);
    void *context;
} sweep;

static bool keep_or_forget(void *context, const char *name) {
    sweep *plan = context;
    bool is_job =
        strlen(name) == JOB_ID_DIGITS && strspn(name, "0123456789abcdef") == JOB_ID_DIGITS;
    if (is_job && !plan->wanted(plan->context, name))
        cluster_forget(plan->cluster, name);
    return true;
}

void cluster_sweep(cluster *self, bool (*wanted)(void *context, const char *id), void *context) {
    folder_sweep(self->spool.text, keep_or_forget, &(sweep){self, wanted, context});
}
