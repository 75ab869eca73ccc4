/* A job's problem, prediction and result. A small one is in the database. A large one is a file,
 * which is durable before its row is written and removed after it, so a row always has its bytes.
 */
#ifndef CRITD_DB_DOCUMENTS_H
#define CRITD_DB_DOCUMENTS_H

#include "db/jobs.h"

typedef enum {
    DOCUMENT_PROBLEM,
    DOCUMENT_PREDICTION,
    DOCUMENT_RESULT,
    DOCUMENT_KIND_COUNT
} document_kind;

const char *document_name(document_kind kind);
/* Within the data folder `folder`. */
file_path document_path(const char *folder, const char *id, const char *name);

/* `data` is empty, and stays readable even if the job is then deleted. */
bool job_document_read(database *db, payload *data, const job_record *job, document_kind kind,
                       critd_error *error);

/* Removes the files that a crash left without a row. Only for a daemon that is starting. */
void documents_sweep(database *db);

#endif
