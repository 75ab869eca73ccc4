/* `critd node-worker FOLDER [TASK]`: what Slurm runs. It needs only the job's spool folder. Task 0
 * speaks for the job. The others only add primes, and the result if they are first to have it. */
#include "server/slurm/node_worker.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "api/run/provisional.h"
#include "db/secret.h"
#include "server/process/exit_status.h"
#include "server/slurm/spool.h"
#include "server/worker/execution.h"

enum { REPORT_SECONDS = 1, TOKEN_DIGITS = 8 };

static struct {
    const char *folder;
    int task;
    char token[TOKEN_DIGITS + 1]; /* of this run */
    file_path claim;              /* the name of the file that holds the task's newest token */
    sigset_t termination;
} node;

/* A node that Slurm has given up for lost may still be running. */
static bool was_replaced(void) {
    char *newest = spool_read(node.folder, node.claim.text);
    bool replaced = newest != NULL && strcmp(newest, node.token) != 0;
    free(newest);
    return replaced;
}

/* Any other failure may be the file server's, and pass. */
static bool order_stands(void) {
    return file_exists(spool_file(node.folder, SPOOL_ORDER).text) || errno != ENOENT;
}

static bool pause_while_wanted(void) {
    critd_error ignored;
    if (sigtimedwait(&node.termination, NULL, &(struct timespec){.tv_sec = REPORT_SECONDS}) > 0) {
        if (node.task == 0)
            spool_write(node.folder, SPOOL_TERMINATED, "", &ignored);
        return false;
    }
    return order_stands() && !was_replaced() &&
           !file_exists(spool_file(node.folder, SPOOL_RESULT).text);
}

static void write_for_job(const char *name, const char *text) {
    critd_error ignored;
    if (node.task == 0)
        spool_write(node.folder, name, text, &ignored);
}

static void send_provisional(const char *result) {
    write_for_job(SPOOL_PROVISIONAL, result);
}

/* Slurm may kill the job for its memory without warning, so the provisional result goes along. */
static void send_report(const char *text) {
    critd_error killed;
    error_set(&killed, "memory_limit", "Slurm ended the job at one of its limits.");
    char *result = provisional_result(&killed);
    if (result != NULL)
        send_provisional(result);
    free(result);
    write_for_job(SPOOL_REPORT, text);
}

static void send_failure(const char *text) {
    critd_error error;
    if (node.task != 0 || !spool_write(node.folder, SPOOL_FAILURE, text, &error))
        fprintf(stderr, "%s\n", text);
}

static void take_post(const work_order *order) {
    critd_error ignored;
    umask(S_IRWXG | S_IRWXO);
    sigemptyset(&node.termination);
    sigaddset(&node.termination, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &node.termination, NULL);
    random_digits(node.token, TOKEN_DIGITS);
    node.claim = path_format(SPOOL_CLAIM ".%d", node.task);
    if (!spool_write(node.folder, node.claim.text, node.token, &ignored))
        unlink(spool_file(node.folder, node.claim.text).text);
    if (node.task == 0)
        unlink(spool_file(node.folder, SPOOL_TERMINATED).text);
    char *text = report_encode(&(work_report){progress_in_phase("starting"), order->started_at});
    send_report(text);
    free(text);
}

int command_node_worker(int argc, char **argv) {
    static const worker_link link = {pause_while_wanted, send_report, send_provisional,
                                     send_failure};
    critd_error error;
    work_order order = {0};
    char *text = argc == 2 || argc == 3 ? spool_read(argv[1], SPOOL_ORDER) : NULL;
    json_t *source = text != NULL ? order_decode(&order, text) : NULL;
    free(text);
    if (source == NULL) {
        error_set(&error, "usage", "node-worker takes a spool folder that holds an order.");
        return command_fail(&error);
    }
    node.folder = argv[1];
    node.task = order.array_task = argc == 3 ? (int)strtol(argv[2], NULL, 10) : 0;
    order.started_at = timestamp_now();
    take_post(&order);
    execution_init(&link);

    payload out =
        payload_scratch(path_format("%s/result.%s.partial", node.folder, node.token).text);
    payload problem = {0};
    file_path checkpoint = spool_file(node.folder, SPOOL_CHECKPOINT);
    order.checkpoint = checkpoint.text;
    order.problem = &problem;
    if (!payload_open(&problem, spool_file(node.folder, SPOOL_PROBLEM).text, &error) ||
        !execution_run(&out, &order, &error) ||
        !payload_save(&out, spool_file(node.folder, SPOOL_RESULT).text, &error))
        execution_fail(&error);
    _exit(EXIT_SUCCESS);
}
