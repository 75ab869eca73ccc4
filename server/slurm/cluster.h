/* Running jobs through Slurm. Thread-safe. */
#ifndef CRITD_SERVER_SLURM_CLUSTER_H
#define CRITD_SERVER_SLURM_CLUSTER_H

#include "server/settings/config.h"
#include "server/worker/order.h"

typedef struct cluster cluster;

/* `config` must last. `stop` becomes readable when the daemon stops. Returns NULL on failure. */
cluster *cluster_open(const server_config *config, int stop, critd_error *error);
void cluster_close(cluster *self);

/* Whether the job may already be with Slurm. */
bool cluster_has_job(const cluster *self, const char *id);

/* Submits the job unless Slurm has it, and follows it. An interruption leaves it running, and its
 * outcome stays in the spool, to be found by another call, until cluster_forget. */
work_outcome cluster_run(cluster *self, const job_record *record, payload *out,
                         const work_order *order, const work_observer *observer,
                         critd_error *error);
/* Cancels the job if it has no outcome, and removes its folder. */
void cluster_forget(cluster *self, const char *id);
/* Forgets each job in the spool that is not `wanted`. */
void cluster_sweep(cluster *self, bool (*wanted)(void *context, const char *id), void *context);

#endif
