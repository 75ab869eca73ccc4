#include "api/http/reply.h"

#include "api/export/export.h"
#include "api/json/error_json.h"
#include "db/memory.h"
#include "solver/base/assertion.h"

#define RETRY_SECONDS "5"
#define CONTENT_SECURITY_POLICY                                                                    \
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "                    \
    "connect-src 'self'; worker-src 'self'; base-uri 'none'; form-action 'none'; "                 \
    "frame-ancestors 'none'"

enum { BLOCK_BYTES = 32 * 1024, STREAM_BLOCK_BYTES = 4096, DECIMAL_DIGITS = 15 };

/* The codes that only HTTP has; error_status knows those of a refused problem. */
static const struct {
    const char *code;
    unsigned status;
} statuses[] = {
    {"bad_request", MHD_HTTP_BAD_REQUEST},
    {"unauthorized", MHD_HTTP_UNAUTHORIZED},
    {"forbidden_origin", MHD_HTTP_FORBIDDEN},
    {"forbidden_host", MHD_HTTP_FORBIDDEN},
    {"not_found", MHD_HTTP_NOT_FOUND},
    {"method_not_allowed", MHD_HTTP_METHOD_NOT_ALLOWED},
    {"no_result", MHD_HTTP_CONFLICT},
    {"too_many_links", MHD_HTTP_CONFLICT},
    {"body_too_large", MHD_HTTP_CONTENT_TOO_LARGE},
    {"headers_too_large", MHD_HTTP_REQUEST_HEADER_FIELDS_TOO_LARGE},
    {"over_limit", MHD_HTTP_UNPROCESSABLE_CONTENT},
    {"idempotency_mismatch", MHD_HTTP_UNPROCESSABLE_CONTENT},
    {"quota_exceeded", MHD_HTTP_TOO_MANY_REQUESTS},
    {"server_busy", MHD_HTTP_SERVICE_UNAVAILABLE},
    {"storage_full", MHD_HTTP_INSUFFICIENT_STORAGE},
};

static unsigned status_of(const critd_error *error) {
    for (size_t i = 0; i < sizeof statuses / sizeof *statuses; i++)
        if (strcmp(error->code, statuses[i].code) == 0)
            return statuses[i].status;
    return (unsigned)error_status(error);
}

bool reply_start(http_reply *reply, unsigned status, const char *content_type) {
    reply->status = status;
    reply->content_type = content_type;
    return true;
}

payload *reply_add_part(http_reply *reply) {
    ASSERT(reply->part_count < REPLY_PARTS_MAX);
    return &reply->parts[reply->part_count++];
}

void reply_add_text(http_reply *reply, const char *text) {
    *reply_add_part(reply) = payload_copy_of(text, strlen(text));
}

void reply_add_json(http_reply *reply, json_t *value, bool left_open) {
    char *text = allocated(json_dumps(value, JSON_COMPACT | JSON_REAL_PRECISION(DECIMAL_DIGITS)));
    *reply_add_part(reply) = (payload){.bytes = text, .size = strlen(text) - left_open};
    json_decref(value);
}

bool reply_json(http_reply *reply, unsigned status, json_t *value) {
    reply_add_json(reply, value, false);
    reply_add_text(reply, "\n");
    return reply_start(reply, status, JSON_TYPE);
}

bool reply_side_task(http_request *request, side_task task, critd_error *error) {
    payload *out = reply_add_part(&request->reply);
    *out = database_scratch(request->db);
    task.client = request_sender(request);
    return request->backend->run_side_task(request->backend->self, out, &task, error) &&
           reply_start(&request->reply, MHD_HTTP_OK,
                       task.format == NULL ? JSON_TYPE
                                           : export_media_type(export_format_named(task.format)));
}

json_t *reply_error_json(const critd_error *error) {
    return error_to_json(error, (int)status_of(error));
}

void reply_error(http_reply *reply, const critd_error *error) {
    reply_error_as(reply, status_of(error), error);
}

void reply_error_as(http_reply *reply, unsigned status, const critd_error *error) {
    reply_clear(reply);
    reply_json(reply, status, error_to_json(error, (int)status));
    reply->content_type = "application/problem+json";
}

static void clear_parts(http_reply *reply) {
    while (reply->part_count > 0)
        payload_clear(&reply->parts[--reply->part_count]);
    reply->next_part = 0;
}

void reply_clear(http_reply *reply) {
    clear_parts(reply);
    (reply->free_refill_state != NULL ? reply->free_refill_state : free)(reply->refill_state);
    *reply = (http_reply){0};
}

static ssize_t drain_parts(http_reply *reply, char *buffer, size_t size) {
    size_t filled = 0;
    while (filled < size && reply->next_part < reply->part_count) {
        const payload *part = &reply->parts[reply->next_part];
        size_t count = payload_read(part, reply->next_offset, buffer + filled, size - filled);
        filled += count;
        reply->next_offset += count;
        if (reply->next_offset == part->size) {
            reply->next_part++;
            reply->next_offset = 0;
        } else if (count == 0) {
            return MHD_CONTENT_READER_END_WITH_ERROR;
        }
    }
    return (ssize_t)filled;
}

static ssize_t read_body(void *context, uint64_t position, char *buffer, size_t size) {
    (void)position;
    http_request *request = context;
    http_reply *reply = &request->reply;
    for (;;) {
        ssize_t count = drain_parts(reply, buffer, size);
        if (count != 0)
            return count;
        if (reply->refill == NULL)
            return MHD_CONTENT_READER_END_OF_STREAM;
        clear_parts(reply);
        stream_step step = reply->refill(request);
        if (step == STREAM_BROKEN)
            return MHD_CONTENT_READER_END_WITH_ERROR;
        if (step == STREAM_END)
            reply->refill = NULL;
    }
}

static uint64_t measure_stream(http_request *request) {
    char block[STREAM_BLOCK_BYTES];
    uint64_t size = 0;
    for (ssize_t count; (count = read_body(request, size, block, sizeof block)) > 0;)
        size += (uint64_t)count;
    return size;
}

/* libmicrohttpd 0.9 sends the closing chunk even after HEAD, so that reply is never chunked: it has
 * the stream's length, or closes the connection if the stream waits for a job. */
static struct MHD_Response *create_stream_response(http_request *request) {
    bool is_head = strcmp(request->method, MHD_HTTP_METHOD_HEAD) == 0;
    uint64_t size = is_head && request->watch == NULL ? measure_stream(request) : MHD_SIZE_UNKNOWN;
    struct MHD_Response *response = microhttpd.create_response_from_callback(
        size, STREAM_BLOCK_BYTES, read_body, request, NULL);
    if (response != NULL && is_head && size == MHD_SIZE_UNKNOWN)
        microhttpd.set_response_options(response, MHD_RF_HTTP_1_0_COMPATIBLE_STRICT, MHD_RO_END);
    return response;
}

static struct MHD_Response *create_response(http_request *request) {
    const http_reply *reply = &request->reply;
    if (reply->refill != NULL)
        return create_stream_response(request);
    size_t size = 0;
    for (int i = 0; i < reply->part_count; i++)
        size += reply->parts[i].size;
    if (size == 0)
        return microhttpd.create_response_from_buffer(
            request->file.length, (void *)request->file.bytes, MHD_RESPMEM_PERSISTENT);
    return microhttpd.create_response_from_callback(size, size < BLOCK_BYTES ? size : BLOCK_BYTES,
                                                    read_body, request, NULL);
}

static void add_cors_headers(struct MHD_Response *response, const http_request *request) {
    microhttpd.add_response_header(response, "Access-Control-Allow-Origin", request->cors_origin);
    microhttpd.add_response_header(response, "Access-Control-Expose-Headers",
                                   "Location, Retry-After, Idempotency-Replayed, WWW-Authenticate");
    if (strcmp(request->method, MHD_HTTP_METHOD_OPTIONS) != 0)
        return;
    microhttpd.add_response_header(response, "Access-Control-Allow-Methods",
                                   request->allowed_methods);
    microhttpd.add_response_header(response, "Access-Control-Allow-Headers",
                                   "Authorization, Content-Type, Idempotency-Key, Prefer");
    microhttpd.add_response_header(response, "Access-Control-Max-Age", "600");
}

static void add_headers(struct MHD_Response *response, const http_request *request) {
    const http_reply *reply = &request->reply;
    unsigned status = reply->status;
    char location[sizeof "/v1/jobs/" + JOB_ID_DIGITS];
    snprintf(location, sizeof location, "/v1/jobs/%s", request->job.id.text);
    bool retry = status == MHD_HTTP_TOO_MANY_REQUESTS || status == MHD_HTTP_SERVICE_UNAVAILABLE;
    bool lists_methods = status == MHD_HTTP_METHOD_NOT_ALLOWED ||
                         strcmp(request->method, MHD_HTTP_METHOD_OPTIONS) == 0;
    const char *const headers[][2] = {
        {"Content-Type", reply->content_type},
        {"Cache-Control", "no-store"},
        {"Content-Security-Policy", CONTENT_SECURITY_POLICY},
        {"X-Content-Type-Options", "nosniff"},
        {"Referrer-Policy", "no-referrer"},
        {"Vary", "Origin"},
        {"X-Accel-Buffering", reply->refill != NULL ? "no" : NULL},
        {"Location", reply->has_location ? location : NULL},
        {"Idempotency-Replayed", reply->replayed ? "true" : NULL},
        {"WWW-Authenticate", status == MHD_HTTP_UNAUTHORIZED ? "Bearer realm=\"critd\"" : NULL},
        {"Retry-After", retry ? RETRY_SECONDS : NULL},
        {"Allow", lists_methods ? request->allowed_methods : NULL},
    };
    for (size_t i = 0; i < sizeof headers / sizeof *headers; i++)
        if (headers[i][1] != NULL)
            microhttpd.add_response_header(response, headers[i][0], headers[i][1]);
    if (request->cors_origin != NULL)
        add_cors_headers(response, request);
}

enum MHD_Result reply_send(http_request *request) {
    struct MHD_Response *response = create_response(request);
    if (response == NULL)
        return MHD_NO;
    add_headers(response, request);
    enum MHD_Result queued =
        microhttpd.queue_response(request->connection, request->reply.status, response);
    microhttpd.destroy_response(response);
    return queued;
}
