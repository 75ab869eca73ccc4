/* `critd node-worker FOLDER`: what Slurm runs. It needs only the job's spool folder. */
#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "db/secret.h"
#include "server/process/exit_status.h"
#include "server/slurm/node_worker.h"
#include "server/slurm/spool.h"
#include "server/worker/execution.h"

enum { REPORT_SECONDS = 1, SUFFIX_DIGITS = 8 };

static const char *folder;

/* Any other failure may be the file server's, and pass. */
static bool order_stands(void) {
    sleep(REPORT_SECONDS);
    return file_exists(spool_file(folder, SPOOL_ORDER).text) || errno != ENOENT;
}

static void send_report(const char *text) {
    critd_error ignored;
    spool_write(folder, SPOOL_REPORT, text, &ignored);
}

static void send_failure(const char *text) {
    critd_error error;
    if (!spool_write(folder, SPOOL_FAILURE, text, &error))
        fprintf(stderr, "%s\n%s\n", text, error.detail);
}

static void report_start(void) {
    char *text = report_encode(&(work_report){progress_in_phase("starting"), timestamp_now()});
    send_report(text);
    free(text);
}

int command_node_worker(int argc, char **argv) {
    static const worker_link link = {order_stands, send_report, send_failure};
    critd_error error;
    work_order order = {0};
    char *text = argc == 2 ? spool_read(argv[1], SPOOL_ORDER) : NULL;
    json_t *source = text != NULL ? order_decode(&order, text) : NULL;
    free(text);
    if (source == NULL) {
        error_set(&error, "usage", "node-worker takes a spool folder that holds an order.");
        return command_fail(&error);
    }
    folder = argv[1];
    umask(S_IRWXG | S_IRWXO);
    report_start();
    execution_init(&link);

    /* A node that was given up for lost may still be writing its own result. */
    char suffix[SUFFIX_DIGITS + 1];
    random_digits(suffix, SUFFIX_DIGITS);
    payload out = payload_scratch(path_format("%s/result.%s.partial", folder, suffix).text);
    payload problem = {0};
    file_path checkpoint = spool_file(folder, SPOOL_CHECKPOINT);
    order.checkpoint = checkpoint.text;
    order.problem = &problem;
    if (!payload_open(&problem, spool_file(folder, SPOOL_PROBLEM).text, &error))
        execution_fail(&error);
    if (!execution_run(&out, &order, &error) ||
        !payload_save(&out, spool_file(folder, SPOOL_RESULT).text, &error))
        execution_fail(&error);
    _exit(EXIT_SUCCESS);
}
