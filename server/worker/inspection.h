/* What the daemon needs to know to accept a body, as the task "inspect" writes it: a line of JSON,
 * and then either the problem's prediction, or each problem of a batch after its length. */
#ifndef CRITD_SERVER_WORKER_INSPECTION_H
#define CRITD_SERVER_WORKER_INSPECTION_H

#include "api/input/batch.h"
#include "api/input/submission.h"
#include "db/payload.h"

/* The prediction must follow. */
void inspection_write_problem(FILE *out, const submission *sent, int threads);
void inspection_write_batch(FILE *out, const problem_batch *batch);

typedef struct {
    payload output;        /* of the task; the caller fills it */
    size_t offset;         /* of what is unread */
    json_t *header;        /* holds the texts */
    int batch_size;        /* 0 for one problem, and then the members below hold */
    job_settings settings; /* with the threads that it would be granted */
    submission_cost cost;
    const char *statement;
} inspection;

/* `seen` is zeroed but for `output`. Clear it either way. */
bool inspection_read(inspection *seen, critd_error *error);
void inspection_clear(inspection *seen);

/* These fill an empty scratch payload. */
bool inspection_prediction(inspection *seen, payload *prediction, critd_error *error);
bool inspection_next_problem(inspection *seen, payload *problem, critd_error *error);

#endif
