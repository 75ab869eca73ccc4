/* What the dispatcher tells about itself. */
#include <string.h>

#include "api/base/version.h"
#include "api/http/job_json.h"
#include "api/input/submission.h"
#include "server/dispatch/state.h"
#include "server/worker/tasks.h"
#include "solver/linalg/kernel.h"

job_progress status_progress(backend *self, const job_record *job) {
    job_progress progress = progress_in_phase(job->state == JOB_QUEUED ? "queued" : "finishing");
    pthread_mutex_lock(&self->lock);
    const queued_job *entry = queue_find(self->queue, job->number);
    if (entry != NULL && entry->attempt != NULL && entry->place != PLACE_EXPRESS) {
        progress = entry->attempt->progress;
    } else if (entry != NULL) {
        progress = progress_in_phase("queued");
        progress.queue_position = queue_position(self->queue, entry);
    }
    pthread_mutex_unlock(&self->lock);
    return progress;
}

backend_load status_load(backend *self) {
    pthread_mutex_lock(&self->lock);
    resources local = queue_in_use(self->queue, PLACE_LOCAL);
    long running = local.jobs + queue_in_use(self->queue, PLACE_CLUSTER).jobs;
    backend_load load = {.queued = queue_length(self->queue) - running,
                         .running = running,
                         .workers = self->config->workers,
                         .workers_busy = local.jobs,
                         .threads = self->config->threads,
                         .threads_used = local.threads,
                         .memory = self->config->memory,
                         .memory_used = local.memory,
                         .crashes = self->crashes};
    memcpy(load.ended, self->ended, sizeof load.ended);
    pthread_mutex_unlock(&self->lock);
    return load;
}

json_t *status_describe(backend *self) {
    const server_config *config = self->config;
    backend_load load = status_load(self);
    json_t *limits =
        job_limits_json(config->max_job_threads, config->max_time_limit, config->max_memory_limit);
    json_object_update_new(limits, submission_limits());
    json_object_set_new(limits, "batch_problems", json_integer(BATCH_JOBS_MAX));
    json_t *workers = json_pack("{s:i, s:i, s:i, s:i, s:o, s:o}", "total", config->workers, "busy",
                                (int)load.workers_busy, "threads", config->threads, "threads_used",
                                (int)load.threads_used, "memory", json_quantity(load.memory),
                                "memory_used", json_quantity(load.memory_used));
    json_t *queue =
        json_pack("{s:i, s:i, s:i, s:i}", "queued", (int)load.queued, "running", (int)load.running,
                  "capacity", config->max_queue, "user_capacity", config->user_queue);
    return json_pack("{s:s, s:s, s:s, s:o, s:o, s:o, s:o, s:o?}", "version", CRITD_VERSION,
                     "kernel", kernel_in_use()->name, "executor", config->executor, "workers",
                     workers, "queue", queue, "defaults",
                     job_limits_json(config->job_threads, config->time_limit, config->memory_limit),
                     "limits", limits, "retention_days",
                     config->retention_days > 0 ? json_quantity(config->retention_days) : NULL);
}
