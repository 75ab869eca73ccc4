/* The routes of one job. */
#include <ctype.h>
#include <string.h>

#include "api/export/export.h"
#include "api/http/access.h"
#include "api/http/job_json.h"
#include "api/http/reply.h"
#include "api/http/routes.h"
#include "db/documents.h"
#include "db/links.h"

enum { SNIFFED_BYTES = 4096 };

static bool await_as_asked(http_request *request, critd_error *error) {
    double seconds = 0;
    return request_wait_seconds(request, &seconds, error) &&
           request_await_end(request, seconds, error) &&
           (seconds == 0 || access_check_route(request, error));
}

/* JSON is NULL. */
static bool read_format(const http_request *request, const char **format, critd_error *error) {
    *format = request_parameter(request, "format");
    if (*format != NULL && strcmp(*format, "json") == 0)
        *format = NULL;
    return *format == NULL || export_format_named(*format) != NULL ||
           error_set(error, "bad_request", "format must be json, " EXPORT_FORMAT_NAMES ".");
}

static bool is_report(const char *name) {
    const export_format *format = name != NULL ? export_format_named(name) : NULL;
    return format != NULL && export_is_report(format);
}

static bool send_side_task(http_request *request, side_task task, critd_error *error) {
    payload problem = {0};
    task.problem = &problem;
    bool made = job_document_read(request->db, &problem, &request->job, DOCUMENT_PROBLEM, error) &&
                reply_side_task(request, task, error);
    payload_clear(&problem);
    return made;
}

static bool send_result(http_request *request, const char *format, critd_error *error) {
    payload result = {0};
    if (!job_document_read(request->db, &result, &request->job, DOCUMENT_RESULT, error))
        return false;
    if (format == NULL) {
        *reply_add_part(&request->reply) = result;
        return reply_start(&request->reply, MHD_HTTP_OK, JSON_TYPE);
    }
    side_task task = {
        .name = is_report(format) ? "report" : "export", .format = format, .result = &result};
    bool made = send_side_task(request, task, error);
    payload_clear(&result);
    return made;
}

bool send_job(http_request *request, unsigned status, job_detail detail, critd_error *error) {
    if (!reply_add_job(request, detail, error))
        return false;
    reply_add_text(&request->reply, "\n");
    return reply_start(&request->reply, status, JSON_TYPE);
}

bool send_job_or_report(http_request *request, job_detail detail, critd_error *error) {
    const char *format = request_parameter(request, "format");
    if (request->job.state == JOB_SUCCEEDED && is_report(format))
        return send_result(request, format, error);
    return send_job(request, MHD_HTTP_OK, detail, error);
}

bool route_job(http_request *request, critd_error *error) {
    job_detail detail;
    return job_detail_asked(request, &detail, error) && await_as_asked(request, error) &&
           send_job_or_report(request, detail, error);
}

bool route_result(http_request *request, critd_error *error) {
    const char *format = NULL;
    if (!read_format(request, &format, error) || !await_as_asked(request, error))
        return false;
    if (request->job.state != JOB_SUCCEEDED)
        return error_set(error, "no_result", "The job has no result: its state is %s.",
                         job_state_name(request->job.state));
    return send_result(request, format, error);
}

/* UTF-16 and UTF-32 have NULs too, but start with one or with a byte-order mark. */
static bool is_binary(const payload *problem) {
    char start[SNIFFED_BYTES];
    size_t size = payload_read(problem, 0, start, sizeof start);
    return size > 2 && isalpha((unsigned char)start[0]) && start[1] != '\0' &&
           memchr(start, '\0', size) != NULL;
}

static bool opens_as_json(const payload *text) {
    char start[SNIFFED_BYTES + 1] = "";
    payload_read(text, 0, start, SNIFFED_BYTES);
    return start[strspn(start, " \t\r\n")] == '{';
}

static bool send_as_sent(http_request *request, payload *problem, critd_error *error) {
    http_reply *reply = &request->reply;
    if (is_binary(problem)) {
        *reply_add_part(reply) = *problem;
        *problem = (payload){0};
        return reply_start(reply, MHD_HTTP_OK, "application/octet-stream");
    }
    return reply_side_task(request, (side_task){.name = "utf8", .problem = problem}, error) &&
           reply_start(reply, MHD_HTTP_OK,
                       opens_as_json(&reply->parts[0]) ? JSON_TYPE : "text/plain; charset=utf-8");
}

bool route_problem(http_request *request, critd_error *error) {
    const char *format = NULL;
    if (!read_format(request, &format, error) || is_report(format))
        return error_set(error, "bad_request",
                         "A problem's format must be json, " EXPORT_SYSTEM_NAMES ".");
    if (format != NULL)
        return send_side_task(request, (side_task){.name = "export", .format = format}, error);
    payload problem = {0};
    bool sent = job_document_read(request->db, &problem, &request->job, DOCUMENT_PROBLEM, error) &&
                send_as_sent(request, &problem, error);
    payload_clear(&problem);
    return sent;
}

bool route_parsed(http_request *request, critd_error *error) {
    return send_side_task(request, (side_task){.name = "parse"}, error);
}

bool route_cancel(http_request *request, critd_error *error) {
    job_detail detail;
    return job_detail_asked(request, &detail, error) &&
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
