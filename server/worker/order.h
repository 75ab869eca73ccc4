/* What the daemon asks of a worker, and what it hears back. The JSON forms also lie in the Slurm
 * spool while the daemon is upgraded, so keys may be added but never changed. */
#ifndef CRITD_SERVER_WORKER_ORDER_H
#define CRITD_SERVER_WORKER_ORDER_H

#include <jansson.h>

#include "api/http/backend.h"

typedef struct {
    const char *task; /* a row of tasks.c */
    const payload *problem;
    const char *format;    /* of an export */
    const payload *result; /* to export, or NULL */
    int threads;           /* to solve with, or to estimate for if the problem names none */
    int max_threads;       /* to estimate for */
    int idle_threads;      /* that a job could borrow now, to predict for */
    double time_limit, memory_limit;
    const char *checkpoint; /* a folder, or NULL */
    int array_task;         /* on the cluster, which of the job's tasks this is */
    int64_t started_at;     /* when this run began, for its reports */
    double disk_wait;       /* how long output waits for a full disk */
} work_order;

typedef struct {
    job_progress progress;
    int64_t started_at; /* 0 while the job waits in Slurm's queue */
} work_report;

typedef struct {
    int interrupt; /* a descriptor that becomes readable when the work should stop */
    void (*report)(void *context, const work_report *report); /* may be NULL */
    int (*loan)(void *context); /* may be NULL: the threads that a local worker may borrow now */
    bool (*is_wanted)(void *context); /* may be NULL; asked a few times a second */
    void *context;
} work_observer;

typedef enum {
    WORK_DONE,
    /* With an error, whose code is "crashed" if the worker died. At a limit the output holds the
     * provisional result, if the job has one. */
    WORK_FAILED,
    WORK_INTERRUPTED,
    WORK_POSTPONED, /* with an error that is no fault of the job: it never began */
} work_outcome;

/* Whether it is "time_limit" or "memory_limit". */
bool failure_is_limit(const critd_error *failure);

/* A phase, with all else unknown. */
job_progress progress_in_phase(const char *phase);

/* The encoders return text for the caller to free. */
char *order_encode(const work_order *order);
char *report_encode(const work_report *report);
char *failure_encode(const critd_error *error);

/* Leaves the payloads alone. The order's strings live in the returned value, which is NULL if the
 * text is not an order. */
json_t *order_decode(work_order *order, const char *text);
bool report_decode(work_report *report, const char *text);
/* Unreadable text gives "crashed". */
void failure_decode(critd_error *error, const char *text);

#endif
