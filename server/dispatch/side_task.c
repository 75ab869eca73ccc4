/* Side tasks make something from a problem for a request that is waiting. They run in workers,
 * where they can be capped and killed, so the daemon itself never reads a problem. Each kind has
 * its own line, so that a user's costly predictions and exports hold up nobody's submissions. */
#include <poll.h>
#include <string.h>

#include "server/dispatch/state.h"
#include "solver/base/clock.h"
#include "solver/base/flint_compat.h"

/* Some clients close their side as soon as they have sent the request, and still read the reply. */
#define HANG_UP_GRACE_SECONDS 0.2

enum { TURN_SECONDS = 30, CHECK_MILLISECONDS = 100, TASK_SECONDS = 120, TASK_MIB = 2048 };

/* The last number is low where tasks may be slow, since each that waits holds a connection. */
static const turn_limits line_limits[SIDE_LINE_COUNT] = {
    [LINE_SUBMISSIONS] = {.at_once = 8, .user_at_once = 2, .user_waiting = 512},
    [LINE_PREVIEWS] = {.at_once = 8, .user_at_once = 2, .user_waiting = 64},
    [LINE_LARGE_BODIES] = {.at_once = 3, .user_at_once = 2, .user_waiting = 64},
    [LINE_EXPORTS] = {.at_once = 3, .user_at_once = 2, .user_waiting = 64},
};

typedef struct {
    backend *dispatcher;
    const side_task *task;
    double started;
} side_run;

void side_tasks_init(backend *self) {
    for (side_line line = 0; line < SIDE_LINE_COUNT; line++)
        turns_init(&self->side_lines[line], line_limits[line]);
}

static side_line line_of(const side_task *task) {
    if (task->format != NULL)
        return LINE_EXPORTS;
    if (task->problem->in_file)
        return LINE_LARGE_BODIES;
    return strncmp(task->name, "inspect", strlen("inspect")) == 0 ? LINE_SUBMISSIONS
                                                                  : LINE_PREVIEWS;
}

static bool is_wanted(void *context) {
    const side_run *run = context;
    bool in_grace = clock_seconds() - run->started < HANG_UP_GRACE_SECONDS;
    struct pollfd ends[] = {{.fd = run->dispatcher->stop, .events = POLLIN},
                            {.fd = in_grace ? -1 : run->task->client.socket, .events = POLLRDHUP}};
    return poll(ends, 2, 0) <= 0;
}

static bool given_up(critd_error *error) {
    return error_set(error, "server_busy",
                     "The request was given up: the server is stopping, or the client hung up.");
}

static bool await_turn(side_run *run, turn_line *line, ticket *mine, critd_error *error) {
    while (!turns_await(line, mine, CHECK_MILLISECONDS)) {
        if (!is_wanted(run))
            return given_up(error);
        if (clock_seconds() - run->started > TURN_SECONDS)
            return error_set(error, "server_busy", "Too many costly requests are in progress.");
    }
    return is_wanted(run) || given_up(error);
}

/* What a job with the default threads would be lent if it started now. */
static int idle_threads(backend *self) {
    const server_config *config = self->config;
    backend_load load = status_load(self);
    long share = (load.threads - load.threads_used - config->job_threads) / (load.workers_busy + 1);
    return (int)FLINT_MAX(0, FLINT_MIN(share, config->max_job_threads - config->job_threads));
}

static bool run_in_worker(side_run *run, payload *out, critd_error *error) {
    backend *self = run->dispatcher;
    work_order order = {.task = run->task->name,
                        .problem = run->task->problem,
                        .format = run->task->format,
                        .result = run->task->result,
                        .threads = self->config->job_threads,
                        .max_threads = self->config->max_job_threads,
                        .idle_threads = idle_threads(self),
                        .time_limit = TASK_SECONDS,
                        .memory_limit = TASK_MIB};
    work_observer observer = {.interrupt = self->stop, .is_wanted = is_wanted, .context = run};
    work_outcome outcome = worker_pool_run(self->workers, out, &order, &observer, error);
    if (outcome == WORK_INTERRUPTED)
        return given_up(error);
    if (outcome == WORK_FAILED && failure_is_limit(error))
        return error_set(error, "too_large",
                         "This request needs more than the %g s and %g MiB that one may use.",
                         order.time_limit, order.memory_limit);
    return outcome == WORK_DONE;
}

bool side_task_run(backend *self, payload *out, const side_task *task, critd_error *error) {
    side_run run = {self, task, clock_seconds()};
    turn_line *line = &self->side_lines[line_of(task)];
    ticket mine;
    if (!turns_join(line, &mine, task->client.user))
        return error_set(error, "quota_exceeded",
                         "You have %d requests of this kind waiting, which is the limit.",
                         line->limits.user_waiting);
    bool made = await_turn(&run, line, &mine, error) && run_in_worker(&run, out, error);
    turns_leave(line, &mine);
    return made;
}
