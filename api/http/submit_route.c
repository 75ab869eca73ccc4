/* POST /v1/jobs, for one problem or a batch. */
#include <string.h>

#include "api/http/access.h"
#include "api/http/job_json.h"
#include "api/http/reply.h"
#include "api/http/routes.h"
#include "api/input/options.h"
#include "db/memory.h"
#include "solver/base/clock.h"

enum { IDEMPOTENCY_KEY_MAX = 255 };

typedef struct {
    job_receipts *receipts;
    job_detail detail;
    int sent;
} batch_reply;

static bool check_label(const char *label, critd_error *error) {
    json_t *text = json_string(label);
    bool valid = label == NULL || (text != NULL && strlen(label) <= LIMIT_LABEL_BYTES);
    json_decref(text);
    return valid || error_set(error, "bad_request", "label must be UTF-8 of at most %d bytes.",
                              LIMIT_LABEL_BYTES);
}

static bool read_order(http_request *request, job_request *order, critd_error *error) {
    const char *key = request_header(request, "Idempotency-Key");
    *order = (job_request){.owner = request_sender(request),
                           .idempotency_key = key,
                           .problem = &request->body,
                           .label = request_parameter(request, "label")};
    if (key != NULL && (key[0] == '\0' || strlen(key) > IDEMPOTENCY_KEY_MAX))
        return error_set(error, "bad_request", "An Idempotency-Key has 1 to %d bytes.",
                         IDEMPOTENCY_KEY_MAX);
    int64_t threads = 0;
    if (!request_integer(request, "threads", &threads, INT_MAX, error))
        return false;
    order->threads = (int)threads;
    return check_label(order->label, error) &&
           request_positive(request, "time_limit", &order->time_limit, error) &&
           request_positive(request, "memory_limit", &order->memory_limit, error);
}

static bool answer_one(http_request *request, job_receipt receipt, double seconds,
                       job_detail detail, critd_error *error) {
    job_record *job = &request->job;
    if (!job_read(request->db, job, receipt.number, error))
        return false;
    /* The job is accepted, so the client must learn its id even if it cannot wait. */
    if (seconds > 0 && request_await_end(request, seconds, error) &&
        !(access_check_route(request, error) && job_read(request->db, job, receipt.number, error)))
        return false;
    request->reply.has_location = true;
    request->reply.replayed = receipt.replayed;
    if (seconds > 0 && job_has_ended(job))
        return send_job_or_report(request, detail, error);
    return send_job(request, MHD_HTTP_ACCEPTED, detail, error);
}

/* Whether every job has ended, after waiting up to so long. */
static bool await_batch(http_request *request, const job_receipts *receipts, double seconds) {
    double deadline = clock_seconds() + seconds;
    critd_error error;
    for (int i = 0; i < receipts->count; i++) {
        int64_t number = receipts->items[i].number;
        if (receipts->items[i].refusal != NULL)
            continue;
        bool read = seconds > 0 && job_read(request->db, &request->job, number, &error) &&
                    request_await_end(request, deadline - clock_seconds(), &error) &&
                    job_read(request->db, &request->job, number, &error);
        if (!read || !job_has_ended(&request->job))
            return false;
    }
    return true;
}

static stream_step next_of_batch(http_request *request) {
    batch_reply *batch = request->reply.refill_state;
    if (batch->sent == batch->receipts->count) {
        reply_add_text(&request->reply, "]\n");
        return STREAM_END;
    }
    const job_receipt *receipt = &batch->receipts->items[batch->sent];
    reply_add_text(&request->reply, batch->sent++ == 0 ? "[" : ",");
    critd_error error;
    if (receipt->refusal != NULL ||
        !job_read(request->db, &request->job, receipt->number, &error) ||
        !reply_add_job(request, batch->detail, &error))
        reply_add_json(&request->reply,
                       json_pack("{s:n, s:s, s:o}", "id", "state", "refused", "error",
                                 reply_error_json(receipt->refusal ? receipt->refusal : &error)),
                       false);
    return STREAM_MORE;
}

static void batch_reply_free(void *state) {
    job_receipts *receipts = ((batch_reply *)state)->receipts;
    for (int i = 0; i < receipts->count; i++)
        free(receipts->items[i].refusal);
    free(receipts);
    free(state);
}

static bool answer_batch(http_request *request, job_receipts *receipts, double seconds,
                         job_detail detail, critd_error *error) {
    batch_reply *batch = zeroed(sizeof *batch);
    *batch = (batch_reply){receipts, detail, 0};
    request->reply.refill = next_of_batch;
    request->reply.refill_state = batch;
    request->reply.free_refill_state = batch_reply_free;
    for (int i = 0; i < receipts->count; i++)
        request->reply.replayed |= receipts->items[i].replayed;
    bool all_ended = await_batch(request, receipts, seconds);
    return (seconds == 0 || access_check_route(request, error)) &&
           reply_start(&request->reply, all_ended ? MHD_HTTP_OK : MHD_HTTP_ACCEPTED, JSON_TYPE);
}

bool route_submit(http_request *request, critd_error *error) {
    double seconds = 0;
    job_detail detail;
    job_request order;
    if (!read_order(request, &order, error) || !request_wait_seconds(request, &seconds, error) ||
        !job_detail_asked(request, &detail, error))
        return false;
    job_receipts *receipts = request->backend->submit(request->backend->self, &order, error);
    payload_clear(&request->body);
    if (receipts == NULL)
        return false;
    if (receipts->is_batch)
        return answer_batch(request, receipts, seconds, detail, error);
    job_receipt receipt = receipts->items[0];
    free(receipts);
    return answer_one(request, receipt, seconds, detail, error);
}
