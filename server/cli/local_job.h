/* Solves a problem on this machine, within its limits. */
#ifndef CRITD_SERVER_CLI_LOCAL_JOB_H
#define CRITD_SERVER_CLI_LOCAL_JOB_H

#include <stdio.h>

#include "server/cli/arguments.h"

/* In this process, which a limit ends. Prints the result, or the error as command_fail does, and
 * returns the exit status. */
int local_job_run(const problem_arguments *arguments, const char *bytes, size_t length);

/* In a child process, so the caller must not have started threads. `out` is an empty file. Returns
 * NULL once the result is in it, or else a new error object. */
json_t *local_job_run_apart(FILE *out, const problem_arguments *arguments, const char *bytes,
                            size_t length);

#endif
