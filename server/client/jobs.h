/* Jobs on a daemon, from their submission to their results. Failures are as in transfer.h. */
#ifndef CRITD_SERVER_CLIENT_JOBS_H
#define CRITD_SERVER_CLIENT_JOBS_H

#include "api/input/options.h"
#include "server/client/transfer.h"

typedef struct {
    server_link *link;
    const volatile sig_atomic_t *interrupted;
    /* Is given the `progress` of a job a few times a second, while it is awaited, and then NULL. */
    void (*report)(void *context, const json_t *progress);
    void *context;
} job_client;

/* Sets `*jobs` to a new list: of one job, or of what the daemon made of each problem of a batch.
 * The `settings` that are not zero replace those of the problems. */
json_t *jobs_submit(const job_client *client, json_t **jobs, const char *bytes, size_t length,
                    const job_settings *settings);

/* Waits for the job, through a restart of the daemon too, and writes its result in `format`. */
json_t *job_fetch(const job_client *client, FILE *out, const json_t *job, const char *format);

/* Returns whether the job has ended now. */
bool job_cancel(const job_client *client, const json_t *job);

#endif
