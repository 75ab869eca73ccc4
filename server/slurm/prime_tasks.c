#include "server/slurm/prime_tasks.h"

#include <math.h>

#include "db/memory.h"
#include "server/slurm/spool.h"
#include "solver/base/assertion.h"
#include "solver/base/clock.h"

#define SCRIPT                                                                                     \
    "#!/bin/sh\ntask=$SLURM_ARRAY_TASK_ID\n"                                                       \
    "exec \"$1\" node-worker \"$2\" \"$task\" >\"$2/" SPOOL_LOG ".$task\" 2>&1\n"

static slurm_task task_at(const char *id, int index) {
    slurm_task task = {.index = index};
    snprintf(task.name, sizeof task.name, "critd-%s-primes", id);
    return task;
}

/* One task for each slurm-min-seconds of work: by the estimate where that holds, or else by how
 * long one lift has lasted, since many short ones gain nothing. A batch fills the cluster by
 * itself. */
void prime_tasks_observe(prime_tasks *self, const job_progress *progress) {
    double now = clock_seconds();
    bool lifting = strcmp(progress->phase, "lift") == 0;
    if (!lifting || progress->primes < self->primes || self->lift_began == 0)
        self->lift_began = lifting ? now : 0;
    self->primes = progress->primes;
    if (!lifting || self->job->batch.text[0] != '\0')
        return;
    const job_plan *plan = &self->job->plan;
    double work = fmax(plan->dense ? plan->estimated_seconds : 0, now - self->lift_began);
    double tasks = ceil(work / fmax(1, self->config->slurm_min_seconds));
    self->wanted = (int)fmax(self->wanted, fmin(tasks, self->config->slurm_tasks));
    ASSERT(self->wanted <= SLURM_TASKS_MAX);
}

static void submit(prime_tasks *self, const char *indices) {
    const job_plan *plan = &self->job->plan;
    slurm_task array = task_at(self->job->id.text, NOT_IN_ARRAY);
    file_path script = spool_file(self->folder, SPOOL_PRIMES_SCRIPT);
    slurm_request request = {.name = array.name,
                             .indices = indices,
                             .gives_way = true,
                             .threads = plan->threads,
                             .time_limit = plan->time_limit,
                             .memory_limit = plan->memory_limit,
                             .script = script.text,
                             .folders = &self->folder,
                             .folder_count = 1};
    critd_error error;
    slurm_answer answer = spool_write(self->folder, SPOOL_PRIMES_SCRIPT, SCRIPT, &error)
                              ? slurm_submit(self->client, &request, &error)
                              : SLURM_DEFERRED;
    self->changed_at = clock_seconds();
    self->is_refused = answer == SLURM_REFUSED;
    if (answer == SLURM_DEFERRED)
        slurm_back_off(self->client, &self->backoff);
    else
        self->backoff = (slurm_backoff){0};
}

/* Lists the missing ones, each after a comma. False if Slurm's listing cannot tell. */
static bool survey(prime_tasks *self, FILE *missing) {
    int running = 0;
    for (int index = 1; index < self->wanted; index++) {
        slurm_task task = task_at(self->job->id.text, index);
        slurm_status status = slurm_status_of(self->client, &task);
        if (!status.known || status.asked_at < self->changed_at)
            return false;
        running += slurm_state_is(&status, "RUNNING");
        if (status.active || slurm_state_is(&status, "COMPLETING"))
            continue;
        self->is_retired[index] |= status.state[0] != '\0' && !slurm_was_evicted(&status);
        if (!self->is_retired[index])
            fprintf(missing, ",%d", index);
    }
    self->running = running;
    return true;
}

void prime_tasks_tend(prime_tasks *self) {
    char *indices = NULL;
    size_t size = 0;
    FILE *missing = allocated(open_memstream(&indices, &size));
    bool is_known = survey(self, missing);
    fclose(missing);
    if (is_known && size > 0 && !self->is_refused && clock_seconds() >= self->backoff.until)
        submit(self, indices + 1);
    free(indices);
}

bool prime_tasks_cancel(slurm_client *client, const char *id, const char *folder) {
    bool had_any = file_exists(spool_file(folder, SPOOL_PRIMES_SCRIPT).text);
    slurm_task array = task_at(id, NOT_IN_ARRAY);
    if (had_any)
        slurm_cancel(client, &array);
    return had_any;
}
