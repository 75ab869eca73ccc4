#include "api/http/request.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { WAIT_SECONDS_MAX = 3600 };

const char *request_header(const http_request *request, const char *name) {
    return microhttpd.lookup_connection_value(request->connection, MHD_HEADER_KIND, name);
}

const char *request_parameter(const http_request *request, const char *name) {
    const char *value = NULL;
    if (microhttpd.lookup_connection_value_n(request->connection, MHD_GET_ARGUMENT_KIND, name,
                                             strlen(name), &value, NULL) == MHD_NO)
        return NULL;
    return value == NULL ? "" : value;
}

/* RFC 7240 has a server ignore a preference that it cannot read. */
static double preferred_wait(const char *header) {
    for (const char *at = header; at != NULL; at = strchr(at, ',')) {
        at += strspn(at, ", \t");
        if (strncasecmp(at, "wait", strlen("wait")) != 0)
            continue;
        at += strlen("wait");
        return fmax(0, strtod(at + strspn(at, " \t=\""), NULL));
    }
    return 0;
}

bool request_wait_seconds(const http_request *request, double *seconds, critd_error *error) {
    const char *text = request_parameter(request, "wait");
    char *end = NULL;
    *seconds =
        text == NULL ? preferred_wait(request_header(request, "Prefer")) : strtod(text, &end);
    if (text != NULL && (end == text || *end != '\0' || !(*seconds >= 0)))
        return error_set(error, "bad_request", "wait must be a number of seconds, such as 30.");
    *seconds = fmin(*seconds, WAIT_SECONDS_MAX);
    return true;
}

bool request_integer(const http_request *request, const char *name, int64_t *value, int64_t most,
                     critd_error *error) {
    const char *text = request_parameter(request, name);
    if (text == NULL)
        return true;
    char *end = NULL;
    *value = strtoll(text, &end, 10);
    if (*end != '\0' || *value < 1 || *value > most)
        return error_set(error, "bad_request", "%s must be a whole number from 1 to %lld.", name,
                         (long long)most);
    return true;
}

bool request_positive(const http_request *request, const char *name, double *value,
                      critd_error *error) {
    const char *text = request_parameter(request, name);
    if (text == NULL)
        return true;
    char *end = NULL;
    *value = strtod(text, &end);
    return (*end == '\0' && *value > 0 && isfinite(*value)) ||
           error_set(error, "bad_request", "%s must be a number above 0.", name);
}

bool request_watch_job(http_request *request, critd_error *error) {
    /* Holders of links have no name, and so share one quota. */
    request->watch = watch_start(request->server->options.watches, request->job.number,
                                 request->user.name, error);
    return request->watch != NULL &&
           job_read(request->db, &request->job, request->job.number, error);
}

requester request_sender(const http_request *request) {
    const union MHD_ConnectionInfo *info =
        microhttpd.get_connection_info(request->connection, MHD_CONNECTION_INFO_CONNECTION_FD);
    return (requester){request->user.name, info->connect_fd};
}

watch_outcome request_sleep(const http_request *request, double seconds) {
    return watch_sleep(request->watch, request_sender(request).socket, seconds);
}

bool request_await_end(http_request *request, double seconds, critd_error *error) {
    if (seconds <= 0 || job_has_ended(&request->job))
        return true;
    bool watching = request_watch_job(request, error);
    if (watching && !job_has_ended(&request->job))
        request_sleep(request, seconds);
    watch_stop(request->watch);
    request->watch = NULL;
    return watching;
}

void request_set_use(const http_request *request, connection_use use) {
    const union MHD_ConnectionInfo *info =
        microhttpd.get_connection_info(request->connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT);
    connection_set_use(&request->server->connections, info->socket_context, use);
}
