#include "api/json/error_json.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { STATUS_BAD_REQUEST = 400, STATUS_UNPROCESSABLE = 422, STATUS_INTERNAL = 500 };

static const struct {
    const char *code;
    int status;
} refusals[] = {
    {"usage", STATUS_BAD_REQUEST},
    {"unreadable_file", STATUS_BAD_REQUEST},
    {"invalid_encoding", STATUS_BAD_REQUEST},
    {"invalid_json", STATUS_BAD_REQUEST},
    {"unknown_key", STATUS_UNPROCESSABLE},
    {"invalid_value", STATUS_UNPROCESSABLE},
    {"syntax_error", STATUS_UNPROCESSABLE},
    {"ambiguous", STATUS_UNPROCESSABLE},
    {"unknown_variable", STATUS_UNPROCESSABLE},
    {"not_polynomial", STATUS_UNPROCESSABLE},
    {"division_by_zero", STATUS_UNPROCESSABLE},
    {"unsupported", STATUS_UNPROCESSABLE},
    {"too_large", STATUS_UNPROCESSABLE},
};

int error_status(const critd_error *error) {
    for (size_t i = 0; i < sizeof refusals / sizeof *refusals; i++)
        if (strcmp(error->code, refusals[i].code) == 0)
            return refusals[i].status;
    return STATUS_INTERNAL;
}

bool error_is_refusal(const critd_error *error) {
    return error_status(error) != STATUS_INTERNAL;
}

static json_t *safe_string(const char *text) {
    json_t *string = json_string(text);
    if (string != NULL)
        return string;
    critd_error plain;
    snprintf(plain.detail, sizeof plain.detail, "%s", text);
    for (char *at = plain.detail; *at != '\0'; at++)
        if (!isascii((unsigned char)*at))
            *at = '?';
    return json_string(plain.detail);
}

/* "too_large" becomes "Too large". */
static json_t *title_of(const char *code) {
    char title[64];
    snprintf(title, sizeof title, "%s", code);
    for (char *at = strchr(title, '_'); at != NULL; at = strchr(at, '_'))
        *at = ' ';
    title[0] = (char)toupper((unsigned char)title[0]);
    return json_string(title);
}

json_t *error_to_json(const critd_error *error, int status) {
    json_t *object =
        json_pack("{s:s+, s:o, s:i, s:o, s:s}", "type", "urn:critd:error:", error->code, "title",
                  title_of(error->code), "status", status, "detail", safe_string(error->detail),
                  "code", error->code);
    if (error->pointer[0] != '\0')
        json_object_set_new(object, "pointer", safe_string(error->pointer));
    if (error->column > 0)
        json_object_set_new(object, "column", json_integer(error->column));
    return object;
}
