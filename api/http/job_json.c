#include "api/http/job_json.h"

#include <float.h>
#include <math.h>
#include <mpfr.h>
#include <string.h>

#include "api/http/reply.h"
#include "db/documents.h"

#define EXACT_INTEGERS_END 9007199254740992.0

enum { INLINE_RESULT_MAX = 16 * 1000 * 1000 };

json_t *json_quantity(double value) {
    bool whole = value == floor(value) && fabs(value) < EXACT_INTEGERS_END;
    return whole ? json_integer((json_int_t)value) : json_real(value);
}

json_t *job_limits_json(int threads, double time_limit, double memory_limit) {
    return json_pack("{s:i, s:o, s:o}", "threads", threads, "time_limit", json_quantity(time_limit),
                     "memory_limit", json_quantity(memory_limit));
}

static json_t *known_or_null(double value) {
    return value >= 0 ? json_quantity(round(1000 * value) / 1000) : json_null();
}

static json_t *time_or_null(int64_t timestamp) {
    return timestamp != 0 ? json_string(timestamp_format(timestamp).text) : json_null();
}

static json_t *text_or_null(const char *text) {
    return text != NULL && text[0] != '\0' ? json_string(text) : json_null();
}

/* Rounded outwards, so that it is still a bound. */
static json_t *bound_json(const job_progress *progress, double bound, mpfr_rnd_t outwards) {
    if (!progress->has_bounds)
        return json_null();
    char text[64];
    MPFR_DECL_INIT(exact, DBL_MANT_DIG);
    mpfr_set_d(exact, bound == 0 ? 0 : bound, outwards);
    mpfr_snprintf(text, sizeof text, "%.*R*g", DBL_DIG, outwards, exact);
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    return json_string(text);
}

double progress_pace(const job_progress *progress, const job_plan *plan) {
    return fmax(1, (double)progress->threads / plan->threads) * fmax(1, (double)progress->tasks);
}

static double seconds_left(const job_plan *plan, const job_progress *progress, double elapsed) {
    return (plan->estimated_seconds - elapsed - progress->seconds_gained) /
           progress_pace(progress, plan);
}

static json_t *progress_json(const job_record *job, const job_progress *progress) {
    bool running = job->state == JOB_RUNNING;
    double elapsed = running ? fmax(0, (double)(timestamp_now() - job->started_at) / 1000) : -1;
    double left = running && job->plan.dense ? seconds_left(&job->plan, progress, elapsed) : -1;
    return json_pack(
        "{s:s, s:o, s:o, s:o, s:o, s:o, s:o, s:o, s:o, s:o, s:o, s:o, s:o}", "phase",
        progress->phase, "queue_position", known_or_null((double)progress->queue_position),
        "degree", known_or_null((double)progress->degree), "predicted_degree",
        known_or_null((double)progress->predicted_degree), "primes",
        known_or_null((double)progress->primes), "threads",
        known_or_null((double)progress->threads), "tasks", known_or_null((double)progress->tasks),
        "fraction", known_or_null(progress->fraction), "seconds_elapsed", known_or_null(elapsed),
        "seconds_left", known_or_null(left), "reason", text_or_null(progress->reason), "lower",
        bound_json(progress, progress->lower, MPFR_RNDD), "upper",
        bound_json(progress, progress->upper, MPFR_RNDU));
}

static json_t *small_fields(const http_request *request) {
    const job_record *job = &request->job;
    const job_plan *plan = &job->plan;
    json_t *fields =
        json_pack("{s:s, s:s, s:s?, s:s, s:o, s:o, s:o, s:o, s:s, s:b, s:n, s:o?, s:s++, s:o}",
                  "id", job->id.text, "state", job_state_name(job->state), "label", job->label,
                  "owner", job->owner, "created_at", time_or_null(job->created_at), "started_at",
                  time_or_null(job->started_at), "ended_at", time_or_null(job->ended_at), "limits",
                  job_limits_json(plan->threads, plan->time_limit, plan->memory_limit), "executor",
                  job_executor_name(plan->on_cluster), "shared", job->shared, "progress", "error",
                  job->error != NULL ? json_loads(job->error, 0, NULL) : NULL, "result_url",
                  "/v1/jobs/", job->id.text, "/result", "result_bytes",
                  job->state == JOB_SUCCEEDED ? json_integer(job->result_bytes) : json_null());
    json_object_set_new(fields, "statement", text_or_null(job->statement));
    json_object_set_new(fields, "outcome", text_or_null(job->outcome));
    json_object_set_new(fields, "batch", text_or_null(job->batch.text));
    if (!job_has_ended(job)) {
        job_progress progress = request->backend->progress(request->backend->self, job);
        json_object_set_new(fields, "progress", progress_json(job, &progress));
    }
    return fields;
}

/* Stored documents pass through as bytes: a tree of them would be many times their size. */
static void add_member(http_reply *reply, const char *name, payload value) {
    char key[32];
    snprintf(key, sizeof key, ",\"%s\":%s", name, value.size == 0 ? "null" : "");
    reply_add_text(reply, key);
    *reply_add_part(reply) = value;
}

bool job_detail_asked(const http_request *request, job_detail *detail, critd_error *error) {
    const char *text = request_parameter(request, "result");
    *detail = text != NULL && strcmp(text, "false") == 0 ? JOB_WITH_PREDICTION : JOB_WITH_RESULT;
    return text == NULL || *detail == JOB_WITH_PREDICTION || strcmp(text, "true") == 0 ||
           error_set(error, "bad_request", "result must be true or false.");
}

bool reply_add_job(http_request *request, job_detail detail, critd_error *error) {
    const job_record *job = &request->job;
    bool with_result = detail >= JOB_WITH_RESULT && job->state == JOB_SUCCEEDED &&
                       job->result_bytes <= INLINE_RESULT_MAX;
    payload prediction = {0};
    payload result = {0};
    if ((detail >= JOB_WITH_PREDICTION &&
         !job_document_read(request->db, &prediction, job, DOCUMENT_PREDICTION, error)) ||
        (with_result && !job_document_read(request->db, &result, job, DOCUMENT_RESULT, error))) {
        payload_clear(&prediction);
        return false;
    }
    reply_add_json(&request->reply, small_fields(request), true);
    add_member(&request->reply, "prediction", prediction);
    add_member(&request->reply, "result", result);
    reply_add_text(&request->reply, "}");
    return true;
}
