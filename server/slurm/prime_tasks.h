/* The array of further tasks over which a long job over Q spreads its primes. Each runs the same
 * order on the same checkpoint folder, so any of them can finish the job, and none is needed. */
#ifndef CRITD_SERVER_SLURM_PRIME_TASKS_H
#define CRITD_SERVER_SLURM_PRIME_TASKS_H

#include "server/slurm/client.h"

typedef struct {
    slurm_client *client;
    const server_config *config;
    const job_record *job;
    const char *folder;

    int wanted;  /* with the job's own, which is task 0 */
    int running; /* without it */
    long primes;
    double lift_began; /* 0 outside a lift */
    double changed_at; /* an older listing says nothing about the tasks */
    slurm_backoff backoff;
    bool is_refused;
    bool is_retired[SLURM_TASKS_MAX]; /* it ended by its own doing, and would again */
} prime_tasks;

/* Zero the struct but for its first four members, which must last. */
void prime_tasks_observe(prime_tasks *self, const job_progress *progress);
/* Submits the tasks that are wanted and that Slurm lacks. Call it regularly. */
void prime_tasks_tend(prime_tasks *self);

/* Returns whether the job ever had any. */
bool prime_tasks_cancel(slurm_client *client, const char *id, const char *folder);

#endif
