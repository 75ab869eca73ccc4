/* JSON as people write it, and as Python and JavaScript print it. */
#ifndef CRITD_API_INPUT_LENIENT_JSON_H
#define CRITD_API_INPUT_LENIENT_JSON_H

#include <jansson.h>

#include "solver/base/error.h"

#define PROBLEM_EXAMPLE "{\"objective\": \"x+y\", \"constraints\": [\"x^2+y^2 = 1\"]}"

/* Steps over space, comments and the lines of a code fence. */
const char *lenient_json_skip(const char *text);

/* `text` is UTF-8 with no NUL inside. Every number becomes a real, or a string where a double would
 * not keep its digits. Returns NULL on failure. */
json_t *lenient_json_read(const char *text, critd_error *error);

#endif
