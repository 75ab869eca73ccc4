/* Carrying out orders inside a worker process, under the guard. */
#ifndef CRITD_SERVER_WORKER_EXECUTION_H
#define CRITD_SERVER_WORKER_EXECUTION_H

#include "server/worker/order.h"

/* How a worker reaches its daemon. */
typedef struct {
    /* Sleeps until the next report is due. False if nobody wants the work any more, and the process
     * then exits. */
    bool (*pause)(void);
    void (*send_report)(const char *text);
    /* Before the failure, if that is a limit and the job has a result all the same. */
    void (*send_provisional)(const char *result);
    void (*send_failure)(const char *text);
} worker_link;

/* Call once. `link` must last. */
void execution_init(const worker_link *link);

/* Returns with the output in `out`, or with an error; no report is sent after that. A limit or a
 * crash is sent through the link instead, and the process exits. */
bool execution_run(payload *out, const work_order *order, critd_error *error);
/* Sends the failure through the link, and exits. */
_Noreturn void execution_fail(const critd_error *error);

#endif
