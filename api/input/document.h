/* From the bytes of a problem to its JSON tree, in bounded time and memory. */
#ifndef CRITD_API_INPUT_DOCUMENT_H
#define CRITD_API_INPUT_DOCUMENT_H

#include <jansson.h>

#include "solver/base/error.h"

enum { LIMIT_BODY_BYTES = 32 << 20 };

/* Takes JSON or plain text. Returns an object in which every number is a real, or NULL. */
json_t *document_read(const char *bytes, size_t length, critd_error *error);

#endif
