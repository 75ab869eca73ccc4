/* The model files of other programs, told apart by their content and turned into JSON problems. The
 * time and memory are linear in the size of the file. Every function is thread-safe. */
#ifndef CRITD_API_IMPORT_IMPORT_H
#define CRITD_API_IMPORT_IMPORT_H

#include <jansson.h>

#include "solver/base/error.h"

/* In an imported problem: the file's `format`, and for JSON Pointers their `lines` or `bytes`. */
#define IMPORT_SOURCE_KEY "source"

/* Whether these bytes are a file that must not be decoded as text. */
bool import_is_binary(const char *bytes, size_t length);

/* Takes a binary file, or UTF-8. Returns whether it is in one of the formats. If so, `*problem` is
 * a new object, or NULL with an error that names the line. */
bool import_file(json_t **problem, const char *bytes, size_t length, critd_error *error);

/* If `problem` was imported, turns an error that points into it into one that names the line. */
void import_locate(critd_error *error, const json_t *problem);

#endif
