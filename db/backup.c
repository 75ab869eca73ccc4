#include "db/backup.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "db/documents.h"
#include "db/sql.h"

static bool copy_database(database *db, const char *path, critd_error *error) {
    /* Made empty beforehand, so that it is private. */
    if (!payload_save(&(payload){0}, path, error))
        return false;
    sql_session session = database_read_begin(db, error);
    sql_change(&session, "VACUUM INTO ?", "t", path);
    return database_read_end(db, &session);
}

static bool was_deleted(database *db, const char *id) {
    job_record job = {0};
    critd_error error;
    bool found = job_find(db, &job, id, &error);
    job_record_clear(&job);
    return !found && error_is_not_found(&error);
}

/* A job that was deleted since the snapshot has lost its files, so it leaves the copy too. */
static void copy_document(database *db, sql_session *copy, const char *target, sqlite3_stmt *row) {
    job_id id;
    sql_copy_text(id.text, sizeof id.text, row, 0);
    const char *name = (const char *)sqlite3_column_text(row, 1);
    payload data = {0};
    if (payload_open(&data, document_path(database_folder(db), id.text, name).text, copy->error))
        copy->failed = !payload_save(&data, document_path(target, id.text, name).text, copy->error);
    else if (was_deleted(db, id.text))
        sql_change(copy, "DELETE FROM jobs WHERE id = ?", "t", id.text);
    else
        copy->failed = true;
    payload_clear(&data);
}

static bool fill(database *db, const char *target, critd_error *error) {
    file_path path = path_format("%s/" DATABASE_FILE, target);
    if (!folder_make(path_format("%s/" DOCUMENTS_FOLDER, target).text, error) ||
        !copy_database(db, path.text, error))
        return false;
    sql_session copy = sql_open(path.text, error);
    sqlite3_stmt *row = sql_query(
        &copy, "SELECT id, kind FROM documents JOIN jobs ON job = number WHERE bytes IS NULL", "");
    while (sql_row(&copy, row))
        copy_document(db, &copy, target, row);
    /* This commits, and so syncs the file, which VACUUM INTO does not. */
    sql_script(&copy, "PRAGMA journal_mode = WAL");
    sql_close(copy.handle);
    return !copy.failed;
}

static bool write_copy(database *db, const char *target, critd_error *error) {
    size_t length = strlen(target);
    while (length > 1 && target[length - 1] == '/')
        length--;
    file_path partial = path_format("%.*s.partial-XXXXXX", (int)length, target);
    file_path action = path_format("make the backup %s", target);
    if (mkdtemp(partial.text) == NULL)
        return file_error(error, action.text);
    bool whole = fill(db, partial.text, error) &&
                 (rename(partial.text, target) == 0 || file_error(error, action.text));
    if (!whole)
        tree_remove(partial.text);
    return whole && folder_sync_parent(target, error);
}

bool backup_create(const char *target, const char *source, critd_error *error) {
    if (file_exists(path_format("%s/" DATABASE_FILE, target).text))
        return error_set(error, "usage", "%s already holds data; name a new folder.", target);
    database *db = database_open(source, DATABASE_EXISTING, error);
    if (db == NULL)
        return false;
    bool written = write_copy(db, target, error);
    database_close(db);
    return written;
}
