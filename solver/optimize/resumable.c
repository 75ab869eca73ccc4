#include "solver/optimize/resumable.h"

#include "solver/base/flint_compat.h"

static void await(sem_t *signal) {
    while (sem_wait(signal) != 0)
        continue;
}

static bool pause_for_more(work_budget *budget) {
    resumable *method = (resumable *)budget;
    if (!method->is_abandoned) {
        sem_post(&method->paused);
        await(&method->resumed);
    }
    return !method->is_abandoned;
}

static void *run_body(void *argument) {
    resumable *method = argument;
    method->body(method->context, &method->budget);
    flint_cleanup();
    method->has_returned = true;
    sem_post(&method->paused);
    return NULL;
}

static void finish(resumable *method) {
    pthread_join(method->thread, NULL);
    sem_destroy(&method->resumed);
    sem_destroy(&method->paused);
    method->is_running = false;
}

static bool start(resumable *method, double work) {
    method->budget = (work_budget){.left = work, .await_more = pause_for_more};
    method->has_returned = method->is_abandoned = false;
    sem_init(&method->resumed, 0, 0);
    sem_init(&method->paused, 0, 0);
    return method->is_running = pthread_create(&method->thread, NULL, run_body, method) == 0;
}

bool resumable_continue(resumable *method, double work) {
    if (method->is_running) {
        method->budget.left += work;
        sem_post(&method->resumed);
    } else if (!start(method, work)) {
        method->body(method->context, &(work_budget){.left = work});
        return true;
    }
    await(&method->paused);
    if (method->has_returned)
        finish(method);
    return method->has_returned;
}

void resumable_abandon(resumable *method) {
    if (!method->is_running)
        return;
    method->is_abandoned = true;
    sem_post(&method->resumed);
    finish(method);
}
