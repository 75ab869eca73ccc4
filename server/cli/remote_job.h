/* Solves problems on the daemon that the arguments name. An interrupt cancels their jobs, and then
 * ends this process as it would have. */
#ifndef CRITD_SERVER_CLI_REMOTE_JOB_H
#define CRITD_SERVER_CLI_REMOTE_JOB_H

#include <stdio.h>

#include "server/cli/arguments.h"

/* These return NULL once the result or the prediction is in `out`, or else a new error object. */
json_t *remote_job_run(FILE *out, const problem_arguments *arguments, const char *bytes,
                       size_t length);
json_t *remote_predict(FILE *out, const problem_arguments *arguments, const char *bytes,
                       size_t length);

/* Submits the whole batch, prints each result in turn, and returns the exit status. */
int remote_batch_run(const problem_arguments *arguments, const char *bytes, size_t length);

#endif
