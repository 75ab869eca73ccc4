#ifndef CRITD_SERVER_DISPATCH_ADMISSION_H
#define CRITD_SERVER_DISPATCH_ADMISSION_H

#include "api/input/submission.h"
#include "db/jobs.h"
#include "server/settings/config.h"

/* Decides a job's limits and where it runs, or refuses it. `asked` has the threads to grant. */
bool admission_plan(job_plan *plan, const server_config *config, const job_settings *asked,
                    const submission_cost *cost, critd_error *error);

#endif
