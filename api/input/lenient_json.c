/* The text is rewritten as strict JSON with the same lines, and Jansson parses that. */
#include "api/input/lenient_json.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "solver/base/flint_compat.h"
#include "solver/base/memory.h"

/* More than any problem within the other limits has. A tree takes far more memory than its text. */
enum { MAX_JSON_VALUES = 30000, MAX_JSON_DEPTH = 16, EXACT_DIGITS = 15 };

typedef struct {
    char *text;
    size_t length, capacity;
    long values, depth;
} strict_text;

static void put(strict_text *out, const char *bytes, size_t count) {
    out->text = array_reserve(out->text, &out->capacity, out->length + count, 1);
    memcpy(out->text + out->length, bytes, count);
    out->length += count;
}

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

static void put_space(strict_text *out, const char *at, const char *end) {
    for (; at < end; at++)
        put(out, *at == '\n' ? "\n" : " ", 1);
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

static const char *put_string(strict_text *out, const char *at, const char *quote) {
    const char stops[] = {'\\', '"', quote[0], '\0'};
    put(out, "\"", 1);
    for (at += strlen(quote); *at != '\0';) {
        size_t run = strcspn(at, stops);
        if (run == 0 && begins(at, quote)) {
            put(out, "\"", 1);
            return at + strlen(quote);
        }
        if (*at == '"')
            put(out, "\\", 1);
        at += begins(at, "\\'");
        if (run == 0)
            run = *at == '\\' && at[1] != '\0' ? 2 : 1;
        put(out, at, run);
        at += run;
    }
    return at;
}

/* Whether a word is a JSON number that a double gives back digit for digit. */
static bool is_short_number(const char *word, size_t length) {
    static const char DIGITS[] = "0123456789";
    const char *at = word + (*word == '-');
    size_t whole = strspn(at, DIGITS),
           decimals = at[whole] == '.' ? strspn(at + whole + 1, DIGITS) : 0;
    if (whole == 0 || (whole > 1 && *at == '0') || whole + decimals > EXACT_DIGITS)
        return false;
    at += whole + (decimals > 0) + decimals;
    if (*at == 'e' || *at == 'E') {
        at += 1 + (at[1] == '-' || at[1] == '+');
        size_t power = strspn(at, DIGITS);
        return power > 0 && power < 3 && at + power == word + length;
    }
    return at == word + length;
}

static bool is_word(const char *at, size_t length, const char *word) {
    return strlen(word) == length && strncmp(at, word, length) == 0;
}

/* A key or a number with no quotes, or a constant. Anything else is left for Jansson to refuse. */
static void put_word(strict_text *out, const char *at, size_t length) {
    static const char *const constants[][2] = {
        {"True", "true"}, {"False", "false"}, {"None", "null"}};
    for (size_t i = 0; i < sizeof constants / sizeof *constants; i++) {
        if (is_word(at, length, constants[i][0])) {
            put(out, constants[i][1], length);
            return;
        }
    }
    size_t sign = *at == '-' || *at == '+';
    bool is_number = isdigit((unsigned char)at[sign + (at[sign] == '.')]) ||
                     is_word(at + sign, length - sign, "inf") ||
                     is_word(at + sign, length - sign, "Infinity");
    bool quoted =
        *lenient_json_skip(at + length) == ':' || (is_number && !is_short_number(at, length));
    put(out, "\"", quoted);
    put(out, at, length);
    put(out, "\"", quoted);
}

static size_t word_length(const char *at) {
    size_t length = 0;
    while (isalnum((unsigned char)at[length]) ||
           (at[length] != '\0' && strchr("_+-.", at[length]) != NULL) ||
           (length > 0 && at[length] == '/' && isdigit((unsigned char)at[length + 1])))
        length++;
    return length;
}

/* Python's tuples become lists, and a comma may follow the last item. */
static void put_mark(strict_text *out, const char *at) {
    char mark = (char)(*at == '(' ? '[' : *at == ')' ? ']' : *at);
    bool opens = mark == '[' || mark == '{';
    out->values += opens || mark == ',';
    out->depth += opens - (mark == ']' || mark == '}');
    const char *next = mark == ',' ? lenient_json_skip(at + 1) : "";
    put(out, *next == ']' || *next == '}' || *next == ')' ? " " : &mark, 1);
}

static bool make_strict(strict_text *out, const char *at, critd_error *error) {
    while (*at != '\0') {
        const char *after = lenient_json_skip(at), *quote = closing_quote(at);
        size_t word = word_length(at);
        if (after > at) {
            put_space(out, at, after);
        } else if (quote != NULL) {
            after = put_string(out, at, quote);
        } else if (word > 0) {
            put_word(out, at, word);
            after += word;
        } else {
            put_mark(out, after++);
            /* Jansson will stop at this, so the rest need not be looked at. */
            if (strchr("[]{}(),:", *at) == NULL) {
                put(out, after, strlen(after));
                return true;
            }
        }
        at = after;
        if (out->values > MAX_JSON_VALUES)
            return error_set(error, "too_large", "The problem is over the limit of %d JSON values.",
                             MAX_JSON_VALUES);
        if (out->depth > MAX_JSON_DEPTH)
            return error_set(error, "too_large", "The nesting of the JSON is over the limit of %d.",
                             MAX_JSON_DEPTH);
    }
    return true;
}

static const char *cure_for(const json_error_t *fault) {
    static const char *const cures[][2] = {
        {"duplicate", "Give each key once."},
        {"newline", "Close the string on its line; inside one, write a line end as \\n."},
        {"control char", "Inside a string, write a tab as \\t and a line end as \\n."},
        {"invalid escape", "Inside a string, write a backslash twice."},
        {"invalid token", "Expressions and words go in quotes; a shell may have removed them."},
        {"near end of file", "A bracket or a quote is not closed."},
        {"expected near '\"", "A comma or a colon may be missing."},
    };
    for (size_t i = 0; i < sizeof cures / sizeof *cures; i++)
        if (strstr(fault->text, cures[i][0]) != NULL)
            return cures[i][1];
    return "A problem looks like " PROBLEM_EXAMPLE ".";
}

static json_t *parse(const strict_text *strict, critd_error *error) {
    json_error_t fault;
    json_t *root =
        json_loadb(strict->text, strict->length,
                   JSON_REJECT_DUPLICATES | JSON_DECODE_ANY | JSON_DECODE_INT_AS_REAL, &fault);
    if (root != NULL)
        return root;
    enum json_error_code code = json_error_code(&fault);
    bool has_nul = code == json_error_null_character || code == json_error_null_byte_in_key;
    error_set(error, "invalid_json", "The JSON is not valid at line %d, column %d: %s. %s",
              fault.line, fault.column, has_nul ? "a string holds \\u0000" : fault.text,
              has_nul ? "Leave that character out." : cure_for(&fault));
    return NULL;
}

json_t *lenient_json_read(const char *text, critd_error *error) {
    strict_text strict = {0};
    strict.text = array_reserve(NULL, &strict.capacity, strlen(text) + 1024, 1);
    json_t *root = make_strict(&strict, text, error) ? parse(&strict, error) : NULL;
    flint_free(strict.text);
    return root;
}
