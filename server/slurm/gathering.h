/* Submits jobs. Those of one batch are gathered for a moment, and go to Slurm as one array.
 * Thread-safe. */
#ifndef CRITD_SERVER_SLURM_GATHERING_H
#define CRITD_SERVER_SLURM_GATHERING_H

#include <pthread.h>
#include <sys/queue.h>

#include "server/slurm/client.h"

typedef struct applicant {
    const job_record *job;
    const char *folder; /* in the spool, and prepared */
    bool goes_alone;

    bool is_waiting, is_answered;
    double joined_at;
    slurm_answer answer;
    critd_error error;
    TAILQ_ENTRY(applicant) others;
} applicant;

typedef struct {
    slurm_client *client;
    pthread_mutex_t lock; /* for the list and those in it; held while an array is submitted */
    TAILQ_HEAD(, applicant) waiting;
} gathering;

void gathering_init(gathering *self, slurm_client *client);

/* Call it again and again until it returns true, with the answer in `mine`, or else withdraw. */
bool gathering_submit(gathering *self, applicant *mine);
void gathering_withdraw(gathering *self, applicant *mine);

/* Where the job was last submitted, or would be if it went alone. */
slurm_task gathering_task_of(const char *id, const char *folder);

#endif
