/* The routes of one job. */
#include <string.h>

#include "api/export/export.h"
#include "api/http/access.h"
#include "api/http/job_json.h"
#include "api/http/reply.h"
#include "api/http/routes.h"
#include "db/documents.h"
#include "db/links.h"

enum { IDEMPOTENCY_KEY_MAX = 255 };

static bool read_detail(const http_request *request, job_detail *detail, critd_error *error) {
    const char *text = request_parameter(request, "result");
    *detail = text != NULL && strcmp(text, "false") == 0 ? JOB_WITH_PREDICTION : JOB_WITH_RESULT;
    return text == NULL || *detail == JOB_WITH_PREDICTION || strcmp(text, "true") == 0 ||
           error_set(error, "bad_request", "result must be true or false.");
}

static bool send_job(http_request *request, unsigned status, job_detail detail,
                     critd_error *error) {
    if (!reply_add_job(request, detail, error))
        return false;
    reply_add_text(&request->reply, "\n");
    return reply_start(&request->reply, status, JSON_TYPE);
}

static bool sleep_until_end(http_request *request, double seconds, critd_error *error) {
    if (seconds <= 0 || job_has_ended(&request->job))
        return true;
    if (!request_watch_job(request, error))
        return false;
    if (!job_has_ended(&request->job))
        request_sleep(request, seconds);
    watch_stop(request->watch);
    request->watch = NULL;
    return true;
}

static bool await_as_asked(http_request *request, critd_error *error) {
    double seconds = 0;
    return request_wait_seconds(request, &seconds, error) &&
           sleep_until_end(request, seconds, error) &&
           (seconds == 0 || access_check_route(request, error));
}

bool route_submit(http_request *request, critd_error *error) {
    const char *key = request_header(request, "Idempotency-Key");
    if (key != NULL && (key[0] == '\0' || strlen(key) > IDEMPOTENCY_KEY_MAX))
        return error_set(error, "bad_request", "An Idempotency-Key has 1 to %d bytes.",
                         IDEMPOTENCY_KEY_MAX);
    double seconds = 0;
    job_detail detail;
    job_receipt receipt;
    job_record *job = &request->job;
    job_request order = {request_sender(request), key, &request->body};
    if (!request_wait_seconds(request, &seconds, error) || !read_detail(request, &detail, error) ||
        !request->backend->submit(request->backend->self, &receipt, &order, error) ||
        !job_read(request->db, job, receipt.number, error))
        return false;
    payload_clear(&request->body);
    /* The job is accepted, so the client must learn its id even if it cannot wait. */
    if (seconds > 0 && sleep_until_end(request, seconds, error) &&
        !(access_check_route(request, error) && job_read(request->db, job, receipt.number, error)))
        return false;
    request->reply.has_location = true;
    request->reply.replayed = receipt.replayed;
    bool waited_out = seconds > 0 && job_has_ended(job);
    return send_job(request, waited_out ? MHD_HTTP_OK : MHD_HTTP_ACCEPTED, detail, error);
}

bool route_job(http_request *request, critd_error *error) {
    job_detail detail;
    return read_detail(request, &detail, error) && await_as_asked(request, error) &&
           send_job(request, MHD_HTTP_OK, detail, error);
}

/* JSON is NULL. */
static bool read_format(const http_request *request, const char **format, critd_error *error) {
    *format = request_parameter(request, "format");
    if (*format != NULL && strcmp(*format, "json") == 0)
        *format = NULL;
    return *format == NULL || export_format_named(*format) != NULL ||
           error_set(error, "bad_request",
                     "format must be json, singular, macaulay2, sage, maple or msolve.");
}

static bool send_side_task(http_request *request, side_task wanted, critd_error *error) {
    payload problem = {0};
    wanted.problem = &problem;
    bool made = job_document_read(request->db, &problem, &request->job, DOCUMENT_PROBLEM, error) &&
                reply_side_task(request, wanted, error);
    payload_clear(&problem);
    return made;
}

bool route_result(http_request *request, critd_error *error) {
    const char *format = NULL;
    const job_record *job = &request->job;
    if (!read_format(request, &format, error) || !await_as_asked(request, error))
        return false;
    if (job->state != JOB_SUCCEEDED)
        return error_set(error, "no_result", "The job has no result: its state is %s.",
                         job_state_name(job->state));
    payload result = {0};
    if (!job_document_read(request->db, &result, job, DOCUMENT_RESULT, error))
        return false;
    if (format == NULL) {
        *reply_add_part(&request->reply) = result;
        return reply_start(&request->reply, MHD_HTTP_OK, JSON_TYPE);
    }
    bool made = send_side_task(
        request, (side_task){.name = "export", .format = format, .result = &result}, error);
    payload_clear(&result);
    return made;
}

bool route_problem(http_request *request, critd_error *error) {
    const char *format = NULL;
    return read_format(request, &format, error) &&
           send_side_task(request,
                          (side_task){.name = format == NULL ? "utf8" : "export", .format = format},
                          error);
}

bool route_parsed(http_request *request, critd_error *error) {
    return send_side_task(request, (side_task){.name = "parse"}, error);
}

bool route_cancel(http_request *request, critd_error *error) {
    job_detail detail;
    return read_detail(request, &detail, error) &&
           request->backend->cancel(request->backend->self, &request->job, error) &&
           job_read(request->db, &request->job, request->job.number, error) &&
           send_job(request, MHD_HTTP_OK, detail, error);
}

bool route_delete(http_request *request, critd_error *error) {
    return request->backend->remove(request->backend->self, &request->job, error) &&
           reply_start(&request->reply, MHD_HTTP_NO_CONTENT, NULL);
}

bool route_add_link(http_request *request, critd_error *error) {
    secret link;
    const char *id = request->job.id.text;
    return link_add(request->db, &link, request->job.number, error) &&
           reply_json(&request->reply, MHD_HTTP_CREATED,
                      json_pack("{s:s, s:o, s:o}", "link", link.text, "url",
                                json_sprintf("/v1/jobs/%s?link=%s", id, link.text), "page_url",
                                json_sprintf("/#/jobs/%s?link=%s", id, link.text)));
}

bool route_withdraw_links(http_request *request, critd_error *error) {
    return links_withdraw(request->db, request->job.number, error) &&
           reply_start(&request->reply, MHD_HTTP_NO_CONTENT, NULL);
}
