/* A request's life in libmicrohttpd: one call with its headers, one for each piece of the body, and
 * a last one. A reply can be queued only in the first or the last. */
#include "api/http/server.h"

#include <unistd.h>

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
    /* Displaced connections take a moment to close. */
    SPARE_CONNECTIONS = 256,
    /* Also the limit on the headers of a request. */
    CONNECTION_BUFFER_BYTES = 16 * 1024,
    STOP_GRACE_SECONDS = 2,
    STOP_POLL_MICROSECONDS = 2000,
};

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
    request->failed = !(access_check_browser(request, error) &&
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

static enum MHD_Result on_request(void *server, struct MHD_Connection *connection, const char *path,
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
static void on_completed(void *context, struct MHD_Connection *connection, void **slot,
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

static void on_connection(void *context, struct MHD_Connection *connection, void **slot,
                          enum MHD_ConnectionNotificationCode change) {
    http_server *server = context;
    if (change == MHD_CONNECTION_NOTIFY_STARTED)
        *slot = connection_opened(
            &server->connections,
            microhttpd.get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)
                ->connect_fd);
    else
        connection_closed(&server->connections, *slot);
}

http_server *http_start(const http_options *options, critd_error *error) {
    if (!http_library_load(error))
        return NULL;
    http_server *server = zeroed(sizeof *server);
    server->options = *options;
    connection_table_init(&server->connections, options->max_connections);
    bool tls = options->tls_key != NULL;
    struct MHD_OptionItem tls_options[] = {
        {MHD_OPTION_HTTPS_MEM_CERT, 0, (void *)options->tls_certificate},
        {MHD_OPTION_HTTPS_MEM_KEY, 0, (void *)options->tls_key},
        {MHD_OPTION_HTTPS_PRIORITIES, 0, "NORMAL:-VERS-TLS1.0:-VERS-TLS1.1"},
        {MHD_OPTION_END, 0, NULL},
    };
    if (!tls)
        tls_options[0].option = MHD_OPTION_END;
    unsigned flags = MHD_USE_THREAD_PER_CONNECTION | MHD_USE_INTERNAL_POLLING_THREAD |
                     MHD_USE_POLL | MHD_USE_ITC | (tls ? MHD_USE_TLS : 0);
    server->daemon = microhttpd.start_daemon(
        flags, 0, NULL, NULL, on_request, server, MHD_OPTION_LISTEN_SOCKET, options->listener,
        MHD_OPTION_CONNECTION_LIMIT, (unsigned)options->max_connections + SPARE_CONNECTIONS,
        MHD_OPTION_CONNECTION_MEMORY_LIMIT, (size_t)CONNECTION_BUFFER_BYTES,
        MHD_OPTION_CONNECTION_TIMEOUT, (unsigned)options->idle_seconds, MHD_OPTION_NOTIFY_COMPLETED,
        on_completed, server, MHD_OPTION_NOTIFY_CONNECTION, on_connection, server, MHD_OPTION_ARRAY,
        tls_options, MHD_OPTION_END);
    if (server->daemon != NULL)
        return server;
    free(server);
    error_set(error, "cannot_listen", "The HTTP server cannot start%s.",
              tls ? "; check that the certificate and key are PEM files that belong together" : "");
    return NULL;
}

void http_stop(http_server *server) {
    int listener = microhttpd.quiesce_daemon(server->daemon);
    watch_list_close(server->options.watches);
    double deadline = clock_seconds() + STOP_GRACE_SECONDS;
    while (server->active_requests > 0 && clock_seconds() < deadline)
        usleep(STOP_POLL_MICROSECONDS);
    microhttpd.stop_daemon(server->daemon);
    close(listener);
    free(server);
}
