#include "server/worker/tasks.h"

#include <errno.h>
#include <math.h>
#include <unistd.h>

#include "api/export/export.h"
#include "api/input/encoding.h"
#include "api/output/parse_json.h"
#include "api/output/prediction_json.h"
#include "api/output/statement_line.h"
#include "api/run/run.h"
#include "db/memory.h"
#include "server/worker/inspection.h"
#include "server/worker/loan.h"
#include "solver/base/assertion.h"
#include "solver/base/clock.h"

/* On a busy machine, threads cost so short a job more than they save. */
#define ONE_THREAD_SECONDS 0.05

enum { DISK_RETRY_MICROSECONDS = 250000 };

typedef struct {
    FILE *out;
    const work_order *order;
    const solver_environment *environment;
    const char *bytes; /* of the problem */
    size_t length;
    submission *sent; /* unless the task has no reader */
} task_input;

static bool solve(const task_input *input, critd_error *error) {
    borrower job;
    borrower_init(&job, input->environment, submission_settings(input->sent).threads == 0);
    return run_submission(input->out, input->sent, &job.environment, error);
}

static int granted_threads(const task_input *input, int by_default) {
    int asked = submission_settings(input->sent).threads;
    if (asked > 0)
        return (int)fmin(asked, input->order->max_threads);
    if (by_default == 1)
        return 1;
    submission_cost cost = submission_estimate(input->sent, 1);
    return cost.known && cost.estimate.seconds < ONE_THREAD_SECONDS ? 1 : by_default;
}

static bool write_json(FILE *out, json_t *value, critd_error *error) {
    if (value == NULL)
        return error_set(error, "internal", "A reply could not be put into JSON.");
    json_dumpf(value, out, JSON_COMPACT);
    json_decref(value);
    fputc('\n', out);
    return true;
}

static bool predict(const task_input *input, critd_error *error) {
    int threads = granted_threads(input, input->order->threads + input->order->idle_threads);
    return write_json(input->out, submission_prediction(input->sent, threads), error);
}

static bool parse(const task_input *input, critd_error *error) {
    return write_json(input->out, parse_to_json(submission_statement(input->sent)), error);
}

static bool describe(const task_input *input, critd_error *error) {
    (void)error;
    fputs(statement_line(submission_statement(input->sent)).text, input->out);
    return true;
}

static bool inspect_item(const task_input *input, critd_error *error) {
    inspection_write_problem(input->out, input->sent,
                             granted_threads(input, input->order->threads));
    return predict(input, error);
}

static bool inspect_alone(task_input input, critd_error *error) {
    input.sent = submission_read(input.bytes, input.length, error);
    bool done = input.sent != NULL && inspect_item(&input, error);
    submission_free(input.sent);
    return done;
}

static bool inspect(const task_input *input, critd_error *error) {
    problem_batch batch;
    if (!batch_split(&batch, input->bytes, input->length, error))
        return false;
    size_t count = batch.count;
    if (count > 0 && count <= BATCH_JOBS_MAX)
        inspection_write_batch(input->out, &batch);
    batch_clear(&batch);
    if (count > BATCH_JOBS_MAX)
        return error_set(error, "too_large", "A batch over HTTP holds at most %d problems.",
                         BATCH_JOBS_MAX);
    return count > 0 || inspect_alone(*input, error);
}

static bool utf8(const task_input *input, critd_error *error) {
    size_t length = 0;
    char *text = encoding_to_utf8(&length, input->bytes, input->length, error);
    if (text == NULL)
        return false;
    fwrite(text, 1, length, input->out);
    free(text);
    return true;
}

static bool export(const task_input *input, critd_error *error) {
    const export_format *format = export_format_named(input->order->format);
    const payload *result = input->order->result;
    if (result == NULL)
        return export_ideal(input->out, format, input->sent, error);
    FILE *file =
        result->in_file ? fopen(result->path, "re") : fmemopen(result->bytes, result->size, "r");
    if (file == NULL)
        return file_error(error, "read the result");
    bool written = export_result(input->out, format, input->sent, file, error);
    fclose(file);
    return written;
}

typedef struct {
    const char *name;
    submission *(*read)(const char *bytes, size_t length, critd_error *error); /* may be NULL */
    bool (*write)(const task_input *input, critd_error *error);
} task_entry;

static const task_entry tasks[] = {
    {"solve", submission_read, solve},
    {"export", submission_read, export},
    {"report", NULL, export},
    {"inspect", NULL, inspect},
    {"inspect_item", submission_read, inspect_item},
    {"describe", submission_read, describe},
    {"predict", submission_read_for_prediction, predict},
    {"parse", submission_read_for_prediction, parse},
    {"utf8", NULL, utf8},
};

static const task_entry *task_named(const char *name) {
    const task_entry *task = tasks, *end = tasks + sizeof tasks / sizeof *tasks;
    while (task < end && strcmp(name, task->name) != 0)
        task++;
    ASSERT(task < end);
    return task;
}

typedef struct {
    payload *data;
    double disk_wait;
    const solver_environment *environment;
    bool failed;
    critd_error error;
} output_sink;

/* A result may have taken days, so it is worth waiting for someone to free the disk. */
static ssize_t sink_write(void *context, const char *bytes, size_t size) {
    output_sink *sink = context;
    double deadline = clock_seconds() + sink->disk_wait;
    while (!sink->failed && !payload_append(sink->data, bytes, size, &sink->error)) {
        sink->failed = (errno != ENOSPC && errno != EDQUOT) || clock_seconds() >= deadline;
        if (!sink->failed) {
            environment_report(sink->environment,
                               (solver_progress){.phase = "waiting_for_disk", .fraction = -1});
            usleep(DISK_RETRY_MICROSECONDS);
        }
    }
    return sink->failed ? 0 : (ssize_t)size;
}

static bool write_output(payload *out, const task_entry *task, task_input *input,
                         critd_error *error) {
    output_sink sink = {
        .data = out, .disk_wait = input->order->disk_wait, .environment = input->environment};
    input->out = allocated(fopencookie(&sink, "w", (cookie_io_functions_t){.write = sink_write}));
    bool written = task->write(input, error);
    fclose(input->out);
    if (sink.failed)
        *error = sink.error;
    return written && !sink.failed;
}

bool task_perform(payload *out, const work_order *order, const solver_environment *environment,
                  critd_error *error) {
    const task_entry *task = task_named(order->task);
    char *bytes = payload_load(order->problem, error);
    if (bytes == NULL)
        return false;
    task_input input = {
        .order = order, .environment = environment, .bytes = bytes, .length = order->problem->size};
    if (task->read != NULL)
        input.sent = task->read(bytes, input.length, error);
    bool done =
        (task->read == NULL || input.sent != NULL) && write_output(out, task, &input, error);
    if (input.sent != NULL)
        submission_free(input.sent);
    free(bytes);
    return done;
}
