#include "server/daemon/listener.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool is_loopback(const struct sockaddr *address) {
    if (address->sa_family == AF_INET6)
        return IN6_IS_ADDR_LOOPBACK(&((const struct sockaddr_in6 *)address)->sin6_addr);
    in_addr_t host = ntohl(((const struct sockaddr_in *)address)->sin_addr.s_addr);
    return host >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET;
}

static bool resolve(struct addrinfo **found, const char *address, critd_error *error) {
    const char *colon = strrchr(address, ':');
    char *end = NULL;
    long port = colon == NULL ? -1 : strtol(colon + 1, &end, 10);
    if (port < 0 || port > UINT16_MAX || colon == address || end == colon + 1 || *end != '\0')
        return error_set(error, "usage", "listen must be HOST:PORT, not \"%s\".", address);
    int brackets = address[0] == '[' && colon[-1] == ']';
    char host[NI_MAXHOST];
    snprintf(host, sizeof host, "%.*s", (int)(colon - address) - 2 * brackets, address + brackets);
    struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    int status = getaddrinfo(host, colon + 1, &hints, found);
    return status == 0 || error_set(error, "cannot_listen", "Cannot listen on %s: %s.", address,
                                    gai_strerror(status));
}

static bool bind_to(listener *self, const struct addrinfo *place, const char *address,
                    critd_error *error) {
    struct sockaddr_storage bound;
    socklen_t length = sizeof bound;
    char port[NI_MAXSERV];
    /* This allows a quick restart, but not two daemons on one port. */
    int reuse = 1;
    self->socket = socket(place->ai_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (self->socket >= 0 &&
        setsockopt(self->socket, SOL_SOCKET, SO_REUSEADDR, &reuse, sizeof reuse) == 0 &&
        bind(self->socket, place->ai_addr, place->ai_addrlen) == 0 &&
        listen(self->socket, SOMAXCONN) == 0 &&
        getsockname(self->socket, (struct sockaddr *)&bound, &length) == 0 &&
        getnameinfo((struct sockaddr *)&bound, length, NULL, 0, port, sizeof port,
                    NI_NUMERICSERV) == 0) {
        snprintf(self->address, sizeof self->address, "%.*s:%s",
                 (int)(strrchr(address, ':') - address), address, port);
        return true;
    }
    error_set(error, "cannot_listen", "Cannot listen on %s: %s.", address, strerror(errno));
    if (self->socket >= 0)
        close(self->socket);
    return false;
}

bool listener_open(listener *self, const char *address, bool loopback_only, critd_error *error) {
    struct addrinfo *found = NULL;
    if (!resolve(&found, address, error))
        return false;
    bool bound = false;
    for (const struct addrinfo *place = found; place != NULL && !bound; place = place->ai_next)
        bound =
            loopback_only && !is_loopback(place->ai_addr)
                ? error_set(error, "usage",
                            "Without tokens the daemon listens only on loopback, not on %s. Make "
                            "one with `critd token add NAME`.",
                            address)
                : bind_to(self, place, address, error);
    freeaddrinfo(found);
    return bound;
}
