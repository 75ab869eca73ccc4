#include "api/input/text_lines.h"

#include <ctype.h>
#include <string.h>

#include "solver/parse/characters.h"
#include "solver/parse/symbols.h"

typedef struct {
    text_span text;
    token_kind first, last; /* TOKEN_NAME for all but symbols */
    long depth;
    bool compares;
} line_survey;

static size_t space_size(const char *at) {
    size_t size;
    uint32_t plain = character_plain(character_decode(at, &size));
    return plain == ' ' || plain == '\n' ? size : 0;
}

text_span span_trimmed(text_span span) {
    while (span.start < span.end && space_size(span.start) > 0)
        span.start += space_size(span.start);
    while (span.end > span.start && strchr(" \t\n", span.end[-1]) != NULL)
        span.end--;
    return span;
}

static int bracket_step(char character) {
    return (character == '(' || character == '[' || character == '{') -
           (character == ')' || character == ']' || character == '}');
}

const char *span_find(text_span span, char wanted) {
    long depth = 0;
    for (const char *at = span.start; at < span.end; at++) {
        depth += bracket_step(*at);
        if (depth == 0 && *at == wanted)
            return at;
    }
    return span.end;
}

static bool begins_with_number(const char *at) {
    bool is_bracketed = *at == '(';
    size_t digits = strspn(at + is_bracketed, is_bracketed ? "0123456789." : "0123456789");
    at += is_bracketed + digits;
    return digits > 0 && *at == (is_bracketed ? ')' : '.') && (at[1] == ' ' || at[1] == '\t') &&
           strspn(at + strspn(at + 1, " \t") + 1, "*/^<>=") == 0;
}

static bool ends_with_number(text_span span) {
    const char *at = span.end - 1;
    if (span.end == span.start || *at != ')')
        return false;
    while (at > span.start && (character_is_digit(at[-1]) || at[-1] == '.'))
        at--;
    if (at == span.start || at[-1] != '(')
        return false;
    text_span before = span_trimmed((text_span){span.start, at - 1});
    /* As in "sqrt (2)". */
    bool is_call = before.end == at - 2 && before.end - before.start > 2 &&
                   isalpha((unsigned char)before.end[-1]) && isalpha((unsigned char)before.end[-2]);
    return before.start < before.end && before.end < at - 1 && !is_call &&
           (isalnum((unsigned char)before.end[-1]) || strchr(")},", before.end[-1]) != NULL);
}

bool span_is_numbered(text_span span) {
    span = span_trimmed(span);
    return begins_with_number(span.start) || ends_with_number(span);
}

static token_kind kind_at(const char *at, size_t *bytes) {
    size_t characters;
    const symbol *found = symbols_match(at, bytes, &characters);
    if (found != NULL)
        return found->kind;
    character_decode(at, bytes);
    return TOKEN_NAME;
}

static bool may_begin_comparison(char byte) {
    return (byte >= '<' && byte <= '>') || byte == '!' || byte == '\\' ||
           (unsigned char)byte >= '~';
}

static line_survey survey_line(const char *start) {
    line_survey line = {.text = span_trimmed((text_span){start, start + strcspn(start, "\n")})};
    size_t bytes = 0;
    line.first = kind_at(line.text.start, &bytes);
    for (const char *at = line.text.start; at < line.text.end; at += bytes) {
        bytes = 1;
        line.depth += bracket_step(*at);
        if (at + 1 < line.text.end && !may_begin_comparison(*at))
            continue;
        line.last = kind_at(at, &bytes);
        line.depth += bytes > 1 && *at == '\\' ? bracket_step(at[bytes - 1]) : 0;
        line.compares |= token_is_comparison(line.last) || line.last == TOKEN_IN;
    }
    return line;
}

static bool is_infix(token_kind kind) {
    return kind == TOKEN_TIMES || kind == TOKEN_DIVIDE || kind == TOKEN_POWER ||
           token_is_comparison(kind);
}

static bool is_sign(token_kind kind) {
    return kind == TOKEN_PLUS || kind == TOKEN_MINUS;
}

text_statement statement_at(const char *start, bool is_objective) {
    line_survey line = survey_line(start);
    text_statement found = {.text = line.text, .compares = line.compares};
    for (long depth = line.depth;; depth += line.depth) {
        const char *next = line.text.end + strspn(line.text.end, " \t\n");
        if (*next == '\0')
            return found;
        bool is_open = depth > 0 || is_infix(line.last) || is_sign(line.last);
        line = survey_line(next);
        /* After a comparison, a line with + and another is for the constraint's reader to judge. */
        bool is_own =
            line.compares && (is_objective || (found.compares && line.first == TOKEN_MINUS));
        if (!is_open && !is_infix(line.first) && (!is_sign(line.first) || is_own))
            return found;
        found.joins_signed_line |= !is_open && is_sign(line.first);
        found.compares |= line.compares;
        found.text.end = line.text.end;
    }
}
