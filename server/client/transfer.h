/* HTTP requests to a daemon. libcurl is loaded only when one is made: linking it would load some
 * thirty libraries into every process, which takes longer than solving a small problem. */
#ifndef CRITD_SERVER_CLIENT_TRANSFER_H
#define CRITD_SERVER_CLIENT_TRANSFER_H

#include <jansson.h>
#include <signal.h>
#include <stdio.h>

#include "solver/base/error.h"

typedef struct server_link server_link;

typedef struct {
    const char *path; /* with its query */
    const char *body; /* NULL for GET */
    size_t length;
    const volatile sig_atomic_t *abandon; /* may be NULL; the request ends soon after it is set */
} server_request;

/* `token` may be NULL. The URL must outlive the link. Returns NULL on failure. */
server_link *link_open(const char *url, const char *token, critd_error *error);
void link_close(server_link *link);

/* These return NULL on success, and otherwise a new error object: the daemon's own, or one with
 * the code "unreachable" if no whole reply came, or "bad_reply" if it is not a daemon's. */
json_t *link_download(server_link *link, const server_request *request, FILE *out);
json_t *link_call(server_link *link, const server_request *request, json_t **reply);

#endif
