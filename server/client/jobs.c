#include "server/client/jobs.h"

#include <string.h>
#include <unistd.h>

#include "api/json/error_json.h"
#include "api/report/members.h"
#include "solver/base/clock.h"

#define SHORT_WAIT "?result=false&wait=0.25"

enum { PATH_BYTES = 256, PATIENCE_SECONDS = 60, PAUSE_MICROSECONDS = 250000 };

static json_t *failure_of(const char *code, const char *detail) {
    critd_error error;
    error_set(&error, code, "%s", detail);
    return error_to_json(&error, error_status(&error));
}

/* Not abandoned on an interruption: only its reply tells which jobs to cancel. */
json_t *jobs_submit(const job_client *client, json_t **jobs, const char *bytes, size_t length,
                    const job_settings *settings) {
    char path[PATH_BYTES] = "/v1/jobs" SHORT_WAIT;
    const struct {
        const char *name;
        double value;
    } overrides[] = {{"threads", settings->threads},
                     {"time_limit", settings->time_limit},
                     {"memory_limit", settings->memory_limit}};
    for (size_t i = 0; i < sizeof overrides / sizeof *overrides; i++)
        if (overrides[i].value > 0)
            snprintf(path + strlen(path), sizeof path - strlen(path), "&%s=%.15g",
                     overrides[i].name, overrides[i].value);
    json_t *failure = link_call(client->link, &(server_request){path, bytes, length, NULL}, jobs);
    if (failure == NULL && !json_is_array(*jobs))
        *jobs = json_pack("[o]", *jobs);
    return failure;
}

static bool is_unfinished(const json_t *job) {
    return member_is(job, "state", "queued") || member_is(job, "state", "running");
}

/* Whether asking again may help. */
static bool may_pass(const json_t *failure) {
    return member_is(failure, "code", "unreachable") || member_is(failure, "code", "server_busy") ||
           member_is(failure, "code", "quota_exceeded");
}

/* Replaces `*job` until it has ended. */
static json_t *await(const job_client *client, json_t **job) {
    char path[PATH_BYTES];
    snprintf(path, sizeof path, "/v1/jobs/%s" SHORT_WAIT, member_text(*job, "id"));
    server_request request = {.path = path, .abandon = client->interrupted};
    for (double last_heard = clock_seconds(); is_unfinished(*job);) {
        if (*client->interrupted)
            return failure_of("cancelled", "The wait was interrupted.");
        json_t *newer = NULL, *failure = link_call(client->link, &request, &newer);
        if (failure == NULL) {
            json_decref(*job);
            *job = newer;
            last_heard = clock_seconds();
            if (is_unfinished(newer))
                client->report(client->context, member(newer, "progress"));
        } else if (may_pass(failure) && clock_seconds() - last_heard < PATIENCE_SECONDS) {
            json_decref(failure);
            usleep(PAUSE_MICROSECONDS);
        } else {
            json_object_set(failure, "job", member(*job, "id"));
            return failure;
        }
    }
    return NULL;
}

static json_t *download(const job_client *client, FILE *out, const json_t *job,
                        const char *format) {
    if (member(job, "error") != NULL)
        return json_incref(member(job, "error"));
    if (member_is(job, "state", "cancelled"))
        return failure_of("cancelled", "The job was cancelled on the server.");
    if (!member_is(job, "state", "succeeded"))
        return failure_of("bad_reply", "The server's reply is not a job of critd.");
    char path[PATH_BYTES];
    snprintf(path, sizeof path, "/v1/jobs/%s/result?format=%s", member_text(job, "id"), format);
    return link_download(client->link,
                         &(server_request){.path = path, .abandon = client->interrupted}, out);
}

json_t *job_fetch(const job_client *client, FILE *out, const json_t *job, const char *format) {
    json_t *latest = json_incref((json_t *)job), *failure = await(client, &latest);
    client->report(client->context, NULL);
    if (failure == NULL)
        failure = download(client, out, latest, format);
    json_decref(latest);
    return failure;
}

bool job_cancel(const job_client *client, const json_t *job) {
    if (!is_unfinished(job))
        return true;
    char path[PATH_BYTES];
    snprintf(path, sizeof path, "/v1/jobs/%s/cancel?result=false", member_text(job, "id"));
    json_t *reply = NULL;
    json_t *failure = link_call(client->link, &(server_request){.path = path, .body = ""}, &reply);
    json_decref(reply);
    json_decref(failure);
    return failure == NULL;
}
