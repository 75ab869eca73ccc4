/* Calls of sbatch, squeue and scancel. A job is known to Slurm by a name that is chosen before it
 * is submitted, so it is found again whenever the daemon dies. Thread-safe. */
#ifndef CRITD_SERVER_SLURM_CLIENT_H
#define CRITD_SERVER_SLURM_CLIENT_H

#include "server/settings/config.h"
#include "server/worker/order.h"

enum { NOT_IN_ARRAY = -1 };

typedef struct slurm_client slurm_client;

/* One Slurm job, or one task of an array. */
typedef struct {
    char name[64];
    int index; /* or NOT_IN_ARRAY */
} slurm_task;

typedef struct {
    const char *name;
    const char *indices; /* of an array, as sbatch takes them; or NULL */
    bool gives_way;      /* to other jobs, by a lower priority */
    int threads;         /* of each task, like the limits */
    double time_limit, memory_limit;
    const char *script;         /* a path */
    const char *const *folders; /* the script's arguments, after the program */
    int folder_count;
} slurm_request;

typedef enum {
    SLURM_ACCEPTED,
    SLURM_DEFERRED, /* for a cause that may pass; Slurm may even have taken it */
    SLURM_REFUSED,  /* the request itself is at fault */
} slurm_answer;

typedef struct {
    bool known;     /* false if squeue failed, which says nothing about the job */
    bool active;    /* pending, running or suspended */
    char state[24]; /* empty if Slurm has no such job */
    char reason[96];
    char number[32]; /* Slurm's own id */
    double asked_at; /* by clock_seconds */
} slurm_status;

/* `config` must last. Calls in progress are abandoned once `stop` is readable. */
slurm_client *slurm_client_new(const server_config *config, int stop);
void slurm_client_free(slurm_client *client);

/* Unless it is accepted, `error` has Slurm's words. */
slurm_answer slurm_submit(slurm_client *client, const slurm_request *request, critd_error *error);
/* One call of squeue serves all jobs until it is slurm-poll seconds old. */
slurm_status slurm_status_of(slurm_client *client, const slurm_task *task);
/* Without an index, all that has the name. */
void slurm_cancel(slurm_client *client, const slurm_task *task);

bool slurm_state_is(const slurm_status *status, const char *state);
/* Whether Slurm says that the cluster, and not the job, ended it. */
bool slurm_was_evicted(const slurm_status *status);

/* The pause after a deferral doubles each time. Zero it to start afresh. */
typedef struct {
    double pause, until;
} slurm_backoff;

void slurm_back_off(const slurm_client *client, slurm_backoff *backoff);

#endif
