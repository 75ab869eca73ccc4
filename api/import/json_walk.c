#include "api/import/json_walk.h"

#include <ctype.h>
#include <string.h>

#include "api/import/tree.h"

enum { DEEPEST_NESTING = 32 };

/* These return what follows a value, or NULL with `*fault` at what is wrong. */

static const char *after_string(const char *at, const char **fault) {
    *fault = at;
    if (*at != '"')
        return NULL;
    for (at++; *at != '"'; at += *at == '\\' && at[1] != '\0' ? 2 : 1)
        if (*at == '\0')
            return NULL;
    return at + 1;
}

static const char *after_scalar(const char *at, const char **fault) {
    static const char *const words[] = {"true", "false", "null", NULL};
    *fault = at;
    size_t sign = *at == '-', length = decimal_length(at + sign);
    return length > 0 ? at + sign + length : text_after_any(at, words);
}

/* Returns the member's value. */
static const char *after_key(const char *at, const char **fault) {
    at = after_string(at, fault);
    if (at == NULL)
        return NULL;
    *fault = at = text_skip_space(at);
    return *at == ':' ? text_skip_space(at + 1) : NULL;
}

static const char *after_value(const char *at, int depth, const char **fault) {
    if (*at != '{' && *at != '[')
        return *at == '"' ? after_string(at, fault) : after_scalar(at, fault);
    char closing = *at == '{' ? '}' : ']';
    *fault = at;
    if (depth == DEEPEST_NESTING)
        return NULL;
    for (at = text_skip_space(at + 1); *at != closing; at = text_skip_space(at + (*at == ','))) {
        at = closing == '}' ? after_key(at, fault) : at;
        at = at != NULL ? after_value(at, depth + 1, fault) : NULL;
        if (at == NULL)
            return NULL;
        *fault = at = text_skip_space(at);
        if (*at != ',' && *at != closing)
            return NULL;
    }
    return at + 1;
}

const char *walk_root(source_file *source) {
    const char *root = text_skip_comments(source->start);
    const char *end = after_value(root, 0, &source->place);
    if (end != NULL && *text_skip_space(end) == '\0')
        return root;
    source->place = end != NULL ? end : source->place;
    source_expected(source, end != NULL ? "the end of the file" : "valid JSON");
    return NULL;
}

size_t walk_length(const char *value) {
    const char *fault;
    return after_value(value, 0, &fault) - value;
}

const char *walk_next_item(const char *item) {
    const char *at = text_skip_space(item + walk_length(item));
    at = text_skip_space(at + (*at == ','));
    return *at == ']' || *at == '}' ? NULL : at;
}

const char *walk_first_item(const char *array) {
    if (array == NULL || *array != '[')
        return NULL;
    array = text_skip_space(array + 1);
    return *array == ']' ? NULL : array;
}

const char *walk_member(const char *object, const char *key) {
    const char *at = object != NULL && *object == '{' ? text_skip_space(object + 1) : NULL, *fault;
    while (at != NULL && *at == '"') {
        const char *value = after_key(at, &fault);
        if (walk_says(at, key))
            return tolower((unsigned char)*value) == 'n' ? NULL : value;
        at = walk_next_item(value);
    }
    return NULL;
}

bool walk_says(const char *value, const char *text) {
    if (value == NULL || *value != '"')
        return false;
    for (value++; *value != '"'; value++)
        if (*value != ' ' && tolower((unsigned char)*value) != *text++)
            return false;
    return *text == '\0';
}
