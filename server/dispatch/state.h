/* What the files of the dispatcher share. Invariants:
 * - The database is the truth. The queue holds the jobs that have not ended there, and is rebuilt
 *   from it, so the daemon may be killed at any moment.
 * - Each active job in the queue has an attempt, whose thread alone deactivates it.
 * - `lock` is never held during I/O. */
#ifndef CRITD_SERVER_DISPATCH_STATE_H
#define CRITD_SERVER_DISPATCH_STATE_H

#include <pthread.h>
#include <stdatomic.h>
#include <sys/queue.h>

#include "api/http/watch.h"
#include "db/job_changes.h"
#include "server/dispatch/queue.h"
#include "server/dispatch/turns.h"
#include "server/slurm/cluster.h"
#include "server/worker/pool.h"

/* One try at running a job, on its own thread. */
typedef struct attempt {
    backend *dispatcher;
    job_place place;
    int64_t number;
    int interrupt;         /* an eventfd */
    atomic_bool displaced; /* set before it is interrupted for another user's job */

    /* Under the dispatcher's lock. */
    queued_job *entry; /* NULL once the job has left the queue */
    job_progress progress;
    LIST_ENTRY(attempt) others;

    /* For its thread alone. */
    job_record job;
    int64_t started_at;
    double reported; /* on the steady clock, when the worker last did */
    bool borrowed;
} attempt;

typedef enum {
    LINE_SUBMISSIONS,
    LINE_PREVIEWS,
    LINE_LARGE_BODIES,
    LINE_EXPORTS,
    SIDE_LINE_COUNT
} side_line;

struct backend {
    const server_config *config;
    database *db;
    watch_list *watches;
    worker_pool *workers;
    cluster *cluster; /* NULL without Slurm */
    int stop;         /* an eventfd, readable once the daemon is stopping */
    turn_line side_lines[SIDE_LINE_COUNT];
    pthread_t backfill;
    bool is_backfilling; /* the thread is yet to be joined */

    pthread_mutex_t lock; /* for all below */
    job_queue *queue;
    bool running;
    int stalled; /* attempts that cannot record their outcome; meanwhile no job starts */
    LIST_HEAD(, attempt) attempts;
    pthread_cond_t attempt_ended;
    long ended[JOB_STATE_COUNT], crashes;
};

/* attempt.c; the first two need the lock. */
bool attempt_launch(backend *self, queued_job *entry);
void launch_waiting_jobs(backend *self);
/* Ends the job in the database, and tells the log, the metrics and those who wait. */
bool record_ending(backend *self, const job_record *job, const job_ending *ending, const char *code,
                   critd_error *error);
file_path work_folder(const backend *self, const char *id);
/* Removes what a job that has ended left in the work folder and on the cluster. */
void discard_work(backend *self, const job_record *job);
void log_job(const job_record *job, const char *state, const char *code);

/* backfill.c */
void *backfill_main(void *dispatcher);

/* intake.c */
job_receipts *intake_submit(backend *self, const job_request *request, critd_error *error);

/* side_task.c */
void side_tasks_init(backend *self);
bool side_task_run(backend *self, payload *out, const side_task *task, critd_error *error);

/* status.c */
job_progress status_progress(backend *self, const job_record *job);
backend_load status_load(backend *self);
json_t *status_describe(backend *self);

#endif
