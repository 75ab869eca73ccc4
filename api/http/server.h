/* The HTTP server. Each connection has a thread, so a handler may block. */
#ifndef CRITD_API_HTTP_SERVER_H
#define CRITD_API_HTTP_SERVER_H

#include "api/http/backend.h"
#include "api/http/watch.h"

typedef struct {
    const char *content_type;
    const unsigned char *bytes;
    size_t length;
} static_file;

/* What this points to must outlive the server. */
typedef struct {
    int listener;                          /* a listening socket, which the server takes over */
    const char *tls_certificate, *tls_key; /* paths of PEM files; NULL for plain HTTP */
    char *const *allowed_origins;          /* ends with NULL */
    int max_connections;
    int idle_seconds;
    size_t max_body_bytes;
    database *db;
    watch_list *watches;
    http_backend backend;
    /* Finds a file that is served to anyone. */
    bool (*find_file)(static_file *file, const char *path);
} http_options;

typedef struct http_server http_server;

/* Returns NULL on failure. */
http_server *http_start(const http_options *options, critd_error *error);
/* Reads the certificate and key again, for the connections to come. On failure the old ones stay.
 */
bool http_reload(http_server *server, critd_error *error);
/* Call now and then: frees what the connections from before a reload needed, once they are gone. */
void http_tick(http_server *server);
/* Ends waits and event streams, gives requests a moment to finish, and frees the server. */
void http_stop(http_server *server);

#endif
