/* The numbered formats of the database. */
#ifndef CRITD_DB_SCHEMA_H
#define CRITD_DB_SCHEMA_H

#include "db/sql.h"

/* Fails the session, without writing, if the database is another program's or a newer critd's.
 * Otherwise returns its format, which is 0 for an empty one. */
int schema_check(sql_session *session);

/* Brings an empty or older database to the current format, in one transaction. */
void schema_migrate(sql_session *session);

#endif
