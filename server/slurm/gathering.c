#include "server/slurm/gathering.h"

#include <math.h>
#include <unistd.h>

#include "db/memory.h"
#include "db/secret.h"
#include "server/slurm/spool.h"
#include "solver/base/clock.h"

/* The program and the folders arrive as arguments, so nothing is ever quoted for the shell. The
 * script opens the log, since Slurm would read a % in its path as a pattern. */
#define SCRIPT_ALONE "#!/bin/sh\nexec \"$1\" node-worker \"$2\" >\"$2/" SPOOL_LOG "\" 2>&1\n"
#define SCRIPT_OF_ARRAY                                                                            \
    "#!/bin/sh\nprogram=$1\nshift $((SLURM_ARRAY_TASK_ID + 1))\n"                                  \
    "exec \"$program\" node-worker \"$1\" >\"$1/" SPOOL_LOG "\" 2>&1\n"

/* Sparse jobs arrive one by one, each after its trial of a second. */
#define QUIET_SECONDS 1.5

enum {
    LONGEST_WAIT_SECONDS = 15,
    ARRAY_MAX = 500,
    /* Every task of an array gets the greatest limits among them. */
    LIKE_LIMITS_FACTOR = 2,
    NAME_DIGITS = 16,
};

typedef struct {
    applicant *members[ARRAY_MAX];
    int count;
} group;

void gathering_init(gathering *self, slurm_client *client) {
    self->client = client;
    pthread_mutex_init(&self->lock, NULL);
    TAILQ_INIT(&self->waiting);
}

static slurm_task task_alone(const char *id) {
    slurm_task task = {.index = NOT_IN_ARRAY};
    snprintf(task.name, sizeof task.name, "critd-%s", id);
    return task;
}

slurm_task gathering_task_of(const char *id, const char *folder) {
    slurm_task task = task_alone(id);
    char *text = spool_read(folder, SPOOL_TASK);
    char *name = NULL;
    if (text != NULL) {
        task.index = (int)strtol(text, &name, 10);
        snprintf(task.name, sizeof task.name, "%s", name + strspn(name, " "));
    }
    free(text);
    return task;
}

static void submit_alone(slurm_client *client, applicant *mine) {
    const job_plan *plan = &mine->job->plan;
    slurm_task task = task_alone(mine->job->id.text);
    file_path script = spool_file(mine->folder, SPOOL_SCRIPT);
    slurm_request request = {.name = task.name,
                             .threads = plan->threads,
                             .time_limit = plan->time_limit,
                             .memory_limit = plan->memory_limit,
                             .script = script.text,
                             .folders = &mine->folder,
                             .folder_count = 1};
    unlink(spool_file(mine->folder, SPOOL_TASK).text);
    mine->answer = spool_write(mine->folder, SPOOL_SCRIPT, SCRIPT_ALONE, &mine->error)
                       ? slurm_submit(client, &request, &mine->error)
                       : SLURM_DEFERRED;
}

static slurm_answer submit_array(slurm_client *client, const group *array, critd_error *error) {
    char digits[NAME_DIGITS + 1], name[64], indices[32];
    random_digits(digits, NAME_DIGITS);
    snprintf(name, sizeof name, "critd-batch-%s", digits);
    snprintf(indices, sizeof indices, "0-%d", array->count - 1);
    const applicant *first = array->members[0];
    const char *folders[ARRAY_MAX];
    file_path script = spool_file(first->folder, SPOOL_SCRIPT);
    slurm_request request = {.name = name,
                             .indices = indices,
                             .threads = first->job->plan.threads,
                             .script = script.text,
                             .folders = folders,
                             .folder_count = array->count};
    for (int i = 0; i < array->count; i++) {
        const applicant *member = array->members[i];
        folders[i] = member->folder;
        request.time_limit = fmax(request.time_limit, member->job->plan.time_limit);
        request.memory_limit = fmax(request.memory_limit, member->job->plan.memory_limit);
        if (!spool_write(member->folder, SPOOL_TASK, path_format("%d %s", i, name).text, error))
            return SLURM_DEFERRED;
    }
    return spool_write(first->folder, SPOOL_SCRIPT, SCRIPT_OF_ARRAY, error)
               ? slurm_submit(client, &request, error)
               : SLURM_DEFERRED;
}

static bool is_like(double a, double b) {
    return a <= LIKE_LIMITS_FACTOR * b && b <= LIKE_LIMITS_FACTOR * a;
}

static bool can_share_array(const job_record *a, const job_record *b) {
    return strcmp(a->batch.text, b->batch.text) == 0 && a->plan.threads == b->plan.threads &&
           is_like(a->plan.memory_limit, b->plan.memory_limit) &&
           is_like(a->plan.time_limit, b->plan.time_limit);
}

/* False while more may come. */
static bool gather(const gathering *self, group *array, const applicant *mine) {
    array->count = 0;
    for (applicant *at = TAILQ_FIRST(&self->waiting); at != NULL && array->count < ARRAY_MAX;
         at = TAILQ_NEXT(at, others))
        if (can_share_array(at->job, mine->job))
            array->members[array->count++] = at;
    double now = clock_seconds();
    return array->count > 0 &&
           (now - array->members[array->count - 1]->joined_at >= QUIET_SECONDS ||
            now - array->members[0]->joined_at >= LONGEST_WAIT_SECONDS);
}

/* If an array is refused, each job asks again by itself, so that only those at fault fail. */
static void submit_group(gathering *self, const group *array) {
    critd_error error = {0};
    slurm_answer answer =
        array->count > 1 ? submit_array(self->client, array, &error) : SLURM_REFUSED;
    for (int i = 0; i < array->count; i++) {
        applicant *member = array->members[i];
        TAILQ_REMOVE(&self->waiting, member, others);
        member->is_waiting = false;
        member->goes_alone = answer == SLURM_REFUSED;
        member->is_answered = !member->goes_alone;
        member->answer = answer;
        member->error = error;
    }
}

bool gathering_submit(gathering *self, applicant *mine) {
    if (mine->job->batch.text[0] != '\0') {
        pthread_mutex_lock(&self->lock);
        if (!mine->is_waiting && !mine->is_answered && !mine->goes_alone) {
            mine->is_waiting = true;
            mine->joined_at = clock_seconds();
            TAILQ_INSERT_TAIL(&self->waiting, mine, others);
        }
        group array;
        if (mine->is_waiting && gather(self, &array, mine))
            submit_group(self, &array);
        bool is_answered = mine->is_answered, goes_alone = mine->goes_alone;
        mine->is_answered = false;
        pthread_mutex_unlock(&self->lock);
        if (!goes_alone)
            return is_answered;
    }
    submit_alone(self->client, mine);
    return true;
}

void gathering_withdraw(gathering *self, applicant *mine) {
    pthread_mutex_lock(&self->lock);
    if (mine->is_waiting)
        TAILQ_REMOVE(&self->waiting, mine, others);
    mine->is_waiting = false;
    pthread_mutex_unlock(&self->lock);
}
