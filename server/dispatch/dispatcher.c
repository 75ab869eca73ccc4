#include "server/dispatch/dispatcher.h"

#include <sys/eventfd.h>
#include <unistd.h>

#include "api/http/log.h"
#include "db/documents.h"
#include "db/memory.h"
#include "server/dispatch/state.h"
#include "solver/base/clock.h"

#define DAY_MILLISECONDS 86400e3

enum { EXPIRY_BATCH = 500, SPARE_WORKERS = 4 };

/* The job has ended in the database. If an attempt has it, that clears up after its worker is gone.
 */
static void withdraw(backend *self, const job_record *job) {
    pthread_mutex_lock(&self->lock);
    queued_job *entry = queue_find(self->queue, job->number);
    bool idle = entry != NULL && entry->attempt == NULL;
    if (idle)
        queue_remove(self->queue, entry);
    else if (entry != NULL)
        eventfd_write(entry->attempt->interrupt, 1);
    launch_waiting_jobs(self);
    pthread_mutex_unlock(&self->lock);
    if (idle)
        discard_work(self, job);
}

static bool cancel(backend *self, const job_record *job, critd_error *error) {
    if (job_has_ended(job))
        return true;
    if (!record_ending(self, job, &(job_ending){.state = JOB_CANCELLED}, NULL, error))
        return false;
    withdraw(self, job);
    return true;
}

static bool remove_job(backend *self, const job_record *job, critd_error *error) {
    if (!cancel(self, job, error) || !jobs_delete(self->db, &job->number, 1, error))
        return false;
    log_job(job, "deleted", NULL);
    return true;
}

http_backend dispatcher_backend(backend *self) {
    return (http_backend){self,          intake_submit, cancel,         remove_job, status_progress,
                          side_task_run, status_load,   status_describe};
}

static void requeue(void *context, const job_record *job) {
    backend *self = context;
    job_plan plan = job->plan;
    plan.on_cluster &= self->cluster != NULL;
    queued_job *entry = queue_add(self->queue, job->owner, job->number, &plan);
    if (plan.on_cluster && cluster_has_job(self->cluster, job->id.text)) {
        queue_start(self->queue, entry, PLACE_CLUSTER, clock_seconds());
        attempt_launch(self, entry);
    }
}

static bool may_be_unfinished(void *db, const char *id) {
    job_record job = {0};
    critd_error error;
    bool unfinished =
        job_find(db, &job, id, &error) ? !job_has_ended(&job) : !error_is_not_found(&error);
    job_record_clear(&job);
    return unfinished;
}

backend *dispatcher_open(const server_config *config, database *db, watch_list *watches,
                         critd_error *error) {
    backend *self = zeroed(sizeof *self);
    self->config = config;
    self->db = db;
    self->watches = watches;
    self->stop = eventfd(0, EFD_CLOEXEC);
    pthread_mutex_init(&self->lock, NULL);
    pthread_cond_init(&self->attempt_ended, NULL);
    side_tasks_init(self);
    self->queue =
        queue_new(&(queue_limits){.local = {config->workers, config->threads, config->memory},
                                  .user_jobs = config->user_workers,
                                  .job_threads = config->max_job_threads,
                                  .displace_after = config->displace_after,
                                  .cluster_jobs = config->slurm_jobs,
                                  .capacity = config->max_queue,
                                  .user_capacity = config->user_queue});
    self->workers = worker_pool_new(config->workers + SPARE_WORKERS);
    documents_sweep(db);
    folder_sweep(work_folder(self, "").text, may_be_unfinished, db);
    /* This can fail on a full disk. The jobs then show as running while they wait, and no more. */
    jobs_requeue_interrupted(db, config->use_slurm, error);
    if (config->use_slurm)
        self->cluster = cluster_open(config, self->stop, error);
    pthread_mutex_lock(&self->lock);
    bool ready = (!config->use_slurm || self->cluster != NULL) &&
                 jobs_each_unfinished(db, requeue, self, error);
    pthread_mutex_unlock(&self->lock);
    if (ready)
        return self;
    dispatcher_close(self);
    return NULL;
}

void dispatcher_start(backend *self) {
    pthread_mutex_lock(&self->lock);
    self->running = true;
    launch_waiting_jobs(self);
    pthread_mutex_unlock(&self->lock);
    self->is_backfilling = pthread_create(&self->backfill, NULL, backfill_main, self) == 0;
    if (self->cluster != NULL)
        cluster_sweep(self->cluster, may_be_unfinished, self->db);
}

static void delete_expired(backend *self) {
    int64_t numbers[EXPIRY_BATCH];
    critd_error error;
    int64_t oldest = timestamp_now() - (int64_t)(self->config->retention_days * DAY_MILLISECONDS);
    int count = jobs_ended_before(self->db, numbers, oldest, EXPIRY_BATCH, &error);
    if (count < 0 || (count > 0 && !jobs_delete(self->db, numbers, count, &error)))
        log_error("retention", &error);
    else if (count > 0)
        log_line("retention deleted=%d", count);
}

void dispatcher_tick(backend *self) {
    if (self->config->retention_days > 0)
        delete_expired(self);
    pthread_mutex_lock(&self->lock);
    launch_waiting_jobs(self);
    const queued_job *giving_way =
        self->stalled == 0 ? queue_next_displaced(self->queue, clock_seconds()) : NULL;
    if (giving_way != NULL) {
        giving_way->attempt->displaced = true;
        eventfd_write(giving_way->attempt->interrupt, 1);
    }
    pthread_mutex_unlock(&self->lock);
}

void dispatcher_stop(backend *self) {
    eventfd_write(self->stop, 1);
    pthread_mutex_lock(&self->lock);
    self->running = false;
    for (attempt *at = LIST_FIRST(&self->attempts); at != NULL; at = LIST_NEXT(at, others))
        eventfd_write(at->interrupt, 1);
    while (!LIST_EMPTY(&self->attempts))
        pthread_cond_wait(&self->attempt_ended, &self->lock);
    pthread_mutex_unlock(&self->lock);
}

void dispatcher_close(backend *self) {
    dispatcher_stop(self);
    if (self->is_backfilling)
        pthread_join(self->backfill, NULL);
    if (self->cluster != NULL)
        cluster_close(self->cluster);
    worker_pool_free(self->workers);
    queue_free(self->queue);
    close(self->stop);
    free(self);
}
