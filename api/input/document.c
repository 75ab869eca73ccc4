#include "api/input/document.h"

#include <stdlib.h>
#include <string.h>

#include "api/input/encoding.h"

/* More than any problem within the other limits has. A tree takes far more memory than its text. */
enum { MAX_JSON_VALUES = 30000, MAX_JSON_DEPTH = 16 };

#define EXAMPLE "{\"objective\": \"x+y\", \"constraints\": [\"x^2+y^2 = 1\"]}"

static const char *after_string(const char *at) {
    for (at += strcspn(at, "\"\\"); *at == '\\' && at[1] != '\0'; at += strcspn(at, "\"\\"))
        at += 2;
    return *at == '\0' ? at : at + 1;
}

static bool check_structure(const char *text, critd_error *error) {
    long values = 0, depth = 0;
    for (const char *at = text; *at != '\0'; at = *at == '"' ? after_string(at + 1) : at + 1) {
        bool opens = *at == '[' || *at == '{';
        values += opens || *at == ',';
        depth += opens - (*at == ']' || *at == '}');
        if (values > MAX_JSON_VALUES)
            return error_set(error, "too_large", "The problem is over the limit of %d JSON values.",
                             MAX_JSON_VALUES);
        if (depth > MAX_JSON_DEPTH)
            return error_set(error, "too_large", "The nesting of the JSON is over the limit of %d.",
                             MAX_JSON_DEPTH);
    }
    return true;
}

static const char *cure_for(const char *text, const json_error_t *fault) {
    static const char *const cures[][2] = {
        {"duplicate", "Give each key once."},
        {"newline", "Inside a string, write a line end as \\n."},
        {"control char", "Inside a string, write a tab as \\t and a line end as \\n."},
        {"invalid escape", "Inside a string, write a backslash twice."},
        {"near '''", "Strings take straight double quotes."},
        {"near '/'", "JSON has no comments; a `label` can hold a remark."},
        {"near '#'", "JSON has no comments; a `label` can hold a remark."},
        {"string or '}' expected near '}'", "No comma follows the last item."},
        {"unexpected token near ']'", "No comma follows the last item."},
    };
    for (size_t i = 0; i < sizeof cures / sizeof *cures; i++)
        if (strstr(fault->text, cures[i][0]) != NULL)
            return cures[i][1];
    return strstr(text, "“") != NULL ? "Strings take straight double quotes."
                                     : "A problem looks like " EXAMPLE ".";
}

static json_t *parse(const char *text, size_t length, critd_error *error) {
    if (strspn(text, " \t\r\n") == length) {
        error_set(error, "invalid_json", "The input is empty. A problem looks like " EXAMPLE ".");
        return NULL;
    }
    if (!check_structure(text, error))
        return NULL;
    /* As reals, integers too large for Jansson reach the checks that can name their key. */
    json_error_t fault;
    json_t *root = json_loadb(
        text, length, JSON_REJECT_DUPLICATES | JSON_DECODE_ANY | JSON_DECODE_INT_AS_REAL, &fault);
    if (json_is_object(root))
        return root;
    if (root == NULL)
        error_set(error, "invalid_json", "The JSON is not valid at line %d, column %d: %s. %s",
                  fault.line, fault.column, fault.text, cure_for(text, &fault));
    else
        error_set(error, "invalid_json", "A problem is a JSON object, such as " EXAMPLE ".");
    json_decref(root);
    return NULL;
}

json_t *document_read(const char *bytes, size_t length, critd_error *error) {
    if (length > LIMIT_BODY_BYTES) {
        error_set(error, "too_large", "The problem is over the limit of %d MiB.",
                  LIMIT_BODY_BYTES >> 20);
        return NULL;
    }
    size_t text_length = 0;
    char *text = encoding_to_utf8(&text_length, bytes, length, error);
    json_t *root = text != NULL ? parse(text, text_length, error) : NULL;
    free(text);
    return root;
}
