/* Idle threads that the daemon lends to a running job, and takes back when another needs them. */
#ifndef CRITD_SERVER_WORKER_LOAN_H
#define CRITD_SERVER_WORKER_LOAN_H

#include <stdbool.h>
#include <sys/types.h>

#include "solver/base/environment.h"

/* In the daemon: replaces the loan. The worker must have reported on its present order. */
bool loan_send(pid_t worker, int threads);

/* In the worker, before it starts a thread. */
void loan_init(void);

typedef struct {
    solver_environment environment; /* like `own`, with the loan added at each report */
    const solver_environment *own;
    bool accepts;
} borrower;

void borrower_init(borrower *self, const solver_environment *own, bool accepts);

#endif
