/* The folder through which the daemon and a node's worker talk, one for each job. Every file but
 * the log gets its name only when it is whole. */
#ifndef CRITD_SERVER_SLURM_SPOOL_H
#define CRITD_SERVER_SLURM_SPOOL_H

#include "db/files.h"

/* Written by the daemon; the order after the problem. A worker stops when the order is gone. */
#define SPOOL_PROBLEM "problem"
#define SPOOL_SCRIPT "run.sh"
#define SPOOL_PRIMES_SCRIPT "primes.sh"
#define SPOOL_TASK "slurm.task" /* the index and the name, if the job went in its batch's array */
#define SPOOL_CHECKPOINT "checkpoint"
#define SPOOL_ORDER "order.json"
/* Written by the worker. A result or a failure is the truth, whatever Slurm says. */
#define SPOOL_REPORT "progress.json"
#define SPOOL_RESULT "result.json"
#define SPOOL_PROVISIONAL "provisional.json" /* the result, should the job end at a limit */
#define SPOOL_FAILURE "error.json"
#define SPOOL_TERMINATED "terminated" /* it got SIGTERM */
#define SPOOL_CLAIM "claim"
#define SPOOL_LOG "slurm.log"

file_path spool_file(const char *folder, const char *name);
bool spool_write(const char *folder, const char *name, const char *text, critd_error *error);
/* For the caller to free; NULL if there is no such file. */
char *spool_read(const char *folder, const char *name);

#endif
