/* Members of a result's objects, with a harmless value for one that is absent. */
#ifndef CRITD_API_REPORT_MEMBERS_H
#define CRITD_API_REPORT_MEMBERS_H

#include <jansson.h>
#include <stdbool.h>
#include <string.h>

/* NULL for null too. */
static inline json_t *member(const json_t *object, const char *key) {
    json_t *value = json_object_get(object, key);
    return json_is_null(value) ? NULL : value;
}

static inline const char *text_or_empty(const json_t *value) {
    return json_is_string(value) ? json_string_value(value) : "";
}

static inline const char *member_text(const json_t *object, const char *key) {
    return text_or_empty(member(object, key));
}

static inline bool member_is(const json_t *object, const char *key, const char *text) {
    return strcmp(member_text(object, key), text) == 0;
}

#endif
