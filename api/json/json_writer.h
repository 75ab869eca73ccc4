/* Writes JSON straight to a stream, for documents too large to build as a tree. Each call takes
 * the key of the member that it writes, or NULL inside an array and at the top. */
#ifndef CRITD_API_JSON_JSON_WRITER_H
#define CRITD_API_JSON_JSON_WRITER_H

#include <stdbool.h>

#include "solver/base/flint_compat.h"

typedef struct {
    FILE *out;
    bool after_value; /* so a comma comes next */
} json_writer;

/* `bracket` is one of { } [ ]. */
void writer_open(json_writer *writer, const char *key, char bracket);
void writer_close(json_writer *writer, char bracket);
/* Starts a value that the caller then writes to the stream, which is returned. */
FILE *writer_value(json_writer *writer, const char *key);

void writer_null(json_writer *writer, const char *key);
void writer_bool(json_writer *writer, const char *key, bool value);
void writer_long(json_writer *writer, const char *key, slong value);
/* A number below 2^53, and a decimal string from there on. */
void writer_fmpz(json_writer *writer, const char *key, const fmpz_t value);
/* In as few digits as read back the same; null if it is not finite. */
void writer_double(json_writer *writer, const char *key, double value);
void writer_string(json_writer *writer, const char *key, const char *text);

#endif
