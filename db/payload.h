/* Bytes of any size that take little memory: a few are held in memory, and more in a file. Bodies,
 * problems and results all travel in this form. A zeroed payload is empty. */
#ifndef CRITD_DB_PAYLOAD_H
#define CRITD_DB_PAYLOAD_H

#include <stddef.h>

#include "solver/base/error.h"

enum { PAYLOAD_MEMORY_MAX = 32 * 1024 };

typedef struct {
    size_t size;
    char *bytes; /* unless `in_file` */
    bool in_file;
    int file;
    char *path;     /* of the file, or of the one to use when memory is outgrown */
    bool temporary; /* payload_clear removes the file at `path` */
} payload;

/* An empty payload that can be appended to. */
payload payload_scratch(const char *path);
payload payload_copy_of(const void *bytes, size_t size);
/* Makes `data` the content of a file, which it then keeps open. `path` may be `data->path`. */
bool payload_open(payload *data, const char *path, critd_error *error);
void payload_clear(payload *data);

/* After a failure the content is as before, and the call can be repeated. */
bool payload_append(payload *data, const void *bytes, size_t size, critd_error *error);
bool payload_append_part(payload *data, const payload *more, size_t offset, size_t size,
                         critd_error *error);
bool payload_append_all(payload *data, const payload *more, critd_error *error);
/* Writes the content durably, and gives it the name `path` in one step. A temporary file is moved
 * there, so it must be on the same file system. */
bool payload_save(payload *data, const char *path, critd_error *error);

/* Whether its file is gone, so that saving it can never succeed. */
bool payload_is_lost(const payload *data);

/* Returns how many bytes were read: fewer than asked at the end, and on failure. */
size_t payload_read(const payload *data, size_t offset, void *buffer, size_t size);
/* The whole content and a NUL, for the caller to free; NULL on failure. */
char *payload_load(const payload *data, critd_error *error);
/* The same for the file at `path`. `size` may be NULL. */
char *payload_load_file(const char *path, size_t *size, critd_error *error);

#endif
