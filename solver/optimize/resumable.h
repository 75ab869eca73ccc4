/* A method that pauses when its budget is spent, and goes on from there when it is given more. It
 * has a thread for its stack, but never runs at the same time as its caller. */
#ifndef CRITD_SOLVER_OPTIMIZE_RESUMABLE_H
#define CRITD_SOLVER_OPTIMIZE_RESUMABLE_H

#include <pthread.h>
#include <semaphore.h>

#include "solver/base/environment.h"

/* Zero-initialise all but `body` and `context`. It must not be moved. */
typedef struct {
    work_budget budget; /* first, so that it leads to the rest */
    void (*body)(void *context, work_budget *budget);
    void *context;

    pthread_t thread;
    sem_t resumed, paused;
    bool is_running, has_returned, is_abandoned;
} resumable;

/* Gives it more work. Returns whether the body has returned; the next call then starts it anew. */
bool resumable_continue(resumable *method, double work);
/* Refuses a paused body any more work, and waits for it to return. */
void resumable_abandon(resumable *method);

#endif
