#include "db/sql.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "db/memory.h"

enum { BUSY_MILLISECONDS = 10000 };

/* SQLite reports a quota, a file size limit and some full disks as plain I/O errors. */
static bool means_full(int code, int cause) {
    bool from_system = code == SQLITE_IOERR || code == SQLITE_CANTOPEN;
    return code == SQLITE_FULL ||
           (from_system && (cause == ENOSPC || cause == EDQUOT || cause == EFBIG));
}

static void fail(sql_session *session) {
    int cause = errno;
    session->failed = true;
    if (means_full(sqlite3_errcode(session->handle), cause))
        error_set(session->error, "storage_full", "The server's disk is full; nothing was stored.");
    else
        error_set(session->error, "storage_error", "The database failed: %s.",
                  sqlite3_errmsg(session->handle));
}

static sqlite3_stmt *prepare(sql_session *session, const char *sql) {
    sqlite3_stmt *statement = NULL;
    while ((statement = sqlite3_next_stmt(session->handle, statement)) != NULL)
        if (strcmp(sqlite3_sql(statement), sql) == 0) {
            sqlite3_reset(statement);
            return statement;
        }
    if (sqlite3_prepare_v3(session->handle, sql, -1, SQLITE_PREPARE_PERSISTENT, &statement, NULL))
        fail(session);
    return statement;
}

static int bind_payload(sqlite3_stmt *statement, int index, const payload *data) {
    if (data->in_file)
        return sqlite3_bind_null(statement, index);
    return sqlite3_bind_blob64(statement, index, data->size > 0 ? data->bytes : "", data->size,
                               SQLITE_STATIC);
}

static int bind_next(sqlite3_stmt *statement, int index, char type, va_list *values) {
    switch (type) {
    case 't':
        return sqlite3_bind_text(statement, index, va_arg(*values, const char *), -1,
                                 SQLITE_TRANSIENT);
    case 'i':
        return sqlite3_bind_int64(statement, index, va_arg(*values, int64_t));
    case 'd':
        return sqlite3_bind_double(statement, index, va_arg(*values, double));
    default:
        return bind_payload(statement, index, va_arg(*values, const payload *));
    }
}

static sqlite3_stmt *start(sql_session *session, const char *sql, const char *types,
                           va_list *values) {
    sqlite3_stmt *statement = session->failed ? NULL : prepare(session, sql);
    for (int i = 0; !session->failed && types[i] != '\0'; i++)
        if (bind_next(statement, i + 1, types[i], values) != SQLITE_OK)
            fail(session);
    return statement;
}

sqlite3_stmt *sql_query(sql_session *session, const char *sql, const char *types, ...) {
    va_list values;
    va_start(values, types);
    sqlite3_stmt *statement = start(session, sql, types, &values);
    va_end(values);
    return statement;
}

bool sql_row(sql_session *session, sqlite3_stmt *statement) {
    if (session->failed)
        return false;
    errno = 0;
    int code = sqlite3_step(statement);
    if (code != SQLITE_ROW && code != SQLITE_DONE)
        fail(session);
    return code == SQLITE_ROW;
}

int64_t sql_integer(sql_session *session, const char *sql, const char *types, ...) {
    va_list values;
    va_start(values, types);
    sqlite3_stmt *statement = start(session, sql, types, &values);
    va_end(values);
    int64_t value = sql_row(session, statement) ? sqlite3_column_int64(statement, 0) : 0;
    sqlite3_reset(statement);
    return value;
}

int sql_change(sql_session *session, const char *sql, const char *types, ...) {
    va_list values;
    va_start(values, types);
    sql_row(session, start(session, sql, types, &values));
    va_end(values);
    return session->failed ? 0 : sqlite3_changes(session->handle);
}

void sql_script(sql_session *session, const char *sql) {
    errno = 0;
    if (!session->failed && sqlite3_exec(session->handle, sql, NULL, NULL, NULL) != SQLITE_OK)
        fail(session);
}

void sql_copy_text(char *text, size_t size, sqlite3_stmt *statement, int column) {
    const unsigned char *value = sqlite3_column_text(statement, column);
    snprintf(text, size, "%s", value == NULL ? "" : (const char *)value);
}

static bool occurs_in_any(const char *word, int count, sqlite3_value **texts) {
    for (int i = 0; i < count; i++) {
        const char *text = (const char *)sqlite3_value_text(texts[i]);
        if (text != NULL && strcasestr(text, word) != NULL)
            return true;
    }
    return false;
}

static void has_words(sqlite3_context *call, int count, sqlite3_value **arguments) {
    char *words = text_copy((const char *)sqlite3_value_text(arguments[0]));
    bool has_all = true;
    for (char *rest = words; has_all && rest != NULL;)
        has_all = occurs_in_any(strsep(&rest, " "), count - 1, arguments + 1);
    free(words);
    sqlite3_result_int(call, has_all);
}

sql_session sql_open(const char *path, critd_error *error) {
    sql_session session = {.error = error};
    if (sqlite3_open_v2(path, &session.handle, SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, NULL)) {
        fail(&session);
        return session;
    }
    sqlite3_create_function(session.handle, "has_words", -1, SQLITE_UTF8 | SQLITE_DETERMINISTIC,
                            NULL, has_words, NULL, NULL);
    sqlite3_busy_timeout(session.handle, BUSY_MILLISECONDS);
    /* Older SQLite can race when two connections checkpoint, so only the daemon's writer does. */
    sqlite3_wal_autocheckpoint(session.handle, 0);
    sqlite3_db_config(session.handle, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
    sql_script(&session, "PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL");
    return session;
}

void sql_reset_all(sqlite3 *handle) {
    for (sqlite3_stmt *at = sqlite3_next_stmt(handle, NULL); at != NULL;
         at = sqlite3_next_stmt(handle, at))
        sqlite3_reset(at);
}

void sql_close(sqlite3 *handle) {
    if (handle == NULL)
        return;
    for (sqlite3_stmt *at = sqlite3_next_stmt(handle, NULL); at != NULL;
         at = sqlite3_next_stmt(handle, NULL))
        sqlite3_finalize(at);
    sqlite3_close(handle);
}
