#include "server/worker/inspection.h"

#include <math.h>
#include <string.h>

#include "api/output/statement_line.h"

#define HUGE_COST 1e300 /* JSON has no infinity */

void inspection_write_problem(FILE *out, const submission *sent, int threads) {
    job_settings settings = submission_settings(sent);
    submission_cost cost = submission_estimate(sent, threads);
    /* A verdict job succeeds even at its limits, so no estimate may turn it away. */
    cost.dense &= (submission_statement(sent)->options.outputs & OUTPUT_VERDICTS) == 0;
    short_line statement = statement_line(submission_statement(sent));
    json_t *header = json_pack(
        "{s:s*, s:s, s:i, s:f, s:f, s:b, s:b, s:f, s:f}", "label", settings.label, "statement",
        statement.text, "threads", threads, "time_limit", settings.time_limit, "memory_limit",
        settings.memory_limit, "known", cost.known, "dense", cost.known && cost.dense, "seconds",
        fmin(cost.estimate.seconds, HUGE_COST), "memory_bytes",
        fmin(cost.estimate.memory_bytes, HUGE_COST));
    json_dumpf(header, out, JSON_COMPACT);
    json_decref(header);
    fputc('\n', out);
}

void inspection_write_batch(FILE *out, const problem_batch *batch) {
    fprintf(out, "{\"batch\":%zu}\n", batch->count);
    for (const batch_item *item = batch->items; item < batch->items + batch->count; item++) {
        fwrite(&item->length, sizeof item->length, 1, out);
        fwrite(item->bytes, 1, item->length, out);
    }
}

static bool unreadable(critd_error *error) {
    return error_set(error, "internal", "The summary of the problem is unreadable.");
}

bool inspection_read(inspection *seen, critd_error *error) {
    char start[PAYLOAD_MEMORY_MAX];
    const char *end = memchr(start, '\n', payload_read(&seen->output, 0, start, sizeof start));
    if (end == NULL)
        return unreadable(error);
    seen->offset = (size_t)(end - start) + 1;
    seen->header = json_loadb(start, seen->offset, 0, NULL);
    if (json_unpack(seen->header, "{s:i}", "batch", &seen->batch_size) == 0)
        return true;
    int known = 0, dense = 0;
    job_settings *settings = &seen->settings;
    if (json_unpack(seen->header, "{s?s, s:s, s:i, s:F, s:F, s:b, s:b, s:F, s:F}", "label",
                    &settings->label, "statement", &seen->statement, "threads", &settings->threads,
                    "time_limit", &settings->time_limit, "memory_limit", &settings->memory_limit,
                    "known", &known, "dense", &dense, "seconds", &seen->cost.estimate.seconds,
                    "memory_bytes", &seen->cost.estimate.memory_bytes) != 0)
        return unreadable(error);
    seen->cost.known = known;
    seen->cost.dense = dense;
    return true;
}

void inspection_clear(inspection *seen) {
    payload_clear(&seen->output);
    json_decref(seen->header);
}

/* Without the line's end. */
bool inspection_prediction(inspection *seen, payload *prediction, critd_error *error) {
    if (seen->offset >= seen->output.size)
        return unreadable(error);
    return payload_append_part(prediction, &seen->output, seen->offset,
                               seen->output.size - seen->offset - 1, error);
}

bool inspection_next_problem(inspection *seen, payload *problem, critd_error *error) {
    size_t length = 0;
    if (payload_read(&seen->output, seen->offset, &length, sizeof length) != sizeof length)
        return unreadable(error);
    size_t start = seen->offset + sizeof length;
    seen->offset = start + length;
    return payload_append_part(problem, &seen->output, start, length, error);
}
