/* The daemon's worker processes. How many run at once is up to the callers. Thread-safe. */
#ifndef CRITD_SERVER_WORKER_POOL_H
#define CRITD_SERVER_WORKER_POOL_H

#include "server/worker/order.h"

typedef struct worker_pool worker_pool;

/* Keeps up to `idle_max` workers ready, and starts the first. */
worker_pool *worker_pool_new(int idle_max);
/* No run may be in progress. */
void worker_pool_free(worker_pool *pool);

/* Blocks until the order is carried out. `out` is an empty scratch payload. No process works on
 * the order any more when this returns. */
work_outcome worker_pool_run(worker_pool *pool, payload *out, const work_order *order,
                             const work_observer *observer, critd_error *error);

#endif
