/* Enforces a job's time and memory limits inside the process that solves it, and turns the ways in
 * which FLINT and GMP give up into errors. There is one guard in a process. */
#ifndef CRITD_SERVER_PROCESS_GUARD_H
#define CRITD_SERVER_PROCESS_GUARD_H

#include <stdio.h>

#include "solver/base/error.h"

typedef struct {
    double seconds;    /* from guard_start, without those spent suspended; 0 for no limit */
    double memory_mib; /* of the process's own resident memory; 0 for no limit */
    /* Called at most once, on the guard's thread, with the code "time_limit", "memory_limit",
     * "internal" or "crashed". If it returns, the process exits with status 1 and flushes nothing.
     * Solver threads may still be running, so it must not use FLINT or GMP. */
    void (*fail)(void *context, const critd_error *error);
    void *context;
} guard_options;

/* FLINT prints its complaints on stdout. This sends descriptor 1 to stderr, and returns a stream on
 * the real stdout, or NULL if there is none. */
FILE *guard_take_stdout(void);

void guard_start(const guard_options *options);
/* After this returns, `fail` is not called. It does not return if `fail` has begun. */
void guard_stop(void);

/* What the memory limit is compared with, in bytes. */
double guard_resident_bytes(void);

#endif
