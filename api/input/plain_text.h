/* A problem in words, such as "minimize x*y subject to x^2 + y^2 <= 2". */
#ifndef CRITD_API_INPUT_PLAIN_TEXT_H
#define CRITD_API_INPUT_PLAIN_TEXT_H

#include <jansson.h>

#include "solver/base/error.h"

/* Returns the same problem as a JSON object, or NULL. Expressions are only cut out, not parsed.
 * `text` is UTF-8, and is overwritten. */
json_t *plain_text_read(char *text, critd_error *error);

#endif
