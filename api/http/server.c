/* libmicrohttpd cannot change its certificate, so a reload starts another acceptor on the same
 * socket, and the old one serves its connections to their end. */
#include "api/http/server.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "api/http/exchange.h"
#include "db/memory.h"
#include "solver/base/clock.h"

enum {
    /* Displaced connections take a moment to close. */
    SPARE_CONNECTIONS = 256,
    STOP_GRACE_SECONDS = 2,
    STOP_POLL_MICROSECONDS = 2000,
};

typedef struct acceptor {
    http_server *server;
    struct MHD_Daemon *daemon;
    int socket;              /* its own descriptor of the listener */
    char *certificate, *key; /* PEM text; NULL for plain HTTP */
    atomic_int connections;
    struct acceptor *older;
} acceptor;

static void on_connection(void *context, struct MHD_Connection *connection, void **slot,
                          enum MHD_ConnectionNotificationCode change) {
    acceptor *self = context;
    connection_table *table = &self->server->connections;
    if (change == MHD_CONNECTION_NOTIFY_STARTED) {
        const union MHD_ConnectionInfo *info =
            microhttpd.get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD);
        self->connections++;
        *slot = connection_opened(table, info->connect_fd);
    } else {
        connection_closed(table, *slot);
        self->connections--;
    }
}

static bool read_tls_files(acceptor *self, critd_error *error) {
    const http_options *options = &self->server->options;
    if (options->tls_key == NULL)
        return true;
    self->certificate = payload_load_file(options->tls_certificate, NULL, error);
    if (self->certificate != NULL)
        self->key = payload_load_file(options->tls_key, NULL, error);
    return self->key != NULL || error_set(error, "unreadable_file", "%s", error->detail);
}

/* The library closes the descriptor if it cannot start. */
static bool start_library(acceptor *self, critd_error *error) {
    http_server *server = self->server;
    const http_options *options = &server->options;
    bool tls = self->key != NULL;
    struct MHD_OptionItem tls_options[] = {
        {tls ? MHD_OPTION_HTTPS_MEM_CERT : MHD_OPTION_END, 0, self->certificate},
        {MHD_OPTION_HTTPS_MEM_KEY, 0, self->key},
        {MHD_OPTION_HTTPS_PRIORITIES, 0, "NORMAL:-VERS-TLS1.0:-VERS-TLS1.1"},
        {MHD_OPTION_END, 0, NULL},
    };
    unsigned flags = MHD_USE_THREAD_PER_CONNECTION | MHD_USE_INTERNAL_POLLING_THREAD |
                     MHD_USE_POLL | MHD_USE_ITC | (tls ? MHD_USE_TLS : 0);
    self->socket = fcntl(options->listener, F_DUPFD_CLOEXEC, 0);
    if (self->socket < 0)
        return error_set(error, "cannot_listen", "Cannot listen: %s.", strerror(errno));
    self->daemon = microhttpd.start_daemon(
        flags, 0, NULL, NULL, exchange_step, server, MHD_OPTION_LISTEN_SOCKET, self->socket,
        MHD_OPTION_CONNECTION_LIMIT, (unsigned)options->max_connections + SPARE_CONNECTIONS,
        MHD_OPTION_CONNECTION_MEMORY_LIMIT, (size_t)CONNECTION_MEMORY_BYTES,
        MHD_OPTION_CONNECTION_TIMEOUT, (unsigned)options->idle_seconds, MHD_OPTION_NOTIFY_COMPLETED,
        exchange_end, server, MHD_OPTION_NOTIFY_CONNECTION, on_connection, self, MHD_OPTION_ARRAY,
        tls_options, MHD_OPTION_END);
    return self->daemon != NULL ||
           error_set(error, "cannot_listen", "The HTTP server cannot start%s.",
                     tls ? "; check that the certificate and key are PEM files that belong together"
                         : "");
}

/* One that was started must have been quiesced. */
static void acceptor_free(acceptor *self) {
    if (self->daemon != NULL) {
        microhttpd.stop_daemon(self->daemon);
        close(self->socket);
    }
    free(self->certificate);
    free(self->key);
    free(self);
}

static bool replace_acceptor(http_server *server, critd_error *error) {
    acceptor *fresh = zeroed(sizeof *fresh);
    fresh->server = server;
    fresh->older = server->acceptors;
    if (!read_tls_files(fresh, error) || !start_library(fresh, error)) {
        acceptor_free(fresh);
        return false;
    }
    if (fresh->older != NULL)
        microhttpd.quiesce_daemon(fresh->older->daemon);
    server->acceptors = fresh;
    return true;
}

http_server *http_start(const http_options *options, critd_error *error) {
    if (!http_library_load(error))
        return NULL;
    http_server *server = zeroed(sizeof *server);
    server->options = *options;
    connection_table_init(&server->connections, options->max_connections);
    if (replace_acceptor(server, error))
        return server;
    free(server);
    return NULL;
}

bool http_reload(http_server *server, critd_error *error) {
    return server->options.tls_key == NULL || replace_acceptor(server, error);
}

void http_tick(http_server *server) {
    for (acceptor **link = &server->acceptors->older; *link != NULL;) {
        acceptor *old = *link;
        if (old->connections > 0) {
            link = &old->older;
        } else {
            *link = old->older;
            acceptor_free(old);
        }
    }
}

void http_stop(http_server *server) {
    microhttpd.quiesce_daemon(server->acceptors->daemon);
    watch_list_close(server->options.watches);
    double deadline = clock_seconds() + STOP_GRACE_SECONDS;
    while (server->active_requests > 0 && clock_seconds() < deadline)
        usleep(STOP_POLL_MICROSECONDS);
    while (server->acceptors != NULL) {
        acceptor *newest = server->acceptors;
        server->acceptors = newest->older;
        acceptor_free(newest);
    }
    close(server->options.listener);
    free(server);
}
