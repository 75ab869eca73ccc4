/* The things that can be made from a problem. */
#ifndef CRITD_SERVER_WORKER_TASKS_H
#define CRITD_SERVER_WORKER_TASKS_H

#include "api/input/submission.h"
#include "server/worker/order.h"
#include "solver/base/environment.h"

/* Appends the output to `out`, an empty scratch payload. */
bool task_perform(payload *out, const work_order *order, const solver_environment *environment,
                  critd_error *error);

/* The output of the task "inspect": what the daemon needs to know to accept a job. */
typedef struct {
    job_settings settings; /* with the threads that it would be granted */
    submission_cost cost;
    payload prediction;
    json_t *source; /* holds the label */
} inspection;

/* `seen` is zeroed but for `prediction`, an empty scratch payload. Clear it either way. */
bool inspection_read(inspection *seen, const payload *output, critd_error *error);
void inspection_clear(inspection *seen);

#endif
