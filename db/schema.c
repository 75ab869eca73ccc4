#include "db/schema.h"

#include <stdio.h>

enum { APPLICATION_ID = 0x63726974 /* "crit" */ };

/* A released entry never changes: add another, and a
 * fixture of the new format beside those in tests/api/data. Times are milliseconds since 1970. */
static const char *const migrations[] = {
    "CREATE TABLE jobs ("
    "  number INTEGER PRIMARY KEY AUTOINCREMENT,"
    "  id TEXT NOT NULL UNIQUE,"
    "  owner TEXT NOT NULL,"
    "  state TEXT NOT NULL"
    "    CHECK (state IN ('queued', 'running', 'succeeded', 'failed', 'cancelled')),"
    "  label TEXT,"
    "  created_at INTEGER NOT NULL,"
    "  started_at INTEGER,"
    "  ended_at INTEGER,"
    "  threads INTEGER NOT NULL,"
    "  time_limit REAL NOT NULL,"
    "  memory_limit REAL NOT NULL,"
    "  estimated_seconds REAL NOT NULL,"
    "  dense INTEGER NOT NULL,"
    "  executor TEXT NOT NULL,"
    "  crashes INTEGER NOT NULL DEFAULT 0,"
    "  error TEXT,"
    "  idempotency_key TEXT,"
    "  problem_digest TEXT);"
    "CREATE INDEX jobs_by_state ON jobs (state);"
    "CREATE INDEX jobs_by_owner ON jobs (owner);"
    "CREATE INDEX jobs_by_owner_and_state ON jobs (owner, state);"
    "CREATE INDEX jobs_by_label ON jobs (label) WHERE label IS NOT NULL;"
    "CREATE INDEX jobs_by_owner_and_label ON jobs (owner, label) WHERE label IS NOT NULL;"
    "CREATE INDEX jobs_by_end ON jobs (ended_at) WHERE ended_at IS NOT NULL;"
    "CREATE UNIQUE INDEX jobs_by_key ON jobs (owner, idempotency_key)"
    "  WHERE idempotency_key IS NOT NULL;"
    /* Where `bytes` is NULL they are in the file job-files/ID.KIND. */
    "CREATE TABLE documents ("
    "  job INTEGER NOT NULL REFERENCES jobs ON DELETE CASCADE,"
    "  kind TEXT NOT NULL,"
    "  size INTEGER NOT NULL,"
    "  bytes BLOB,"
    "  PRIMARY KEY (job, kind));"
    "CREATE TABLE links ("
    "  job INTEGER NOT NULL REFERENCES jobs ON DELETE CASCADE,"
    "  digest TEXT NOT NULL,"
    "  created_at INTEGER NOT NULL,"
    "  PRIMARY KEY (job, digest)) WITHOUT ROWID;"
    /* Rows are never deleted: that one exists is what closes the daemon. */
    "CREATE TABLE tokens ("
    "  digest TEXT NOT NULL UNIQUE,"
    "  name TEXT NOT NULL,"
    "  admin INTEGER NOT NULL,"
    "  created_at INTEGER NOT NULL,"
    "  revoked_at INTEGER);"
    "CREATE UNIQUE INDEX tokens_in_use ON tokens (name) WHERE revoked_at IS NULL;",

    /* The daemon writes the statements and outcomes of older jobs as it runs. */
    "ALTER TABLE jobs ADD COLUMN statement TEXT;"
    "ALTER TABLE jobs ADD COLUMN outcome TEXT;"
    "ALTER TABLE jobs ADD COLUMN batch TEXT;"
    "CREATE INDEX jobs_by_batch ON jobs (batch) WHERE batch IS NOT NULL;"
    "CREATE INDEX jobs_undescribed ON jobs (number) WHERE statement IS NULL;",
};

const schema_history critd_schema = {migrations, sizeof migrations / sizeof *migrations};

int schema_check(sql_session *session, const schema_history *history) {
    int64_t format = sql_integer(session, "PRAGMA user_version", "");
    bool ours = format == 0 ? sql_integer(session, "SELECT count(*) FROM sqlite_schema", "") == 0
                            : sql_integer(session, "PRAGMA application_id", "") == APPLICATION_ID;
    if (session->failed)
        return 0;
    if (!ours || format < 0)
        session->failed = !error_set(session->error, "foreign_data",
                                     "The file " DATABASE_FILE " is not a critd database.");
    else if (format > history->count)
        session->failed = !error_set(
            session->error, "newer_data",
            "The data has format %ld, from a newer critd; this one reads formats up to %d.",
            (long)format, history->count);
    return (int)format;
}

void schema_migrate(sql_session *session, const schema_history *history) {
    if (schema_check(session, history) == history->count)
        return;
    /* With auto_vacuum, deleting jobs gives the space back to a full disk. */
    sql_script(session, "PRAGMA auto_vacuum = FULL; PRAGMA journal_mode = WAL; BEGIN IMMEDIATE");
    /* Another process may have migrated it before the lock was ours. */
    for (int format = schema_check(session, history); !session->failed && format < history->count;
         format++)
        sql_script(session, history->scripts[format]);
    char finish[128];
    snprintf(finish, sizeof finish, "PRAGMA application_id = %d; PRAGMA user_version = %d; COMMIT",
             APPLICATION_ID, history->count);
    sql_script(session, finish);
    if (session->failed)
        sqlite3_exec(session->handle, "ROLLBACK", NULL, NULL, NULL);
}
