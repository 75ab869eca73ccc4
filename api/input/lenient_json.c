/* Jansson holds the tree, but reads neither this dialect nor long strings quickly. */
#include "api/input/lenient_json.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "solver/base/flint_compat.h"
#include "solver/parse/characters.h"

/* More than any problem within the other limits has. A tree takes far more memory than its text. */
enum { MAX_JSON_VALUES = 30000, MAX_JSON_DEPTH = 16, EXACT_DIGITS = 15 };

typedef struct {
    const char *text, *at;
    long values;
    critd_error *error;
} json_reader;

static json_t *read_value(json_reader *reader, int depth);

static bool begins(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

const char *lenient_json_skip(const char *text) {
    for (;;) {
        text += strspn(text, " \t\r\n");
        const char *closer = begins(text, "/*") ? strstr(text + 2, "*/") : NULL;
        if (closer != NULL)
            text = closer + 2;
        else if (begins(text, "\u00A0"))
            text += strlen("\u00A0");
        else if (begins(text, "```") || begins(text, "~~~"))
            text += 3 + strcspn(text + 3, " \t\r\n{");
        else if (*text == '#' || begins(text, "//"))
            text += strcspn(text, "\r\n");
        else
            return text;
    }
}

static json_t *refuse(const json_reader *reader, const char *cause) {
    long line = 1, column = 1;
    for (const char *at = reader->text; at < reader->at; at++) {
        line += *at == '\n';
        column = *at == '\n' ? 1 : column + (((unsigned char)*at & 0xC0) != 0x80);
    }
    error_set(reader->error, "invalid_json", "The JSON is not valid at line %ld, column %ld: %s.",
              line, column,
              *reader->at == '\0' ? "the text ends before a bracket or a quote is closed" : cause);
    return NULL;
}

/* The quote that closes the string that begins here, or NULL if none begins. */
static const char *closing_quote(const char *at) {
    static const char *const quotes[][2] = {
        {"\"", "\""}, {"'", "'"}, {"“", "”"}, {"”", "”"}, {"‘", "’"}};
    for (size_t i = 0; i < sizeof quotes / sizeof *quotes; i++)
        if (begins(at, quotes[i][0]))
            return quotes[i][1];
    return NULL;
}

/* The value of \uXXXX, or 0. */
static uint32_t code_unit(const char *at) {
    char digits[5] = "";
    if (!begins(at, "\\u"))
        return 0;
    for (int i = 0; i < 4; i++)
        if (!isxdigit((unsigned char)(digits[i] = at[2 + i])))
            return 0;
    return (uint32_t)strtoul(digits, NULL, 16);
}

/* The character of the escape at `*at`, which it steps over; 0 if it is not valid. */
static uint32_t take_escape(const char **at) {
    static const char written[] = "\"'\\/bfnrt", meant[] = "\"'\\/\b\f\n\r\t";
    const char *simple = (*at)[1] != '\0' ? strchr(written, (*at)[1]) : NULL;
    if (simple != NULL) {
        *at += 2;
        return (unsigned char)meant[simple - written];
    }
    uint32_t high = code_unit(*at), low = high >> 10 == 0xD800 >> 10 ? code_unit(*at + 6) : 0;
    bool is_pair = low >> 10 == 0xDC00 >> 10;
    if (high == 0 || (high >> 11 == 0xD800 >> 11 && !is_pair))
        return 0;
    *at += is_pair ? 12 : 6;
    return is_pair ? 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF)) : high;
}

/* The closing quote, or the line end that comes first. */
static const char *string_end(const char *at, const char *quote) {
    const char stops[] = {'\\', '\n', '\r', quote[0], '\0'};
    for (at += strcspn(at, stops); *at == '\\' || (*at == quote[0] && !begins(at, quote));
         at += strcspn(at, stops))
        at += *at == '\\' && at[1] != '\0' ? 2 : 1;
    return at;
}

static json_t *unescape(json_reader *reader, const char *end) {
    char *decoded = flint_malloc(end - reader->at), *out = decoded;
    uint32_t character = 1;
    while (reader->at < end && character != 0) {
        if (*reader->at != '\\')
            *out++ = *reader->at++;
        else if ((character = take_escape(&reader->at)) != 0)
            out += character_encode(out, character);
    }
    json_t *string =
        character != 0
            ? json_stringn_nocheck(decoded, out - decoded)
            : refuse(reader,
                     begins(reader->at, "\\u0000")
                         ? "a string holds \\u0000; leave that character out"
                         : "this escape is not valid; inside a string, write a backslash twice");
    flint_free(decoded);
    return string;
}

static json_t *read_string(json_reader *reader, const char *quote) {
    reader->at += strlen(quote);
    const char *end = string_end(reader->at, quote);
    if (*end != quote[0]) {
        reader->at = end;
        return refuse(reader, "close the string on its line; inside one, write a line end as \\n");
    }
    size_t length = end - reader->at;
    json_t *string = memchr(reader->at, '\\', length) == NULL
                         ? json_stringn_nocheck(reader->at, length)
                         : unescape(reader, end);
    reader->at = end + strlen(quote);
    return string;
}

static size_t word_length(const char *at) {
    size_t length = 0;
    while (isalnum((unsigned char)at[length]) ||
           (at[length] != '\0' && strchr("_+-.", at[length]) != NULL) ||
           (length > 0 && at[length] == '/' && isdigit((unsigned char)at[length + 1])))
        length++;
    return length;
}

/* Whether a word is a number that a double gives back digit for digit. */
static bool is_short_number(const char *word, size_t length) {
    static const char DIGITS[] = "0123456789";
    const char *at = word + (*word == '-');
    size_t whole = strspn(at, DIGITS),
           decimals = at[whole] == '.' ? strspn(at + whole + 1, DIGITS) : 0;
    if (whole == 0 || whole + decimals > EXACT_DIGITS)
        return false;
    at += whole + (decimals > 0) + decimals;
    if (*at == 'e' || *at == 'E') {
        at += 1 + (at[1] == '-' || at[1] == '+');
        size_t power = strspn(at, DIGITS);
        return power > 0 && power < 3 && at + power == word + length;
    }
    return at == word + length;
}

static bool is_word(const char *at, size_t length, const char *word, const char *in_python) {
    return (strlen(word) == length && begins(at, word)) ||
           (strlen(in_python) == length && begins(at, in_python));
}

/* A constant or a number. */
static json_t *read_word(json_reader *reader) {
    const char *at = reader->at;
    size_t length = word_length(at), sign = *at == '-' || *at == '+';
    reader->at += length;
    if (is_word(at, length, "null", "None"))
        return json_null();
    if (is_word(at, length, "true", "True") || is_word(at, length, "false", "False"))
        return json_boolean(tolower((unsigned char)*at) == 't');
    if (is_short_number(at, length))
        return json_real(strtod(at, NULL));
    if (isdigit((unsigned char)at[sign + (at[sign] == '.')]) ||
        is_word(at + sign, length - sign, "Infinity", "inf"))
        return json_stringn_nocheck(at, length);
    reader->at = at;
    return refuse(reader, length > 0
                              ? "expressions and words go in quotes, which a shell may have removed"
                              : "a value should be here");
}

static bool take_mark(json_reader *reader, char mark) {
    reader->at = lenient_json_skip(reader->at);
    bool found = *reader->at == mark;
    reader->at += found;
    return found;
}

static json_t *read_key(json_reader *reader) {
    const char *quote = closing_quote(reader->at), *start = reader->at;
    if (quote != NULL)
        return read_string(reader, quote);
    reader->at += word_length(start);
    return reader->at > start ? json_stringn_nocheck(start, reader->at - start)
                              : refuse(reader, "a key should be here, as in " PROBLEM_EXAMPLE);
}

static bool read_member(json_t *object, json_reader *reader, int depth) {
    const char *start = reader->at;
    json_t *key = read_key(reader), *value = NULL;
    if (key == NULL)
        return false;
    if (json_object_get(object, json_string_value(key)) != NULL) {
        reader->at = start;
        refuse(reader, "this key came before; give each key once");
    } else {
        value = take_mark(reader, ':') ? read_value(reader, depth)
                                       : refuse(reader, "a colon should follow the key");
    }
    if (value != NULL)
        json_object_set_new_nocheck(object, json_string_value(key), value);
    json_decref(key);
    return value != NULL;
}

/* A comma may follow the last item. */
static bool read_items(json_t *container, json_reader *reader, char closer, int depth) {
    while (!take_mark(reader, closer)) {
        if (json_is_object(container)
                ? !read_member(container, reader, depth)
                : json_array_append_new(container, read_value(reader, depth)) != 0)
            return false;
        if (!take_mark(reader, ',') && *reader->at != closer) {
            refuse(reader, "a comma or a closing bracket should be here");
            return false;
        }
    }
    return true;
}

static json_t *read_value(json_reader *reader, int depth) {
    reader->at = lenient_json_skip(reader->at);
    char opener = *reader->at;
    const char *quote = closing_quote(reader->at);
    if (++reader->values > MAX_JSON_VALUES + 1) {
        error_set(reader->error, "too_large", "The problem is over the limit of %d JSON values.",
                  MAX_JSON_VALUES);
        return NULL;
    }
    if (opener != '{' && opener != '[' && opener != '(')
        return quote != NULL ? read_string(reader, quote) : read_word(reader);
    if (depth == MAX_JSON_DEPTH) {
        error_set(reader->error, "too_large", "The nesting of the JSON is over the limit of %d.",
                  MAX_JSON_DEPTH);
        return NULL;
    }
    json_t *container = opener == '{' ? json_object() : json_array();
    reader->at++;
    if (read_items(container, reader,
                   (char)(opener == '{'   ? '}'
                          : opener == '[' ? ']'
                                          : ')'),
                   depth + 1))
        return container;
    json_decref(container);
    return NULL;
}

json_t *lenient_json_read(const char *text, critd_error *error) {
    json_reader reader = {.text = text, .at = text, .error = error};
    json_t *root = read_value(&reader, 0);
    reader.at = lenient_json_skip(reader.at);
    if (root == NULL || *reader.at == '\0')
        return root;
    json_decref(root);
    return refuse(&reader, "the text goes on after the problem's closing bracket");
}
