#include "server/worker/pool.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "db/files.h"
#include "db/memory.h"
#include "server/process/spawn.h"
#include "server/worker/channel.h"
#include "server/worker/loan.h"
#include "solver/base/clock.h"

/* A worker enforces its own time limit; this much later, the daemon takes it to be stuck. */
enum { OVERTIME_SECONDS = 5, CHECK_MILLISECONDS = 250 };

typedef struct {
    pid_t pid; /* 0 once it has been reaped */
    int channel;
    bool retiring;
    /* Of the present order. */
    bool has_reported, has_refused;
    int loan;
    payload provisional; /* apart from the output, which the worker may still be writing */
} worker;

struct worker_pool {
    pthread_mutex_t lock;
    int idle_count, idle_max;
    worker idle[];
};

static bool worker_start(worker *fresh, critd_error *error) {
    int ends[2] = {-1, -1};
    pid_t pid = -1;
    /* This path is the running program even after an upgrade has replaced its file. */
    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) == 0)
        pid = spawn_child(&(spawn_options){"/proc/self/exe", (char *[]){"critd", "worker", NULL},
                                           environ, ends[1], STDERR_FILENO});
    if (pid < 0) {
        error_set(error, "server_busy", "Cannot start a worker: %s.", strerror(errno));
        close(ends[0]);
    }
    close(ends[1]);
    *fresh = (worker){.pid = pid, .channel = ends[0]};
    return pid > 0;
}

static int worker_end(worker *doomed) {
    if (doomed->pid == 0)
        return 0;
    int status = spawn_kill(doomed->pid);
    close(doomed->channel);
    doomed->pid = 0;
    return status;
}

static void keep_or_end(worker_pool *pool, worker *used) {
    pthread_mutex_lock(&pool->lock);
    bool kept = pool->idle_count < pool->idle_max;
    if (kept)
        pool->idle[pool->idle_count++] = *used;
    pthread_mutex_unlock(&pool->lock);
    if (!kept)
        worker_end(used);
}

static bool take_idle(worker_pool *pool, worker *taken) {
    pthread_mutex_lock(&pool->lock);
    bool found = pool->idle_count > 0;
    if (found)
        *taken = pool->idle[--pool->idle_count];
    pthread_mutex_unlock(&pool->lock);
    return found;
}

static void end_idle(worker_pool *pool) {
    worker idle;
    while (take_idle(pool, &idle))
        worker_end(&idle);
}

/* So that the next job need not wait for a process to start. */
static void ensure_spare(worker_pool *pool) {
    worker spare;
    critd_error ignored;
    pthread_mutex_lock(&pool->lock);
    bool needed = pool->idle_count == 0;
    pthread_mutex_unlock(&pool->lock);
    if (needed && worker_start(&spare, &ignored))
        keep_or_end(pool, &spare);
}

static bool send_order(int channel, const work_order *order, const payload *out) {
    const payload *result = order->result != NULL ? order->result : &(payload){0};
    char *text = order_encode(order);
    bool sent = channel_send_text(channel, MESSAGE_ORDER, text) &&
                channel_send_text(channel, MESSAGE_CHECKPOINT,
                                  order->checkpoint ? order->checkpoint : "") &&
                channel_send_text(channel, MESSAGE_OUTPUT, out->path) &&
                channel_send_payload(channel, order->problem) &&
                channel_send_payload(channel, result);
    free(text);
    return sent;
}

/* A worker that died while idle is no job's crash. */
static bool hand_over(worker_pool *pool, worker *chosen, const work_order *order,
                      const payload *out, critd_error *error) {
    while (take_idle(pool, chosen)) {
        if (send_order(chosen->channel, order, out))
            return true;
        worker_end(chosen);
    }
    if (!worker_start(chosen, error))
        return false;
    send_order(chosen->channel, order, out);
    return true;
}

static work_outcome explain_death(worker *dead, critd_error *error) {
    int status = worker_end(dead);
    if (WIFSIGNALED(status))
        error_set(error, "crashed", "The worker died: %s.", strsignal(WTERMSIG(status)));
    else
        error_set(error, "crashed", "The worker exited with status %d.", WEXITSTATUS(status));
    return WORK_FAILED;
}

/* False while more messages are to come. */
static bool handle_message(work_outcome *outcome, worker *busy, payload *out,
                           const work_observer *observer, critd_error *error) {
    message received;
    work_report report;
    if (!channel_receive(busy->channel, &received)) {
        *outcome = explain_death(busy, error);
        return true;
    }
    switch (received.kind) {
    case MESSAGE_REPORT:
        busy->has_reported = true;
        if (observer->report != NULL && report_decode(&report, received.text))
            observer->report(observer->context, &report);
        return false;
    case MESSAGE_PROVISIONAL:
        *outcome = WORK_FAILED;
        return !payload_append(&busy->provisional, received.text, received.size, error);
    case MESSAGE_RETIRING:
        busy->retiring = true;
        return false;
    case MESSAGE_REFUSAL:
    case MESSAGE_FAILURE:
        busy->has_refused = received.kind == MESSAGE_REFUSAL;
        failure_decode(error, received.text);
        *outcome = WORK_FAILED;
        return true;
    default:
        *outcome = message_to_payload(out, &received, error) ? WORK_DONE : WORK_FAILED;
        return true;
    }
}

static void renew_loan(worker *busy, const work_observer *observer) {
    int loan = busy->has_reported && observer->loan != NULL ? observer->loan(observer->context) : 0;
    if (loan != busy->loan && loan_send(busy->pid, loan))
        busy->loan = loan;
}

static work_outcome follow(worker_pool *pool, worker *busy, payload *out, double time_limit,
                           const work_observer *observer, critd_error *error) {
    double deadline = clock_seconds() + time_limit + OVERTIME_SECONDS;
    work_outcome outcome = WORK_FAILED;
    busy->has_reported = busy->has_refused = false;
    busy->loan = 0;
    for (bool first = true; clock_seconds() < deadline; first = false) {
        struct pollfd sources[] = {{.fd = observer->interrupt, .events = POLLIN},
                                   {.fd = busy->channel, .events = POLLIN}};
        poll(sources, 2, CHECK_MILLISECONDS);
        if (sources[0].revents != 0)
            return WORK_INTERRUPTED;
        if (sources[1].revents != 0 && handle_message(&outcome, busy, out, observer, error))
            return outcome;
        if (observer->is_wanted != NULL && !observer->is_wanted(observer->context))
            return WORK_INTERRUPTED;
        renew_loan(busy, observer);
        if (first)
            ensure_spare(pool);
    }
    error_set(error, "time_limit", "The worker hung past the time_limit of %g s.", time_limit);
    return WORK_FAILED;
}

work_outcome worker_pool_run(worker_pool *pool, payload *out, const work_order *order,
                             const work_observer *observer, critd_error *error) {
    worker chosen;
    if (!hand_over(pool, &chosen, order, out, error))
        return WORK_POSTPONED;
    chosen.provisional = payload_scratch(path_format("%s.provisional", out->path).text);
    work_outcome outcome = follow(pool, &chosen, out, order->time_limit, observer, error);
    payload provisional = chosen.provisional;
    /* Whatever killed this worker may be about to kill the idle ones, and with them the retry. */
    if (outcome == WORK_FAILED && strcmp(error->code, "crashed") == 0)
        end_idle(pool);
    if ((outcome == WORK_DONE || chosen.has_refused) && !chosen.retiring)
        keep_or_end(pool, &chosen);
    else
        worker_end(&chosen);
    if (outcome == WORK_FAILED && failure_is_limit(error)) {
        payload_clear(out);
        *out = provisional;
    } else {
        payload_clear(&provisional);
    }
    return outcome;
}

worker_pool *worker_pool_new(int idle_max) {
    worker_pool *pool = zeroed(sizeof *pool + (size_t)idle_max * sizeof(worker));
    pthread_mutex_init(&pool->lock, NULL);
    pool->idle_max = idle_max;
    ensure_spare(pool);
    return pool;
}

void worker_pool_free(worker_pool *pool) {
    end_idle(pool);
    free(pool);
}
