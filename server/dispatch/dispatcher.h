/* Accepts jobs, runs them and records how they end. Nothing else changes a job's state. */
#ifndef CRITD_SERVER_DISPATCH_DISPATCHER_H
#define CRITD_SERVER_DISPATCH_DISPATCHER_H

#include "api/http/backend.h"
#include "api/http/watch.h"
#include "server/settings/config.h"

/* Queues the stored jobs that have not ended, and clears up after a crash. Its arguments must last.
 * Returns NULL on failure. */
backend *dispatcher_open(const server_config *config, database *db, watch_list *watches,
                         critd_error *error);
http_backend dispatcher_backend(backend *self);

/* No job starts before this. */
void dispatcher_start(backend *self);
/* Call about once a second: deletes jobs past their retention, and retries what could not start. */
void dispatcher_tick(backend *self);
/* Kills the local workers, whose jobs will run again, and leaves Slurm's running. */
void dispatcher_stop(backend *self);
void dispatcher_close(backend *self);

#endif
