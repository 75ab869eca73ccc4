/* One request, as the files of api/http share it. */
#ifndef CRITD_API_HTTP_REQUEST_H
#define CRITD_API_HTTP_REQUEST_H

#include "api/http/connections.h"
#include "api/http/library.h"
#include "api/http/metrics.h"
#include "api/http/server.h"

enum { REPLY_PARTS_MAX = 8, LOGGED_PATH_MAX = 200 };

struct http_server {
    http_options options;
    struct acceptor *acceptors; /* the newest first; only that one takes new connections */
    connection_table connections;
    request_counts counts;
    atomic_int active_requests;
};

typedef struct http_request http_request;

typedef enum {
    ACCESS_ANYONE,
    ACCESS_USER,
    ACCESS_OWNER,  /* of the job in the path */
    ACCESS_READER, /* its owner, or the holder of a link to it */
} route_access;

typedef struct {
    const char *method;
    const char *path;
    route_access access;
    bool takes_body;
    /* Fills in the request's reply, or fails. */
    bool (*handle)(http_request *request, critd_error *error);
} http_route;

typedef enum { STREAM_MORE, STREAM_END, STREAM_BROKEN } stream_step;

typedef struct {
    unsigned status;
    const char *content_type; /* NULL without a body */
    /* The body is these in turn. */
    payload parts[REPLY_PARTS_MAX];
    int part_count;
    int next_part;
    size_t next_offset;
    /* If set, adds further parts each time that all have been sent. It may block. */
    stream_step (*refill)(http_request *request);
    void *refill_state;                     /* freed with the request */
    void (*free_refill_state)(void *state); /* NULL if free() will do */
    bool replayed;                          /* says so in a header */
    bool has_location;                      /* of the request's job */
} http_reply;

struct http_request {
    http_server *server;
    database *db;
    const http_backend *backend;
    struct MHD_Connection *connection;
    char method[16];
    char path[LOGGED_PATH_MAX];
    double started;

    const http_route *route;
    char allowed_methods[48]; /* at this path */
    job_id id_in_path;
    static_file file;

    identity user;           /* with an empty name if there is none */
    bool open;               /* the daemon needs no tokens */
    const char *cors_origin; /* to be named in the reply, or NULL */
    job_record job;
    watch *watch;

    payload body;
    size_t received;
    bool failed; /* then the rest of the body is discarded, and `failure` is the reply */
    critd_error failure;
    http_reply reply;
};

/* NULL if absent. A parameter without a value is empty. */
const char *request_header(const http_request *request, const char *name);
const char *request_parameter(const http_request *request, const char *name);
/* From ?wait= or Prefer: wait=; 0 without either. */
bool request_wait_seconds(const http_request *request, double *seconds, critd_error *error);
/* These leave `value` alone if the parameter is absent. */
bool request_integer(const http_request *request, const char *name, int64_t *value, int64_t most,
                     critd_error *error);
bool request_positive(const http_request *request, const char *name, double *value,
                      critd_error *error);

requester request_sender(const http_request *request);

/* Starts watching the request's job, and then reads it again. */
bool request_watch_job(http_request *request, critd_error *error);
watch_outcome request_sleep(const http_request *request, double seconds);
/* Sleeps until the request's job ends, for at most so long. Read the job again afterwards. */
bool request_await_end(http_request *request, double seconds, critd_error *error);
void request_set_use(const http_request *request, connection_use use);

#endif
