/* The data folder and its database. Everything in db/ that takes a database is thread-safe. */
#ifndef CRITD_DB_DATABASE_H
#define CRITD_DB_DATABASE_H

#include <stdint.h>

#include "db/files.h"
#include "db/payload.h"

#define DATABASE_FILE "critd.db"
#define DOCUMENTS_FOLDER "job-files" /* documents too large for the database */
#define WORK_FOLDER "job-work"       /* a folder of checkpoints for each unfinished job */

typedef struct database database;

typedef enum {
    DATABASE_DAEMON,   /* creates the data if need be, and keeps other daemons out */
    DATABASE_CREATE,   /* creates the data if need be; may run beside a daemon */
    DATABASE_EXISTING, /* may run beside a daemon */
} database_mode;

/* Migrates older data. Returns NULL on failure. */
database *database_open(const char *folder, database_mode mode, critd_error *error);
void database_close(database *db);

/* Fails with "storage_full" if a new job would not find room on the disk. */
bool database_has_room(database *db, critd_error *error);

/* An absolute path. */
const char *database_folder(const database *db);
/* An empty payload whose file a daemon can later move among its documents. */
payload database_scratch(database *db);

/* The time of day as it is stored: milliseconds since 1970. */
int64_t timestamp_now(void);

typedef struct {
    char text[32];
} timestamp_text;

/* RFC 3339, in UTC. */
timestamp_text timestamp_format(int64_t timestamp);

#endif
