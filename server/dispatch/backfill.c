/* Jobs that were stored in format 1 have no statement and no outcome. A thread writes them, newest
 * first, while the daemon serves; what it does not reach is left for the next start. */
#include <poll.h>

#include "api/http/log.h"
#include "api/json/error_json.h"
#include "db/documents.h"
#include "db/memory.h"
#include "server/dispatch/outcome.h"
#include "server/dispatch/state.h"

/* Empty for a problem that cannot be read any more; NULL if the failure may pass. */
static char *read_statement(backend *self, const job_record *job, critd_error *error) {
    payload problem = {0};
    payload line = database_scratch(self->db);
    side_task task = {.name = "describe", .problem = &problem, .client = {"", -1}};
    char *text = NULL;
    if (job_document_read(self->db, &problem, job, DOCUMENT_PROBLEM, error) &&
        side_task_run(self, &line, &task, error))
        text = payload_load(&line, error);
    else if (error_is_refusal(error))
        text = text_copy("");
    payload_clear(&problem);
    payload_clear(&line);
    return text;
}

static bool describe(backend *self, int64_t number, critd_error *error) {
    job_record job = {0};
    payload result = {0};
    bool read = job_read(self->db, &job, number, error) &&
                (job.state != JOB_SUCCEEDED ||
                 job_document_read(self->db, &result, &job, DOCUMENT_RESULT, error));
    char *statement = read ? read_statement(self, &job, error) : NULL;
    short_line outcome = outcome_line(&result);
    bool written =
        statement != NULL && job_describe(self->db, number, statement, outcome.text, error);
    free(statement);
    payload_clear(&result);
    job_record_clear(&job);
    return written || error_is_not_found(error);
}

static bool is_stopping(const backend *self) {
    return poll(&(struct pollfd){.fd = self->stop, .events = POLLIN}, 1, 0) > 0;
}

void *backfill_main(void *dispatcher) {
    backend *self = dispatcher;
    critd_error error;
    int64_t number = INT64_MAX;
    while (!is_stopping(self) && (number = job_undescribed_before(self->db, number, &error)) > 0)
        if (!describe(self, number, &error))
            log_error("backfill", &error);
    return NULL;
}
