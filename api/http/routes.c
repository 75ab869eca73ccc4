#include "api/http/routes.h"

#include "api/http/reply.h"
#include "db/memory.h"

static bool route_predict(http_request *request, critd_error *error) {
    return reply_side_task(request, (side_task){.name = "predict", .problem = &request->body},
                           error);
}

static bool route_parse(http_request *request, critd_error *error) {
    return reply_side_task(request, (side_task){.name = "parse", .problem = &request->body}, error);
}

static bool route_server(http_request *request, critd_error *error) {
    (void)error;
    json_t *server = request->backend->describe(request->backend->self);
    json_object_update_new(server, json_pack("{s:s, s:{s:s, s:b}}", "authentication",
                                             request->open ? "open" : "token", "user", "name",
                                             request->user.name, "admin", request->user.admin));
    return reply_json(&request->reply, MHD_HTTP_OK, server);
}

static bool route_metrics(http_request *request, critd_error *error) {
    (void)error;
    backend_load load = request->backend->load(request->backend->self);
    payload *text = reply_add_part(&request->reply);
    FILE *out = allocated(open_memstream(&text->bytes, &text->size));
    metrics_write(out, &request->server->counts, &load,
                  watch_list_count(request->server->options.watches));
    fclose(out);
    return reply_start(&request->reply, MHD_HTTP_OK, "text/plain; version=0.0.4; charset=utf-8");
}

static bool route_health(http_request *request, critd_error *error) {
    bool required = false;
    /* Any read shows that the database answers. */
    if (tokens_required(request->db, &required, error) && database_has_room(request->db, error))
        return reply_json(&request->reply, MHD_HTTP_OK, json_pack("{s:s}", "status", "ok"));
    reply_error_as(&request->reply, MHD_HTTP_SERVICE_UNAVAILABLE, error);
    return true;
}

static bool route_file(http_request *request, critd_error *error) {
    (void)error;
    return reply_start(&request->reply, MHD_HTTP_OK, request->file.content_type);
}

static bool route_options(http_request *request, critd_error *error) {
    (void)error;
    request->file = (static_file){0};
    return reply_start(&request->reply, MHD_HTTP_NO_CONTENT, NULL);
}

static const http_route routes[] = {
    {"POST", "/v1/jobs", ACCESS_USER, true, route_submit},
    {"GET", "/v1/jobs", ACCESS_USER, false, route_list},
    {"GET", "/v1/jobs/{id}", ACCESS_READER, false, route_job},
    {"DELETE", "/v1/jobs/{id}", ACCESS_OWNER, false, route_delete},
    {"GET", "/v1/jobs/{id}/result", ACCESS_READER, false, route_result},
    {"GET", "/v1/jobs/{id}/problem", ACCESS_READER, false, route_problem},
    {"GET", "/v1/jobs/{id}/parsed", ACCESS_READER, false, route_parsed},
    {"GET", "/v1/jobs/{id}/events", ACCESS_READER, false, route_events},
    {"POST", "/v1/jobs/{id}/cancel", ACCESS_OWNER, false, route_cancel},
    {"POST", "/v1/jobs/{id}/links", ACCESS_OWNER, false, route_add_link},
    {"DELETE", "/v1/jobs/{id}/links", ACCESS_OWNER, false, route_withdraw_links},
    {"POST", "/v1/predict", ACCESS_USER, true, route_predict},
    {"POST", "/v1/parse", ACCESS_USER, true, route_parse},
    {"GET", "/v1/server", ACCESS_USER, false, route_server},
    {"GET", "/metrics", ACCESS_USER, false, route_metrics},
    {"GET", "/healthz", ACCESS_ANYONE, false, route_health},
};

static const http_route any_file = {.method = "GET", .handle = route_file};
static const http_route any_options = {.method = "OPTIONS", .handle = route_options};

static bool path_matches(http_request *request, const char *pattern, const char *path) {
    const char *hole = strstr(pattern, "{id}");
    if (hole == NULL)
        return strcmp(pattern, path) == 0;
    size_t before = (size_t)(hole - pattern);
    if (strncmp(pattern, path, before) != 0)
        return false;
    const char *id = path + before;
    size_t length = strcspn(id, "/");
    if (length == 0 || strcmp(hole + strlen("{id}"), id + length) != 0)
        return false;
    /* An id of another length stays empty, which no job has. */
    if (length == JOB_ID_DIGITS)
        memcpy(request->id_in_path.text, id, length);
    return true;
}

static void consider(http_request *request, const http_route *route) {
    bool get = strcmp(route->method, "GET") == 0;
    size_t used = strlen(request->allowed_methods);
    snprintf(request->allowed_methods + used, sizeof request->allowed_methods - used, "%s%s%s",
             used > 0 ? ", " : "", route->method, get ? ", HEAD" : "");
    if (strcmp(route->method, request->method) == 0 ||
        (get && strcmp(request->method, "HEAD") == 0))
        request->route = route;
}

bool routes_match(http_request *request, const char *path, critd_error *error) {
    for (size_t i = 0; i < sizeof routes / sizeof *routes; i++)
        if (path_matches(request, routes[i].path, path))
            consider(request, &routes[i]);
    if (request->allowed_methods[0] == '\0') {
        if (!request->server->options.find_file(&request->file, path))
            return error_set(error, "not_found", "There is no such route; see /openapi.json.");
        consider(request, &any_file);
    }
    consider(request, &any_options);
    return request->route != NULL ||
           error_set(error, "method_not_allowed", "This route takes %s.", request->allowed_methods);
}
