#include "db/job_changes.h"

#include <unistd.h>

#include "db/documents.h"
#include "db/memory.h"
#include "db/sql.h"

static file_path path_for(database *db, const job_id *id, document_kind kind) {
    return document_path(database_folder(db), id->text, document_name(kind));
}

static bool save_if_large(database *db, const job_id *id, document_kind kind, payload *data,
                          critd_error *error) {
    return data == NULL || !data->in_file || payload_save(data, path_for(db, id, kind).text, error);
}

static void remove_files(database *db, const job_id *id) {
    for (document_kind kind = 0; kind < DOCUMENT_KIND_COUNT; kind++)
        unlink(path_for(db, id, kind).text);
}

static void insert_document(sql_session *session, int64_t job, document_kind kind,
                            const payload *data) {
    sql_change(session, "INSERT INTO documents (job, kind, size, bytes) VALUES (?,?,?,?)", "itip",
               job, document_name(kind), (int64_t)data->size, data);
}

bool job_find_by_key(database *db, int64_t *number, const char *owner, const idempotency *once,
                     critd_error *error) {
    sql_session session = database_read_begin(db, error);
    sqlite3_stmt *row =
        sql_query(&session,
                  "SELECT iif(idempotency_key = ?3, number, 0), problem_digest = ?1 FROM jobs "
                  "WHERE owner = ?2"
                  " AND idempotency_key BETWEEN ?3 AND ?3 || char(11)"
                  " AND (idempotency_key = ?3 OR idempotency_key > ?3 || char(10)) LIMIT 1",
                  "ttt", once->problem.text, owner, once->key);
    bool found = sql_row(&session, row);
    *number = found ? sqlite3_column_int64(row, 0) : 0;
    bool same = !found || sqlite3_column_int(row, 1) != 0;
    return database_read_end(db, &session) &&
           (same || error_set(error, "idempotency_mismatch",
                              "This Idempotency-Key was already used with another problem."));
}

typedef struct {
    job_record *job;
    const job_contents *contents;
} insertion;

static void insert_job(sql_session *session, void *context) {
    job_record *job = ((insertion *)context)->job;
    const job_contents *contents = ((insertion *)context)->contents;
    const job_plan *plan = &job->plan;
    const idempotency *once = contents->once;
    int added = sql_change(
        session,
        "INSERT INTO jobs (id, owner, state, label, created_at, threads, time_limit, memory_limit,"
        " estimated_seconds, dense, executor, idempotency_key, problem_digest, statement, batch)"
        " VALUES (?,?,'queued',?,?,?,?,?,?,?,?,?,?,?,nullif(?, '')) ON CONFLICT DO NOTHING",
        "tttiidddittttt", job->id.text, job->owner, job->label, job->created_at,
        (int64_t)plan->threads, plan->time_limit, plan->memory_limit, plan->estimated_seconds,
        (int64_t)plan->dense, job_executor_name(plan->on_cluster), once->key,
        once->key != NULL ? once->problem.text : NULL, job->statement, job->batch.text);
    job->number = added > 0 ? sqlite3_last_insert_rowid(session->handle) : 0;
    if (added > 0) {
        insert_document(session, job->number, DOCUMENT_PROBLEM, contents->problem);
        insert_document(session, job->number, DOCUMENT_PREDICTION, contents->prediction);
    }
}

bool job_insert(database *db, job_record *job, const job_contents *contents, critd_error *error) {
    random_digits(job->id.text, JOB_ID_DIGITS);
    job->state = JOB_QUEUED;
    job->created_at = timestamp_now();
    bool written = save_if_large(db, &job->id, DOCUMENT_PROBLEM, contents->problem, error) &&
                   save_if_large(db, &job->id, DOCUMENT_PREDICTION, contents->prediction, error) &&
                   database_write(db, WRITE_GROWS, insert_job, &(insertion){job, contents}, error);
    if (!written || job->number == 0)
        remove_files(db, &job->id);
    return written;
}

static void update_job(sql_session *session, void *context) {
    const job_record *job = context;
    sql_change(session,
               "UPDATE jobs SET state = ?, started_at = nullif(?, 0), crashes = ?"
               " WHERE number = ? AND ended_at IS NULL",
               "tiii", job_state_name(job->state), job->started_at, (int64_t)job->crashes,
               job->number);
}

bool job_update(database *db, const job_record *job, critd_error *error) {
    return database_write(db, WRITE_ESSENTIAL, update_job, (void *)job, error);
}

typedef struct {
    int64_t number;
    const job_ending *ending;
    bool ended;
} end_change;

static void end_job(sql_session *session, void *context) {
    end_change *change = context;
    const job_ending *ending = change->ending;
    change->ended =
        sql_change(session,
                   "UPDATE jobs SET state = ?, started_at = coalesce(nullif(?, 0), started_at),"
                   " ended_at = ?, error = ?, outcome = ? WHERE number = ? AND ended_at IS NULL",
                   "tiitti", job_state_name(ending->state), ending->started_at, timestamp_now(),
                   ending->error, ending->outcome, change->number) > 0;
    if (change->ended && ending->result != NULL)
        insert_document(session, change->number, DOCUMENT_RESULT, ending->result);
}

bool job_end(database *db, bool *ended, const job_record *job, const job_ending *ending,
             critd_error *error) {
    end_change change = {.number = job->number, .ending = ending};
    if (!save_if_large(db, &job->id, DOCUMENT_RESULT, ending->result, error) ||
        !database_write(db, WRITE_ESSENTIAL, end_job, &change, error))
        return false;
    *ended = change.ended;
    if (!change.ended && ending->result != NULL)
        unlink(path_for(db, &job->id, DOCUMENT_RESULT).text);
    return true;
}

typedef struct {
    int64_t number;
    const char *statement, *outcome;
} description;

static void describe_job(sql_session *session, void *context) {
    const description *lines = context;
    sql_change(session,
               "UPDATE jobs SET statement = ?, outcome = coalesce(outcome, ?) WHERE number = ?",
               "tti", lines->statement, lines->outcome, lines->number);
}

bool job_describe(database *db, int64_t number, const char *statement, const char *outcome,
                  critd_error *error) {
    return database_write(db, WRITE_GROWS, describe_job, &(description){number, statement, outcome},
                          error);
}

typedef struct {
    const int64_t *numbers;
    int count;
    job_id *ids; /* empty for a job that was already gone */
} deletion;

static void delete_jobs(sql_session *session, void *context) {
    deletion *doomed = context;
    for (int i = 0; i < doomed->count; i++) {
        sqlite3_stmt *row = sql_query(session, "DELETE FROM jobs WHERE number = ? RETURNING id",
                                      "i", doomed->numbers[i]);
        while (sql_row(session, row))
            sql_copy_text(doomed->ids[i].text, sizeof doomed->ids[i].text, row, 0);
    }
}

bool jobs_delete(database *db, const int64_t *numbers, int count, critd_error *error) {
    deletion doomed = {numbers, count, zeroed((size_t)count * sizeof(job_id))};
    bool deleted = database_write(db, WRITE_ESSENTIAL, delete_jobs, &doomed, error);
    for (int i = 0; deleted && i < count; i++)
        remove_files(db, &doomed.ids[i]);
    free(doomed.ids);
    return deleted;
}

static void requeue_jobs(sql_session *session, void *cluster_goes_on) {
    sql_change(session,
               "UPDATE jobs SET state = 'queued', started_at = NULL"
               " WHERE state = 'running' AND (executor = 'local' OR NOT ?)",
               "i", (int64_t) * (bool *)cluster_goes_on);
}

bool jobs_requeue_interrupted(database *db, bool cluster_goes_on, critd_error *error) {
    return database_write(db, WRITE_ESSENTIAL, requeue_jobs, &cluster_goes_on, error);
}
