/* The unfinished jobs, and the choice of which starts next. It does no I/O and has no lock.
 *
 * There are three places to run: the local workers, the cluster, and one express worker. The last
 * gives a job that may be tiny a short trial, so that it need not wait behind long ones. In each
 * place the turn goes to the user with the fewest threads running there, then to the one who has
 * had the least time; a user's own jobs start in order. */
#ifndef CRITD_SERVER_DISPATCH_QUEUE_H
#define CRITD_SERVER_DISPATCH_QUEUE_H

#include "db/jobs.h"

typedef enum { PLACE_LOCAL, PLACE_CLUSTER, PLACE_EXPRESS, PLACE_COUNT } job_place;

typedef struct {
    int jobs, threads;
    double memory; /* MiB */
} resources;

typedef struct {
    resources local;
    int user_jobs;         /* of the local ones */
    int job_threads;       /* of a local job, with its loan */
    double displace_after; /* seconds; 0 for never */
    int cluster_jobs;
    int capacity, user_capacity; /* unfinished jobs */
} queue_limits;

typedef struct job_queue job_queue;
typedef struct queue_user queue_user;

/* Callers read these fields, and set only `attempt` and `refuses_loans`. */
typedef struct {
    int64_t number;
    job_plan plan;
    queue_user *user;
    bool had_trial, refuses_loans;
    bool active; /* then the next two hold */
    job_place place;
    double started;
    struct attempt *attempt;
} queued_job;

job_queue *queue_new(const queue_limits *limits);
void queue_free(job_queue *queue);

/* Holds room for a job while it is being stored. Each is followed by queue_unreserve. */
bool queue_reserve(job_queue *queue, const char *owner, critd_error *error);
void queue_unreserve(job_queue *queue, const char *owner);

queued_job *queue_add(job_queue *queue, const char *owner, int64_t number, const job_plan *plan);
/* NULL if the job is not here. */
queued_job *queue_find(const job_queue *queue, int64_t number);
/* The job must not be active. */
void queue_remove(job_queue *queue, queued_job *job);

/* Activates the job that should start now and returns it, or NULL. `now` is in seconds. */
queued_job *queue_start_next(job_queue *queue, double now);
/* Activates a job whatever the limits say, because it is running already. */
void queue_start(job_queue *queue, queued_job *job, job_place place, double now);
/* Frees an active job's resources and charges its user. It is then waiting again. */
void queue_stop(job_queue *queue, queued_job *job, double now);

/* The threads that a job running locally may use beyond its own: its share of the idle ones. */
int queue_loan(const job_queue *queue, const queued_job *job);
/* A running job that should now be stopped, because its user has long held more than a fair share
 * while another's job waited; or NULL. Call it regularly. */
queued_job *queue_next_displaced(job_queue *queue, double now);

/* From 1, if users were to take strict turns. */
long queue_position(const job_queue *queue, const queued_job *job);
long queue_length(const job_queue *queue);
resources queue_in_use(const job_queue *queue, job_place place);

#endif
