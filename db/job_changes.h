/* Changes to stored jobs. Each is on disk when it returns true. A job that has ended never changes
 * again but for its description, which is what makes it end exactly once. */
#ifndef CRITD_DB_JOB_CHANGES_H
#define CRITD_DB_JOB_CHANGES_H

#include "db/jobs.h"

typedef struct {
    /* NULL if the client gave none. In a batch a line's end, which no header holds, and the index
     * follow the client's key. */
    const char *key;
    digest problem; /* of the whole body */
} idempotency;

typedef struct {
    payload *problem, *prediction;
    const idempotency *once;
} job_contents;

typedef struct {
    job_state state;
    int64_t started_at;  /* 0 leaves it as it is */
    const char *error;   /* the error object's text, for JOB_FAILED */
    payload *result;     /* for JOB_SUCCEEDED */
    const char *outcome; /* the same */
} job_ending;

/* Sets `number` to that of the owner's job with this key, or to 0. Fails with
 * "idempotency_mismatch" if that job, or the batch with this key, has another problem. */
bool job_find_by_key(database *db, int64_t *number, const char *owner, const idempotency *once,
                     critd_error *error);

/* Stores a queued job from the owner, label, statement, batch and plan in `job`, and fills in the
 * rest. Its number is 0, and nothing is stored, if a job with the same key got there first. */
bool job_insert(database *db, job_record *job, const job_contents *contents, critd_error *error);
/* Stores the state, start and crashes of a job that has not ended. */
bool job_update(database *db, const job_record *job, critd_error *error);
/* `ended` is false if the job had already ended or is gone. May be repeated after a failure. */
bool job_end(database *db, bool *ended, const job_record *job, const job_ending *ending,
             critd_error *error);
/* For a job from before these were stored. An outcome that it has gained since then stays. */
bool job_describe(database *db, int64_t number, const char *statement, const char *outcome,
                  critd_error *error);
/* Also removes the jobs' documents and links. */
bool jobs_delete(database *db, const int64_t *numbers, int count, critd_error *error);
/* Puts back in the queue the jobs that were running when the daemon last stopped; with
 * `cluster_goes_on`, only the local ones. */
bool jobs_requeue_interrupted(database *db, bool cluster_goes_on, critd_error *error);

#endif
