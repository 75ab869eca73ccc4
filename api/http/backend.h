/* What the routes need from the part of the daemon that runs jobs. They read the database
 * themselves, but only the backend changes a job's state. Every function is thread-safe. */
#ifndef CRITD_API_HTTP_BACKEND_H
#define CRITD_API_HTTP_BACKEND_H

#include <jansson.h>

#include "db/jobs.h"

/* Negative numbers and empty text mean unknown. */
typedef struct {
    char phase[32];
    long queue_position;
    long degree, predicted_degree, primes;
    long threads;          /* in use, with those on loan */
    long tasks;            /* that run for the job on the cluster */
    double seconds_gained; /* on the estimate, thanks to loans */
    double fraction;
    bool has_bounds;
    double lower, upper; /* on the optimum; perhaps infinite */
    char reason[96];
} job_progress;

/* Who waits for an answer. Work for them is shared by `user`, and stops if they hang up. */
typedef struct {
    const char *user; /* empty for the holder of a link */
    int socket;       /* -1 if the daemon itself asks */
} requester;

typedef struct {
    requester owner;
    const char *idempotency_key; /* or NULL */
    payload *problem;            /* or a batch */
    /* These replace the problem's own, unless they are NULL or 0. */
    const char *label;
    int threads;
    double time_limit, memory_limit;
} job_request;

typedef struct {
    int64_t number;
    bool replayed;
    critd_error *refusal; /* in a batch, why this problem became no job; else NULL */
} job_receipt;

/* For the caller to free, with each refusal. */
typedef struct {
    bool is_batch;
    int count;
    job_receipt items[];
} job_receipts;

/* Something that is made from a problem without solving it. */
typedef struct {
    const char *name; /* "predict", "parse", "utf8", "export" or "report" */
    const payload *problem;
    const char *format;    /* of an export or a report */
    const payload *result; /* to export; NULL for the unsolved ideal */
    requester client;
} side_task;

typedef struct {
    long queued, running;
    long workers, workers_busy;
    long threads, threads_used;
    double memory, memory_used;  /* MiB */
    long ended[JOB_STATE_COUNT]; /* since the daemon started, like `crashes` */
    long crashes;
} backend_load;

typedef struct backend backend;

typedef struct {
    backend *self;
    /* Returns NULL if the body as a whole is refused. */
    job_receipts *(*submit)(backend *, const job_request *, critd_error *);
    bool (*cancel)(backend *, const job_record *, critd_error *);
    bool (*remove)(backend *, const job_record *, critd_error *);
    job_progress (*progress)(backend *, const job_record *);
    /* `out` is an empty scratch payload. */
    bool (*run_side_task)(backend *, payload *out, const side_task *, critd_error *);
    backend_load (*load)(backend *);
    /* A new object: the fields of GET /v1/server other than the caller's. */
    json_t *(*describe)(backend *);
} http_backend;

#endif
