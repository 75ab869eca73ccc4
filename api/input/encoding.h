/* Text in the encodings that editors and shells save it in. */
#ifndef CRITD_API_INPUT_ENCODING_H
#define CRITD_API_INPUT_ENCODING_H

#include <stddef.h>

#include "solver/base/error.h"

/* Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Windows-1252.
 * Returns UTF-8 with no mark and a NUL after its `text_length` bytes, to free(); NULL on failure.
 */
char *encoding_to_utf8(size_t *text_length, const char *bytes, size_t length, critd_error *error);

#endif
