/* Read-only links to a job, which is named by its number. Only their digests are stored. */
#ifndef CRITD_DB_LINKS_H
#define CRITD_DB_LINKS_H

#include "db/database.h"
#include "db/secret.h"

bool link_add(database *db, secret *link, int64_t job, critd_error *error);
bool links_withdraw(database *db, int64_t job, critd_error *error);
/* Fails with "not_found", just as for a job that does not exist. */
bool link_check(database *db, int64_t job, const char *link, critd_error *error);

#endif
