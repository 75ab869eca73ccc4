#include "server/cli/remote_job.h"

#include <stdlib.h>

#include "api/json/error_json.h"
#include "server/cli/outcome.h"
#include "server/cli/progress_line.h"
#include "server/client/jobs.h"

static volatile sig_atomic_t interrupting_signal;

typedef struct {
    job_client client;
    progress_line progress;
    json_t *jobs;
    size_t awaited; /* how many of them have been seen to end */
} remote_session;

static void note_signal(int number) {
    interrupting_signal = number;
}

static json_t *open_link(server_link **link, const problem_arguments *arguments) {
    critd_error error;
    *link = link_open(arguments->server, getenv("CRITD_TOKEN"), &error);
    return *link != NULL ? NULL : error_to_json(&error, error_status(&error));
}

/* A second interrupt ends the process at once. */
static json_t *session_begin(remote_session *session, const problem_arguments *arguments,
                             const char *bytes, size_t length) {
    *session = (remote_session){.client = {.interrupted = &interrupting_signal,
                                           .report = progress_line_show_job,
                                           .context = &session->progress}};
    progress_line_start(&session->progress, arguments->progress_as_json);
    struct sigaction action = {.sa_handler = note_signal, .sa_flags = SA_RESETHAND};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    json_t *failure = open_link(&session->client.link, arguments);
    return failure != NULL ? failure
                           : jobs_submit(&session->client, &session->jobs, bytes, length,
                                         &arguments->overrides);
}

static void session_end(remote_session *session) {
    size_t count = json_array_size(session->jobs), left = count - session->awaited;
    if (interrupting_signal != 0 && left > 0) {
        /* From the end, or each would start as the one before it is cancelled. */
        while (left > 0 && job_cancel(&session->client,
                                      json_array_get(session->jobs, session->awaited + left - 1)))
            left--;
        fputs(left == 0 ? "critd: cancelled on the server\n"
                        : "critd: the server could not be told to cancel\n",
              stderr);
    }
    json_decref(session->jobs);
    if (session->client.link != NULL)
        link_close(session->client.link);
    if (interrupting_signal != 0)
        raise(interrupting_signal);
}

static json_t *fetch_next(remote_session *session, FILE *out, const char *format) {
    json_t *failure =
        job_fetch(&session->client, out, json_array_get(session->jobs, session->awaited), format);
    session->awaited += interrupting_signal == 0;
    return failure;
}

json_t *remote_job_run(FILE *out, const problem_arguments *arguments, const char *bytes,
                       size_t length) {
    remote_session session;
    json_t *failure = session_begin(&session, arguments, bytes, length);
    if (failure == NULL)
        failure = fetch_next(&session, out, arguments->format);
    session_end(&session);
    return failure;
}

int remote_batch_run(const problem_arguments *arguments, const char *bytes, size_t length) {
    remote_session session;
    batch_output output = {.format = arguments->format};
    json_t *failure = session_begin(&session, arguments, bytes, length);
    for (bool goes_on = failure == NULL;
         goes_on && session.awaited < json_array_size(session.jobs);) {
        critd_error error;
        FILE *result = scratch_file(&error);
        if (result == NULL) {
            failure = error_to_json(&error, error_status(&error));
            break;
        }
        json_t *own_failure = fetch_next(&session, result, arguments->format);
        goes_on = interrupting_signal == 0 && batch_output_add(&output, result, own_failure);
        fclose(result);
    }
    session_end(&session);
    int status = batch_output_end(&output);
    return failure != NULL ? outcome_fail(failure) : status;
}

json_t *remote_predict(FILE *out, const problem_arguments *arguments, const char *bytes,
                       size_t length) {
    server_link *link = NULL;
    json_t *reply = NULL, *failure = open_link(&link, arguments);
    if (failure != NULL)
        return failure;
    failure = link_call(link, &(server_request){"/v1/predict", bytes, length, NULL}, &reply);
    link_close(link);
    if (failure == NULL) {
        json_dumpf(reply, out, 0);
        fputc('\n', out);
    }
    json_decref(reply);
    return failure;
}
