#include "db/documents.h"

#include <string.h>

#include "db/sql.h"

const char *document_name(document_kind kind) {
    static const char *const names[DOCUMENT_KIND_COUNT] = {"problem", "prediction", "result"};
    return names[kind];
}

file_path document_path(const char *folder, const char *id, const char *name) {
    return path_format("%s/" DOCUMENTS_FOLDER "/%s.%s", folder, id, name);
}

bool job_document_read(database *db, payload *data, const job_record *job, document_kind kind,
                       critd_error *error) {
    const char *name = document_name(kind);
    sql_session session = database_read_begin(db, error);
    sqlite3_stmt *row =
        sql_query(&session, "SELECT bytes FROM documents WHERE job = ? AND kind = ?", "it",
                  job->number, name);
    bool found = sql_row(&session, row);
    bool in_file = found && sqlite3_column_type(row, 0) == SQLITE_NULL;
    if (found && !in_file) {
        const void *bytes = sqlite3_column_blob(row, 0);
        *data = payload_copy_of(bytes, (size_t)sqlite3_column_bytes(row, 0));
    }
    if (!database_read_end(db, &session))
        return false;
    if (in_file)
        return payload_open(data, document_path(database_folder(db), job->id.text, name).text,
                            error);
    return found || job_not_found(error);
}

static bool may_have_row(void *context, const char *file_name) {
    const char *dot = strchr(file_name, '.');
    if (dot == NULL)
        return true;
    critd_error error;
    sql_session session = database_read_begin(context, &error);
    int64_t found = sql_integer(&session,
                                "SELECT 1 FROM jobs JOIN documents ON job = number"
                                " WHERE id = substr(?, 1, ?) AND kind = ?",
                                "tit", file_name, (int64_t)(dot - file_name), dot + 1);
    return !database_read_end(context, &session) || found != 0;
}

void documents_sweep(database *db) {
    folder_sweep(path_format("%s/" DOCUMENTS_FOLDER, database_folder(db)).text, may_have_row, db);
}
