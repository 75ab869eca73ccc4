#ifndef CRITD_SERVER_DAEMON_LISTENER_H
#define CRITD_SERVER_DAEMON_LISTENER_H

#include "solver/base/error.h"

typedef struct {
    int socket;
    char address[320]; /* HOST:PORT, with the port that was bound */
} listener;

/* `address` is HOST:PORT, with an IPv6 host in brackets. */
bool listener_open(listener *self, const char *address, bool loopback_only, critd_error *error);

#endif
