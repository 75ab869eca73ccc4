/* `critd worker`: a child of the daemon, with the channel as its stdin. It exits as soon as that
 * closes, so it cannot outlive the daemon. */
#include <poll.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include "api/json/error_json.h"
#include "db/memory.h"
#include "server/process/guard.h"
#include "server/worker/channel.h"
#include "server/worker/execution.h"
#include "server/worker/local_worker.h"
#include "solver/base/clock.h"

/* Starting a process costs more than a tiny job, so a worker is used again. After a larger job it
 * retires, so that what it holds does not count against the next. */
#define REUSE_SECONDS 0.25
#define REUSE_BYTES (8 * MIB)

enum { CHANNEL = STDIN_FILENO, REPORT_MILLISECONDS = 40, NICENESS = 5 };

static bool daemon_is_alive(void) {
    struct pollfd channel = {.fd = CHANNEL, .events = POLLRDHUP};
    return poll(&channel, 1, REPORT_MILLISECONDS) <= 0;
}

static void send_report(const char *text) {
    channel_send_text(CHANNEL, MESSAGE_REPORT, text);
}

static void send_provisional(const char *result) {
    channel_send_pieces(CHANNEL, MESSAGE_PROVISIONAL, result);
}

static void send_failure(const char *text) {
    channel_send_text(CHANNEL, MESSAGE_FAILURE, text);
}

static void send_refusal(const critd_error *error) {
    char *text = failure_encode(error);
    channel_send_text(CHANNEL, MESSAGE_REFUSAL, text);
    free(text);
}

/* Valid until the next call. */
static const message *receive(void) {
    static message received;
    if (!channel_receive(CHANNEL, &received))
        _exit(EXIT_SUCCESS);
    return &received;
}

/* Returns whether this worker may take another. */
static bool serve_order(void) {
    work_order order = {0};
    json_t *source = order_decode(&order, receive()->text);
    file_path checkpoint = path_format("%s", receive()->text);
    payload out = payload_scratch(receive()->text);
    payload problem = {0};
    payload result = {0};
    critd_error error;
    if (!message_to_payload(&problem, receive(), &error) ||
        !message_to_payload(&result, receive(), &error))
        execution_fail(&error);
    order.checkpoint = checkpoint.text[0] != '\0' ? checkpoint.text : NULL;
    order.started_at = timestamp_now();
    order.problem = &problem;
    order.result = result.size > 0 ? &result : NULL;

    double started = clock_seconds();
    bool done = execution_run(&out, &order, &error);
    if (!done && !error_is_refusal(&error))
        execution_fail(&error);
    bool reusable =
        clock_seconds() - started < REUSE_SECONDS && guard_resident_bytes() < REUSE_BYTES;
    if (!reusable)
        channel_send_text(CHANNEL, MESSAGE_RETIRING, "");
    if (done)
        out.temporary = !channel_send_payload(CHANNEL, &out);
    else
        send_refusal(&error);
    payload_clear(&out);
    payload_clear(&problem);
    payload_clear(&result);
    json_decref(source);
    return reusable;
}

static void write_setting(const char *path, const char *value) {
    FILE *file = fopen(path, "we");
    if (file != NULL) {
        fputs(value, file);
        fclose(file);
    }
}

int command_worker(int argc, char **argv) {
    (void)argc, (void)argv;
    static const worker_link link = {daemon_is_alive, send_report, send_provisional, send_failure};
    prctl(PR_SET_NAME, "critd-worker");
    /* When the machine is short of processors or memory, the daemon comes first. */
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + NICENESS);
    write_setting("/proc/self/oom_score_adj", "1000");
    execution_init(&link);
    /* Each job's peak resident size starts afresh. */
    while (serve_order())
        write_setting("/proc/self/clear_refs", "5");
    _exit(EXIT_SUCCESS);
}
