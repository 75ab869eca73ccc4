/* A request's life in libmicrohttpd: one call with its headers, one for each piece of the body, and
 * a last one. A reply can be queued only in the first or the last. */
#include "api/http/exchange.h"

#include "api/http/access.h"
#include "api/http/log.h"
#include "api/http/reply.h"
#include "api/http/routes.h"
#include "db/memory.h"
#include "solver/base/clock.h"

enum {
    /* A refused body of up to this many times the limit is read and dropped, since most clients see
     * no reply until they have sent it all. */
    DISCARD_FACTOR = 4,
    HEADER_BYTES_MAX = 34 * 1024, /* 32 KiB of cookies, and the rest */
    HEADER_FIELDS_MAX = 350,      /* with each cookie and query parameter */
    FIELD_RECORD_BYTES = 64,
    REPLY_HEADER_BYTES = 4096,
};

/* Half of a connection's memory is its read buffer. The other half holds a copy of the cookies, a
 * record for each field, and the reply's headers, for which a request that is let in leaves room.
 */
_Static_assert(HEADER_BYTES_MAX + HEADER_FIELDS_MAX * FIELD_RECORD_BYTES + REPLY_HEADER_BYTES <=
                   CONNECTION_MEMORY_BYTES / 2,
               "a request must leave room for its reply");

static bool check_header_size(const http_request *request, critd_error *error) {
    const union MHD_ConnectionInfo *info = microhttpd.get_connection_info(
        request->connection, MHD_CONNECTION_INFO_REQUEST_HEADER_SIZE);
    int fields = microhttpd.get_connection_values(
        request->connection, MHD_HEADER_KIND | MHD_COOKIE_KIND | MHD_GET_ARGUMENT_KIND, NULL, NULL);
    return (info->header_size <= HEADER_BYTES_MAX && fields <= HEADER_FIELDS_MAX) ||
           error_set(error, "headers_too_large",
                     "The headers are over the limit of %d bytes or %d fields and cookies. In a "
                     "browser, clear this domain's cookies.",
                     HEADER_BYTES_MAX, HEADER_FIELDS_MAX);
}

static size_t declared_length(const http_request *request) {
    const char *text = request_header(request, MHD_HTTP_HEADER_CONTENT_LENGTH);
    return text == NULL ? 0 : strtoull(text, NULL, 10);
}

static bool check_body_size(const http_request *request, size_t size, critd_error *error) {
    size_t most = request->server->options.max_body_bytes;
    return size <= most ||
           error_set(error, "body_too_large", "The body is over the limit of %zu bytes.", most);
}

static http_request *request_begin(http_server *server, struct MHD_Connection *connection,
                                   const char *path, const char *method) {
    http_request *request = zeroed(sizeof *request);
    request->server = server;
    request->db = server->options.db;
    request->backend = &server->options.backend;
    request->connection = connection;
    request->started = clock_seconds();
    snprintf(request->method, sizeof request->method, "%s", method);
    snprintf(request->path, sizeof request->path, "%s", path);
    server->active_requests++;

    critd_error *error = &request->failure;
    request->failed = !(check_header_size(request, error) && access_check_browser(request, error) &&
                        routes_match(request, path, error) && access_check_route(request, error) &&
                        check_body_size(request, declared_length(request), error));
    if (!request->failed && request->route->takes_body) {
        request->body = database_scratch(request->db);
        request_set_use(request, CONNECTION_TRANSFER);
    }
    return request;
}

static bool worth_discarding(const http_request *request, size_t size) {
    return size <= DISCARD_FACTOR * request->server->options.max_body_bytes;
}

static enum MHD_Result receive(http_request *request, const char *bytes, size_t size) {
    request->received += size;
    if (!request->failed) {
        critd_error *error = &request->failure;
        request->failed =
            !check_body_size(request, request->received, error) ||
            (request->route->takes_body && !payload_append(&request->body, bytes, size, error));
    }
    if (request->failed)
        payload_clear(&request->body);
    return worth_discarding(request, request->received) ? MHD_YES : MHD_NO;
}

static enum MHD_Result respond(http_request *request) {
    if (!request->failed) {
        request_set_use(request, CONNECTION_SERVED);
        request->failed = !request->route->handle(request, &request->failure);
        payload_clear(&request->body);
        if (request->failed || request->route->access == ACCESS_ANYONE)
            request_set_use(request, CONNECTION_IDLE);
        else if (request->watch == NULL)
            request_set_use(request, CONNECTION_TRANSFER);
    }
    if (request->failed)
        reply_error(&request->reply, &request->failure);
    if (request->reply.status == MHD_HTTP_INTERNAL_SERVER_ERROR)
        log_error("request", &request->failure);
    return reply_send(request);
}

enum MHD_Result exchange_step(void *server, struct MHD_Connection *connection, const char *path,
                              const char *method, const char *version, const char *bytes,
                              size_t *size, void **slot) {
    (void)version;
    http_request *request = *slot;
    if (request == NULL) {
        *slot = request = request_begin(server, connection, path, method);
        bool refuse_now = request->failed && (request_header(request, MHD_HTTP_HEADER_EXPECT) ||
                                              !worth_discarding(request, declared_length(request)));
        return refuse_now ? respond(request) : MHD_YES;
    }
    if (*size == 0)
        return respond(request);
    size_t received = *size;
    *size = 0;
    return receive(request, bytes, received);
}

/* The query is left out of the log, since it may hold a link's secret. */
void exchange_end(void *context, struct MHD_Connection *connection, void **slot,
                  enum MHD_RequestTerminationCode reason) {
    (void)connection, (void)reason;
    http_server *server = context;
    http_request *request = *slot;
    if (request == NULL)
        return;
    double seconds = clock_seconds() - request->started;
    metrics_count_request(&server->counts, request->reply.status, seconds);
    log_line("request method=%s path=%s status=%u user=%s ms=%.1f", log_quote(request->method).text,
             log_quote(request->path).text, request->reply.status,
             log_quote(request->user.name).text, 1000 * seconds);
    request_set_use(request, CONNECTION_IDLE);
    watch_stop(request->watch);
    reply_clear(&request->reply);
    payload_clear(&request->body);
    job_record_clear(&request->job);
    free(request);
    *slot = NULL;
    server->active_requests--;
}
