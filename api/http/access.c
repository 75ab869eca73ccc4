#include "api/http/access.h"

#include <arpa/inet.h>
#include <string.h>

#include "db/links.h"

static bool is_loopback_host(const char *host) {
    bool bracketed = host[0] == '[';
    size_t length = bracketed ? strcspn(host, "]") + 1 : strcspn(host, ":");
    char name[INET6_ADDRSTRLEN];
    snprintf(name, sizeof name, "%.*s", (int)length, host);
    struct in_addr address;
    if (inet_pton(AF_INET, name, &address) == 1)
        return ntohl(address.s_addr) >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET;
    return strcasecmp(name, "localhost") == 0 || strcmp(name, "[::1]") == 0;
}

/* A proxy may have taken TLS off, so https counts even where we speak plain HTTP. */
static bool is_own_origin(const http_request *request, const char *origin, const char *host) {
    bool plain = request->server->options.tls_key == NULL;
    const char *scheme =
        plain && strncmp(origin, "https", strlen("https")) != 0 ? "http://" : "https://";
    return host != NULL && strncmp(origin, scheme, strlen(scheme)) == 0 &&
           strcasecmp(origin + strlen(scheme), host) == 0;
}

static bool check_origin(http_request *request, const char *host, critd_error *error) {
    const char *origin = request_header(request, MHD_HTTP_HEADER_ORIGIN);
    if (origin == NULL || is_own_origin(request, origin, host))
        return true;
    for (char *const *allowed = request->server->options.allowed_origins; *allowed; allowed++)
        if (strcasecmp(origin, *allowed) == 0) {
            request->cors_origin = origin;
            return true;
        }
    return error_set(
        error, "forbidden_origin",
        "Pages from this origin may not use the server; see its allow-origin setting.");
}

bool access_check_browser(http_request *request, critd_error *error) {
    const char *host = request_header(request, MHD_HTTP_HEADER_HOST);
    if (!check_origin(request, host, error))
        return false;
    if (host == NULL || is_loopback_host(host))
        return true;
    /* Any site can point its own name at 127.0.0.1, and would then be of the same origin. */
    bool required = false;
    return tokens_required(request->db, &required, error) &&
           (required || error_set(error, "forbidden_host",
                                  "Until it has a token, the server answers only to localhost and "
                                  "loopback addresses."));
}

static const char *bearer_token(const http_request *request) {
    const char *header = request_header(request, MHD_HTTP_HEADER_AUTHORIZATION);
    if (header == NULL || strncasecmp(header, "Bearer ", strlen("Bearer ")) != 0)
        return NULL;
    header += strlen("Bearer ");
    return header + strspn(header, " ");
}

bool access_check_route(http_request *request, critd_error *error) {
    route_access access = request->route->access;
    database *db = request->db;
    job_record *job = &request->job;
    if (access == ACCESS_ANYONE)
        return true;
    const char *link = access == ACCESS_READER ? request_parameter(request, "link") : NULL;
    if (link != NULL)
        return job_find(db, job, request->id_in_path.text, error) &&
               link_check(db, job->number, link, error);

    identity user;
    if (!token_identify(db, &user, &request->open, bearer_token(request), error))
        return false;
    /* Other threads read the name while the request watches a job. */
    if (request->watch == NULL)
        request->user = user;
    return access == ACCESS_USER ||
           (job_find(db, job, request->id_in_path.text, error) &&
            (user.admin || strcmp(user.name, job->owner) == 0 || job_not_found(error)));
}
