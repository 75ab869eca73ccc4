#include "db/jobs.h"

#include <stdio.h>

#include "db/memory.h"
#include "db/sql.h"

#define SELECT_JOB                                                                                 \
    "SELECT number, id, owner, state, label, created_at, started_at, ended_at, threads,"           \
    " time_limit, memory_limit, estimated_seconds, dense, executor = 'slurm', crashes, error,"     \
    " (SELECT size FROM documents WHERE job = number AND kind = 'result'),"                        \
    " EXISTS (SELECT 1 FROM links WHERE job = number), statement, outcome, coalesce(batch, '')"    \
    " FROM jobs "

static const char *const state_names[JOB_STATE_COUNT] = {"queued", "running", "succeeded", "failed",
                                                         "cancelled"};

const char *job_state_name(job_state state) {
    return state_names[state];
}

job_state job_state_named(const char *name) {
    job_state state = JOB_QUEUED;
    while (state < JOB_STATE_COUNT && strcmp(name, state_names[state]) != 0)
        state++;
    return state;
}

const char *job_executor_name(bool on_cluster) {
    return on_cluster ? "slurm" : "local";
}

bool job_not_found(critd_error *error) {
    return error_set(error, "not_found", "There is no such job.");
}

bool error_is_not_found(const critd_error *error) {
    return strcmp(error->code, "not_found") == 0;
}

void job_record_clear(job_record *job) {
    free(job->label);
    free(job->error);
    free(job->statement);
    free(job->outcome);
    *job = (job_record){0};
}

static void read_row(job_record *job, sqlite3_stmt *row) {
    int column = 0;
    job_record_clear(job);
    job->number = sqlite3_column_int64(row, column++);
    sql_copy_text(job->id.text, sizeof job->id.text, row, column++);
    sql_copy_text(job->owner, sizeof job->owner, row, column++);
    job->state = job_state_named((const char *)sqlite3_column_text(row, column++));
    job->label = text_copy((const char *)sqlite3_column_text(row, column++));
    job->created_at = sqlite3_column_int64(row, column++);
    job->started_at = sqlite3_column_int64(row, column++);
    job->ended_at = sqlite3_column_int64(row, column++);
    job->plan.threads = sqlite3_column_int(row, column++);
    job->plan.time_limit = sqlite3_column_double(row, column++);
    job->plan.memory_limit = sqlite3_column_double(row, column++);
    job->plan.estimated_seconds = sqlite3_column_double(row, column++);
    job->plan.dense = sqlite3_column_int(row, column++) != 0;
    job->plan.on_cluster = sqlite3_column_int(row, column++) != 0;
    job->crashes = sqlite3_column_int(row, column++);
    job->error = text_copy((const char *)sqlite3_column_text(row, column++));
    job->result_bytes = sqlite3_column_int64(row, column++);
    job->shared = sqlite3_column_int(row, column++) != 0;
    job->statement = text_copy((const char *)sqlite3_column_text(row, column++));
    job->outcome = text_copy((const char *)sqlite3_column_text(row, column++));
    sql_copy_text(job->batch.text, sizeof job->batch.text, row, column);
}

static bool finish_one(database *db, job_record *job, sql_session *session, sqlite3_stmt *row) {
    bool found = sql_row(session, row);
    if (found)
        read_row(job, row);
    return database_read_end(db, session) && (found || job_not_found(session->error));
}

bool job_read(database *db, job_record *job, int64_t number, critd_error *error) {
    sql_session session = database_read_begin(db, error);
    return finish_one(db, job, &session,
                      sql_query(&session, SELECT_JOB "WHERE number = ?", "i", number));
}

bool job_find(database *db, job_record *job, const char *id, critd_error *error) {
    sql_session session = database_read_begin(db, error);
    return finish_one(db, job, &session, sql_query(&session, SELECT_JOB "WHERE id = ?", "t", id));
}

static int finish_numbers(database *db, int64_t *numbers, sql_session *session, sqlite3_stmt *row) {
    int count = 0;
    while (sql_row(session, row))
        numbers[count++] = sqlite3_column_int64(row, 0);
    return database_read_end(db, session) ? count : -1;
}

int jobs_list(database *db, int64_t *numbers, const job_filter *filter, critd_error *error) {
    /* A statement for each set of filters, so that each can use its index. */
    char sql[256];
    snprintf(
        sql, sizeof sql,
        "SELECT number FROM jobs WHERE number < ?6 %s %s %s %s %s ORDER BY number DESC LIMIT ?7",
        filter->owner != NULL ? "AND owner = ?1" : "",
        filter->state != NULL ? "AND state = ?2" : "",
        filter->label != NULL ? "AND label = ?3" : "",
        filter->batch != NULL ? "AND batch = ?4" : "",
        filter->search != NULL ? "AND has_words(?5, id, state, label, statement, outcome)" : "");
    sql_session session = database_read_begin(db, error);
    return finish_numbers(db, numbers, &session,
                          sql_query(&session, sql, "tttttii", filter->owner, filter->state,
                                    filter->label, filter->batch, filter->search, filter->before,
                                    filter->limit));
}

int jobs_ended_before(database *db, int64_t *numbers, int64_t time, int64_t limit,
                      critd_error *error) {
    const char *sql = "SELECT number FROM jobs WHERE ended_at < ? ORDER BY ended_at LIMIT ?";
    sql_session session = database_read_begin(db, error);
    return finish_numbers(db, numbers, &session, sql_query(&session, sql, "ii", time, limit));
}

int64_t job_undescribed_before(database *db, int64_t before, critd_error *error) {
    sql_session session = database_read_begin(db, error);
    int64_t number =
        sql_integer(&session, "SELECT max(number) FROM jobs WHERE statement IS NULL AND number < ?",
                    "i", before);
    return database_read_end(db, &session) ? number : 0;
}

bool jobs_each_unfinished(database *db, void (*visit)(void *context, const job_record *),
                          void *context, critd_error *error) {
    job_record job = {0};
    sql_session session = database_read_begin(db, error);
    sqlite3_stmt *row =
        sql_query(&session, SELECT_JOB "WHERE state IN ('queued', 'running') ORDER BY number", "");
    while (sql_row(&session, row)) {
        read_row(&job, row);
        visit(context, &job);
    }
    job_record_clear(&job);
    return database_read_end(db, &session);
}
