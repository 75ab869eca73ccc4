/* From a request's body to stored, queued jobs: one, or one for each problem of a batch. */
#include "db/memory.h"
#include "server/dispatch/admission.h"
#include "server/dispatch/state.h"
#include "server/worker/inspection.h"
#include "solver/base/assertion.h"

/* One problem on its way in. */
typedef struct {
    backend *dispatcher;
    const job_request *request;
    payload *problem;
    idempotency once;
    job_id batch; /* empty outside a batch */
} arrival;

static bool inspect(const arrival *self, inspection *seen, critd_error *error) {
    side_task task = {.name = self->batch.text[0] != '\0' ? "inspect_item" : "inspect",
                      .problem = self->problem,
                      .client = self->request->owner};
    *seen = (inspection){.output = database_scratch(self->dispatcher->db)};
    return side_task_run(self->dispatcher, &seen->output, &task, error) &&
           inspection_read(seen, error);
}

static bool store_and_queue(backend *self, job_record *job, const job_contents *contents,
                            critd_error *error) {
    pthread_mutex_lock(&self->lock);
    bool room = queue_reserve(self->queue, job->owner, error);
    pthread_mutex_unlock(&self->lock);
    if (!room)
        return false;
    bool stored = job_insert(self->db, job, contents, error);
    bool is_new = stored && job->number != 0;
    if (is_new)
        log_job(job, job_state_name(JOB_QUEUED), NULL);
    pthread_mutex_lock(&self->lock);
    if (is_new)
        queue_add(self->queue, job->owner, job->number, &job->plan);
    queue_unreserve(self->queue, job->owner);
    launch_waiting_jobs(self);
    pthread_mutex_unlock(&self->lock);
    return stored;
}

static job_settings settings_asked(const arrival *self, job_settings in_problem) {
    const job_request *request = self->request;
    if (request->threads > 0)
        in_problem.threads = FLINT_MIN(request->threads, self->dispatcher->config->max_job_threads);
    if (request->label != NULL)
        in_problem.label = request->label;
    if (request->time_limit > 0)
        in_problem.time_limit = request->time_limit;
    if (request->memory_limit > 0)
        in_problem.memory_limit = request->memory_limit;
    return in_problem;
}

/* Leaves the receipt's number at 0 if no job has the key. */
static bool find_earlier(const arrival *self, job_receipt *receipt, critd_error *error) {
    bool found =
        self->once.key == NULL || job_find_by_key(self->dispatcher->db, &receipt->number,
                                                  self->request->owner.user, &self->once, error);
    receipt->replayed = receipt->number != 0;
    return found;
}

static bool accept_inspected(const arrival *self, job_receipt *receipt, inspection *seen,
                             critd_error *error) {
    ASSERT(seen->batch_size == 0);
    backend *dispatcher = self->dispatcher;
    job_settings asked = settings_asked(self, seen->settings);
    payload prediction = database_scratch(dispatcher->db);
    job_record job = {.label = text_copy(asked.label),
                      .statement = text_copy(seen->statement),
                      .batch = self->batch};
    snprintf(job.owner, sizeof job.owner, "%s", self->request->owner.user);
    bool accepted =
        admission_plan(&job.plan, dispatcher->config, &asked, &seen->cost, error) &&
        inspection_prediction(seen, &prediction, error) &&
        store_and_queue(dispatcher, &job, &(job_contents){self->problem, &prediction, &self->once},
                        error);
    receipt->number = job.number;
    job_record_clear(&job);
    payload_clear(&prediction);
    /* With no number, a twin of this request has just stored the job. */
    return accepted && (receipt->number != 0 || find_earlier(self, receipt, error));
}

static bool accept_item(const arrival *self, job_receipt *receipt, critd_error *error) {
    if (!find_earlier(self, receipt, error))
        return false;
    if (receipt->number != 0)
        return true;
    inspection seen;
    bool accepted = inspect(self, &seen, error) && accept_inspected(self, receipt, &seen, error);
    inspection_clear(&seen);
    return accepted;
}

static char *key_of_item(const char *key, int index) {
    char *text = NULL;
    return key == NULL ? NULL : allocated(asprintf(&text, "%s\n%d", key, index) < 0 ? NULL : text);
}

static void accept_batch(arrival item, job_receipts *receipts, inspection *seen) {
    const char *key = item.once.key;
    random_digits(item.batch.text, JOB_ID_DIGITS);
    for (int i = 0; i < receipts->count; i++) {
        payload problem = database_scratch(item.dispatcher->db);
        char *own_key = key_of_item(key, i);
        critd_error error;
        item.problem = &problem;
        item.once.key = own_key;
        if (!inspection_next_problem(seen, &problem, &error) ||
            !accept_item(&item, &receipts->items[i], &error)) {
            receipts->items[i].refusal = zeroed(sizeof error);
            *receipts->items[i].refusal = error;
        }
        free(own_key);
        payload_clear(&problem);
    }
}

static job_receipts *receipts_new(int count, bool is_batch) {
    job_receipts *receipts = zeroed(sizeof *receipts + (size_t)count * sizeof *receipts->items);
    receipts->count = count;
    receipts->is_batch = is_batch;
    return receipts;
}

static job_receipts *receipts_of_one(job_receipt receipt) {
    job_receipts *receipts = receipts_new(1, false);
    receipts->items[0] = receipt;
    return receipts;
}

job_receipts *intake_submit(backend *self, const job_request *request, critd_error *error) {
    arrival whole = {self, request, request->problem, .once.key = request->idempotency_key};
    job_receipt receipt = {0};
    if (whole.once.key != NULL)
        whole.once.problem = digest_of_payload(request->problem);
    if (!find_earlier(&whole, &receipt, error))
        return NULL;
    if (receipt.number != 0)
        return receipts_of_one(receipt);
    inspection seen;
    job_receipts *receipts = NULL;
    bool inspected = inspect(&whole, &seen, error);
    if (inspected && seen.batch_size > 0) {
        receipts = receipts_new(seen.batch_size, true);
        accept_batch(whole, receipts, &seen);
    } else if (inspected && accept_inspected(&whole, &receipt, &seen, error)) {
        receipts = receipts_of_one(receipt);
    }
    inspection_clear(&seen);
    return receipts;
}
