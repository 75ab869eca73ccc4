/* Calls of sbatch, squeue and scancel. A job is known to Slurm by the name critd-ID, so it is found
 * again whenever the daemon dies. Thread-safe. */
#ifndef CRITD_SERVER_SLURM_CLIENT_H
#define CRITD_SERVER_SLURM_CLIENT_H

#include "server/settings/config.h"
#include "server/worker/order.h"

typedef struct slurm_client slurm_client;

typedef struct {
    bool known;     /* false if squeue failed, which says nothing about the job */
    bool active;    /* pending or running */
    char state[24]; /* empty if Slurm has no such job */
    char reason[96];
    double asked_at; /* by clock_seconds */
} slurm_status;

/* `config` must last. Calls in progress are abandoned once `stop` is readable. */
slurm_client *slurm_client_new(const server_config *config, int stop);
void slurm_client_free(slurm_client *client);

bool slurm_submit(slurm_client *client, const char *id, const char *folder, const work_order *order,
                  critd_error *error);
/* One call of squeue serves all jobs until it is slurm-poll seconds old. */
slurm_status slurm_status_of(slurm_client *client, const char *id);
void slurm_cancel(slurm_client *client, const char *id);

#endif
