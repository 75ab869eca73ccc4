/* The replies that are made as they are sent: the list of jobs, and a job's events. */
#include <math.h>

#include "api/http/access.h"
#include "api/http/job_json.h"
#include "api/http/reply.h"
#include "api/http/routes.h"
#include "db/memory.h"
#include "solver/base/clock.h"

#define SAMPLE_SECONDS 0.1

enum { PAGE_DEFAULT = 50, PAGE_MAX = 1000, HEARTBEAT_SECONDS = 4, BEATS_PER_TIMEOUT = 5 };

typedef struct {
    job_state state; /* that was asked for, or JOB_STATE_COUNT */
    bool has_next_page;
    bool sent_any;
    int count, done;
    int64_t numbers[];
} page;

static stream_step end_page(http_reply *reply, const page *list) {
    char end[64] = "],\"next\":null}\n";
    if (list->has_next_page)
        snprintf(end, sizeof end, "],\"next\":\"%lld\"}\n",
                 (long long)list->numbers[list->count - 1]);
    reply_add_text(reply, end);
    return STREAM_END;
}

/* A job that was deleted or changed its state since the page was chosen is passed over. */
static stream_step next_of_page(http_request *request) {
    page *list = request->reply.refill_state;
    if (list->done == list->count)
        return end_page(&request->reply, list);
    critd_error error;
    payload *separator = reply_add_part(&request->reply);
    bool read = job_read(request->db, &request->job, list->numbers[list->done++], &error);
    if (read && list->state != JOB_STATE_COUNT && list->state != request->job.state)
        return STREAM_MORE;
    if (!read || !reply_add_job(request, JOB_WITH_PREDICTION, &error))
        return error_is_not_found(&error) ? STREAM_MORE : STREAM_BROKEN;
    if (list->sent_any)
        *separator = payload_copy_of(",", 1);
    list->sent_any = true;
    return STREAM_MORE;
}

static bool read_filter(const http_request *request, job_filter *filter, critd_error *error) {
    *filter = (job_filter){.owner = request_parameter(request, "owner"),
                           .state = request_parameter(request, "state"),
                           .label = request_parameter(request, "label"),
                           .batch = request_parameter(request, "batch"),
                           .search = request_parameter(request, "search"),
                           .before = INT64_MAX,
                           .limit = PAGE_DEFAULT};
    if (filter->state != NULL && job_state_named(filter->state) == JOB_STATE_COUNT)
        return error_set(error, "bad_request",
                         "state must be queued, running, succeeded, failed or cancelled.");
    if (filter->search != NULL && strlen(filter->search) > SEARCH_BYTES_MAX)
        return error_set(error, "bad_request", "search takes at most %d bytes.", SEARCH_BYTES_MAX);
    if (!request_integer(request, "cursor", &filter->before, INT64_MAX, error))
        return error_set(error, "bad_request", "cursor must be the \"next\" of an earlier page.");
    if (!request->user.admin) {
        if (filter->owner != NULL && strcmp(filter->owner, request->user.name) != 0)
            filter->before = 0;
        filter->owner = request->user.name;
    }
    return request_integer(request, "limit", &filter->limit, PAGE_MAX, error);
}

bool route_list(http_request *request, critd_error *error) {
    job_filter filter;
    if (!read_filter(request, &filter, error))
        return false;
    /* One more than the page shows whether another follows. */
    filter.limit++;
    page *list = zeroed(sizeof *list + (size_t)filter.limit * sizeof *list->numbers);
    request->reply.refill_state = list;
    request->reply.refill = next_of_page;
    list->state = filter.state != NULL ? job_state_named(filter.state) : JOB_STATE_COUNT;
    list->count = jobs_list(request->db, list->numbers, &filter, error);
    list->has_next_page = list->count == filter.limit;
    list->count -= list->has_next_page;
    reply_add_text(&request->reply, "{\"jobs\":[");
    return list->count >= 0 && reply_start(&request->reply, MHD_HTTP_OK, JSON_TYPE);
}

static bool same_progress(const job_progress *a, const job_progress *b) {
    return strcmp(a->phase, b->phase) == 0 && strcmp(a->reason, b->reason) == 0 &&
           a->queue_position == b->queue_position && a->degree == b->degree &&
           a->primes == b->primes && a->fraction == b->fraction && a->lower == b->lower &&
           a->upper == b->upper;
}

/* False if the stream should close. */
static bool await_news(http_request *request, job_progress *sent) {
    /* libmicrohttpd 1.0 keeps the server's time-out, whatever route_events asks of it. */
    double idle_seconds = request->server->options.idle_seconds;
    double heartbeat = clock_seconds() + fmin(HEARTBEAT_SECONDS, idle_seconds / BEATS_PER_TIMEOUT);
    for (;;) {
        watch_outcome outcome = request_sleep(request, SAMPLE_SECONDS);
        if (outcome != WATCH_TIMED_OUT)
            return outcome == WATCH_NOTIFIED;
        job_progress now = request->backend->progress(request->backend->self, &request->job);
        if (!same_progress(&now, sent) || clock_seconds() > heartbeat) {
            *sent = now;
            return true;
        }
    }
}

static stream_step add_event(http_request *request) {
    critd_error error;
    bool ended = job_has_ended(&request->job);
    reply_add_text(&request->reply, ended ? "event: end\ndata: " : "event: progress\ndata: ");
    if (!reply_add_job(request, JOB_BRIEF, &error))
        return STREAM_BROKEN;
    reply_add_text(&request->reply, "\n\n");
    return ended ? STREAM_END : STREAM_MORE;
}

static stream_step next_event(http_request *request) {
    critd_error error;
    if (!await_news(request, request->reply.refill_state) || !access_check_route(request, &error))
        return STREAM_END;
    return add_event(request);
}

bool route_events(http_request *request, critd_error *error) {
    if (!job_has_ended(&request->job) && !request_watch_job(request, error))
        return false;
    job_progress *sent = zeroed(sizeof *sent);
    *sent = request->backend->progress(request->backend->self, &request->job);
    request->reply.refill_state = sent;
    if (add_event(request) == STREAM_MORE) {
        request->reply.refill = next_event;
        /* The time between events must not count as the client's idleness. */
        microhttpd.set_connection_option(request->connection, MHD_CONNECTION_OPTION_TIMEOUT,
                                         (unsigned)request->server->options.idle_seconds +
                                             2 * HEARTBEAT_SECONDS);
    }
    return reply_start(&request->reply, MHD_HTTP_OK, "text/event-stream");
}
