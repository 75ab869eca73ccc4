#include "server/worker/order.h"

#include <math.h>
#include <pthread.h>
#include <search.h>

#include "api/json/error_json.h"
#include "db/memory.h"

bool failure_is_limit(const critd_error *failure) {
    return strcmp(failure->code, "time_limit") == 0 || strcmp(failure->code, "memory_limit") == 0;
}

job_progress progress_in_phase(const char *phase) {
    job_progress progress = {.queue_position = -1,
                             .degree = -1,
                             .predicted_degree = -1,
                             .primes = -1,
                             .threads = -1,
                             .tasks = -1,
                             .fraction = -1,
                             .lower = -INFINITY,
                             .upper = INFINITY};
    snprintf(progress.phase, sizeof progress.phase, "%s", phase);
    return progress;
}

static char *to_text(json_t *value) {
    char *text = allocated(json_dumps(value, JSON_COMPACT));
    json_decref(value);
    return text;
}

char *order_encode(const work_order *order) {
    return to_text(json_pack("{s:s, s:s*, s:i, s:i, s:i, s:f, s:f, s:f}", "task", order->task,
                             "format", order->format, "threads", order->threads, "max_threads",
                             order->max_threads, "idle_threads", order->idle_threads, "time_limit",
                             order->time_limit, "memory_limit", order->memory_limit, "disk_wait",
                             order->disk_wait));
}

json_t *order_decode(work_order *order, const char *text) {
    json_t *value = json_loads(text, 0, NULL);
    if (json_unpack(value, "{s:s, s?s, s:i, s:i, s?i, s:F, s:F, s:F}", "task", &order->task,
                    "format", &order->format, "threads", &order->threads, "max_threads",
                    &order->max_threads, "idle_threads", &order->idle_threads, "time_limit",
                    &order->time_limit, "memory_limit", &order->memory_limit, "disk_wait",
                    &order->disk_wait) == 0)
        return value;
    json_decref(value);
    return NULL;
}

/* JSON has no infinity, so an infinite bound is left out. */
static json_t *bounds_json(const job_progress *progress) {
    if (!progress->has_bounds)
        return NULL;
    return json_pack("{s:o*, s:o*}", "lower", json_real(progress->lower), "upper",
                     json_real(progress->upper));
}

char *report_encode(const work_report *report) {
    const job_progress *progress = &report->progress;
    return to_text(json_pack(
        "{s:s, s:i, s:i, s:i, s:i, s:f, s:I, s:o*}", "phase", progress->phase, "degree",
        (int)progress->degree, "predicted_degree", (int)progress->predicted_degree, "primes",
        (int)progress->primes, "threads", (int)progress->threads, "fraction", progress->fraction,
        "started_at", (json_int_t)report->started_at, "bounds", bounds_json(progress)));
}

static void decode_bounds(job_progress *progress, json_t *bounds) {
    progress->has_bounds = json_unpack(bounds, "{s?F, s?F}", "lower", &progress->lower, "upper",
                                       &progress->upper) == 0;
}

static json_int_t integer_at(const json_t *object, const char *key) {
    return json_integer_value(json_object_get(object, key));
}

bool report_decode(work_report *report, const char *text) {
    json_t *value = json_loads(text, 0, NULL);
    const char *phase = json_string_value(json_object_get(value, "phase"));
    if (phase != NULL) {
        *report = (work_report){progress_in_phase(phase), integer_at(value, "started_at")};
        report->progress.degree = integer_at(value, "degree");
        report->progress.predicted_degree = integer_at(value, "predicted_degree");
        report->progress.primes = integer_at(value, "primes");
        report->progress.threads = integer_at(value, "threads");
        report->progress.fraction = json_number_value(json_object_get(value, "fraction"));
        decode_bounds(&report->progress, json_object_get(value, "bounds"));
    }
    json_decref(value);
    return phase != NULL;
}

char *failure_encode(const critd_error *error) {
    return to_text(error_to_json(error, error_status(error)));
}

static int compare_codes(const void *a, const void *b) {
    return strcmp(a, b);
}

/* An error's code needs static storage, and the set of codes is small. */
static const char *lasting_code(const char *code) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static void *codes;
    pthread_mutex_lock(&lock);
    const char **kept = tfind(code, &codes, compare_codes);
    if (kept == NULL)
        kept = allocated(tsearch(text_copy(code), &codes, compare_codes));
    const char *lasting = *kept;
    pthread_mutex_unlock(&lock);
    return lasting;
}

void failure_decode(critd_error *error, const char *text) {
    const char *code = "crashed";
    const char *detail = "The worker failed, and its report is unreadable.";
    const char *pointer = "";
    json_t *value = json_loads(text, 0, NULL);
    json_unpack(value, "{s:s, s:s, s?s}", "code", &code, "detail", &detail, "pointer", &pointer);
    error_set(error, lasting_code(code), "%s", detail);
    snprintf(error->pointer, sizeof error->pointer, "%s", pointer);
    error->column = integer_at(value, "column");
    json_decref(value);
}
