/* The error object: RFC 9457 problem details, plus `code`, `pointer` and `column`. */
#ifndef CRITD_API_JSON_ERROR_JSON_H
#define CRITD_API_JSON_ERROR_JSON_H

#include <jansson.h>

#include "solver/base/error.h"

/* Whether the fault is in what the user sent. */
bool error_is_refusal(const critd_error *error);

/* The HTTP status that suits the code: 400 or 422 for a refusal, else 500. */
int error_status(const critd_error *error);

/* A new reference. Bytes of the text that are not UTF-8 become '?'. */
json_t *error_to_json(const critd_error *error, int status);

#endif
