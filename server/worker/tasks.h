/* The things that can be made from a problem. */
#ifndef CRITD_SERVER_WORKER_TASKS_H
#define CRITD_SERVER_WORKER_TASKS_H

#include "server/worker/order.h"
#include "solver/base/environment.h"

enum { BATCH_JOBS_MAX = 10000 };

/* Appends the output to `out`, an empty scratch payload. */
bool task_perform(payload *out, const work_order *order, const solver_environment *environment,
                  critd_error *error);

#endif
