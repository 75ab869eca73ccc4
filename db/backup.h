#ifndef CRITD_DB_BACKUP_H
#define CRITD_DB_BACKUP_H

#include "solver/base/error.h"

/* Copies the data folder `source`, which a daemon may be using, to the new folder `target`. The
 * copy is a data folder as of one moment, without checkpoints, and gets its name only when it is
 * whole. */
bool backup_create(const char *target, const char *source, critd_error *error);

#endif
