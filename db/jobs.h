/* Stored jobs: what they are, and how to read them. job_changes.h writes them. */
#ifndef CRITD_DB_JOBS_H
#define CRITD_DB_JOBS_H

#include "db/database.h"
#include "db/tokens.h"

enum { JOB_ID_DIGITS = 32, SEARCH_BYTES_MAX = 256 };

typedef struct {
    char text[JOB_ID_DIGITS + 1];
} job_id;

typedef enum {
    JOB_QUEUED,
    JOB_RUNNING,
    JOB_SUCCEEDED,
    JOB_FAILED,
    JOB_CANCELLED,
    JOB_STATE_COUNT
} job_state;

/* A dense problem's real cost is within this factor of its estimate. */
enum { ESTIMATE_MARGIN = 3 };

/* What a job was granted when it was accepted. */
typedef struct {
    int threads;
    double time_limit;        /* seconds */
    double memory_limit;      /* MiB */
    double estimated_seconds; /* the generic cost; negative if there is none */
    bool dense;               /* so the estimate is likely to hold */
    bool on_cluster;
} job_plan;

typedef struct {
    int64_t number; /* grows with each job, and is never used again */
    job_id id;
    char owner[USER_NAME_MAX + 1];
    job_state state;
    char *label;                              /* or NULL */
    int64_t created_at, started_at, ended_at; /* 0 until they happen */
    job_plan plan;
    int crashes;
    char *error;          /* the error object's text, or NULL */
    int64_t result_bytes; /* 0 without a result */
    bool shared;
    char *statement, *outcome; /* the problem and the result in a line; NULL or empty if unknown */
    job_id batch;              /* empty if the job came alone */
} job_record;

typedef struct {
    const char *owner, *state, *label, *batch; /* each may be NULL, for any */
    const char *search; /* or NULL: words that must all occur in the job's texts, in either case */
    int64_t before;     /* only lower numbers */
    int64_t limit;
} job_filter;

const char *job_state_name(job_state state);
/* JOB_STATE_COUNT for an unknown name. */
job_state job_state_named(const char *name);
const char *job_executor_name(bool on_cluster);

static inline bool job_has_ended(const job_record *job) {
    return job->state >= JOB_SUCCEEDED;
}

/* Sets "not_found" and returns false. */
bool job_not_found(critd_error *error);
bool error_is_not_found(const critd_error *error);

/* These replace `job`, which is zeroed or holds a record. They leave it as it was on failure. */
bool job_read(database *db, job_record *job, int64_t number, critd_error *error);
bool job_find(database *db, job_record *job, const char *id, critd_error *error);
void job_record_clear(job_record *job);

/* Write up to `limit` job numbers, and return how many, or -1 on failure. The first gives the
 * newest first, and the second those that ended earliest. */
int jobs_list(database *db, int64_t *numbers, const job_filter *filter, critd_error *error);
int jobs_ended_before(database *db, int64_t *numbers, int64_t time, int64_t limit,
                      critd_error *error);
/* The greatest number below `before` of a job with no statement; 0 if none, and on failure. */
int64_t job_undescribed_before(database *db, int64_t before, critd_error *error);
/* Oldest first. `visit` must not use the database. */
bool jobs_each_unfinished(database *db, void (*visit)(void *context, const job_record *),
                          void *context, critd_error *error);

#endif
