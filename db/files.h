/* File operations for private data. A full disk or quota is the error "storage_full", and any other
 * failure is "storage_error". */
#ifndef CRITD_DB_FILES_H
#define CRITD_DB_FILES_H

#include <limits.h>
#include <stddef.h>

#include "solver/base/error.h"

typedef struct {
    char text[PATH_MAX];
} file_path;

/* A path that would be too long comes back empty, so that using it fails. */
file_path path_format(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Describes errno, which it preserves, as "Cannot `action`: cause". Returns false. */
bool file_error(critd_error *error, const char *action);
bool error_is_storage_full(const critd_error *error);

bool file_exists(const char *path);
/* Makes the folder and its missing parents, for this user alone. */
bool folder_make(const char *path, critd_error *error);
/* The same, and gives the folder's absolute path. */
bool folder_resolve(file_path *absolute, const char *path, critd_error *error);
/* Makes the names in the folder that holds `path` durable. */
bool folder_sync_parent(const char *path, critd_error *error);
/* Removes a file or a folder with all that it holds; what cannot be removed stays. */
void tree_remove(const char *path);
/* Removes each entry of the folder for which `keep` is false; all of them if it is NULL. */
void folder_sweep(const char *path, bool (*keep)(void *context, const char *name), void *context);

#endif
