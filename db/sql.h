/* Running statements, for the files of db/. A session's first failure sticks: later calls do
 * nothing, so a sequence of statements is checked once.
 *
 * `types` has a letter for each parameter: 't' a string or NULL, 'i' an int64_t, 'd' a double, and
 * 'p' a payload pointer, which binds its bytes, or NULL if they are in a file. */
#ifndef CRITD_DB_SQL_H
#define CRITD_DB_SQL_H

#include <sqlite3.h>
#include <stdint.h>

#include "db/database.h"

typedef struct {
    sqlite3 *handle;
    critd_error *error;
    bool failed;
} sql_session;

/* Statements are prepared once, and kept until sql_close. */
sqlite3_stmt *sql_query(sql_session *session, const char *sql, const char *types, ...);
/* False after the last row, and on failure. */
bool sql_row(sql_session *session, sqlite3_stmt *statement);
/* The first column of the first row, or 0 without one. */
int64_t sql_integer(sql_session *session, const char *sql, const char *types, ...);
/* Returns how many rows were changed. */
int sql_change(sql_session *session, const char *sql, const char *types, ...);
/* Any number of statements without parameters. */
void sql_script(sql_session *session, const char *sql);
/* Cuts text that does not fit. */
void sql_copy_text(char *text, size_t size, sqlite3_stmt *statement, int column);

/* Opens an existing file. The caller closes the handle even on failure. Statements may use
 * has_words(words, text, ...): whether each word occurs in one of the texts, in either case. */
sql_session sql_open(const char *path, critd_error *error);
void sql_reset_all(sqlite3 *handle);
void sql_close(sqlite3 *handle);

/* Reads have their own connection, so they never wait for the disk to sync. */
sql_session database_read_begin(database *db, critd_error *error);
bool database_read_end(database *db, sql_session *session);

typedef enum {
    WRITE_GROWS,     /* refused while the disk is full */
    WRITE_ESSENTIAL, /* may use the reserve, since it ends or removes something */
} write_kind;

/* Runs `apply` in a transaction, and returns once that is on disk. Writes that arrive together
 * share one transaction. `apply` may run on another thread, and again after a rollback. */
bool database_write(database *db, write_kind kind, void (*apply)(sql_session *, void *context),
                    void *context, critd_error *error);

#endif
