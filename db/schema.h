/* The numbered formats of the database. */
#ifndef CRITD_DB_SCHEMA_H
#define CRITD_DB_SCHEMA_H

#include "db/sql.h"

/* Script i takes format i to format i + 1. */
typedef struct {
    const char *const *scripts;
    int count;
} schema_history;

extern const schema_history critd_schema;

/* Fails the session, without writing, if the database is another program's or a newer critd's.
 * Otherwise returns its format, which is 0 for an empty one. */
int schema_check(sql_session *session, const schema_history *history);

/* Brings an empty or older database to the last format, in one transaction. */
void schema_migrate(sql_session *session, const schema_history *history);

#endif
