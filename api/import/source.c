#include "api/import/source.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "solver/base/flint_compat.h"
#include "solver/base/memory.h"

enum { LONGEST_QUOTATION = 40, BLOCK_BYTES = 1024 };

/* Undoes what editors and chat programs do to a text: other line ends, no-break spaces, a code
 * fence around it, and the end-of-file mark of DOS. */
static char *copy_plain(char *out, const char *text, const char *end) {
    for (bool begins_line = true; text < end; text++) {
        if (begins_line && end - text >= 3 && memcmp(text, "```", 3) == 0)
            while (text + 1 < end && *text != '\n' && *text != '\r')
                text++;
        char next = text + 1 < end ? text[1] : '\0';
        if (*text == '\r' && next == '\n')
            continue;
        if (*text == '\xC2' && next == '\xA0') {
            *out++ = ' ';
            text++;
        } else if (*text == '\r') {
            *out++ = '\n';
        } else if (next != '\0' || (*text != '\x1A' && *text != '`')) {
            *out++ = *text;
        }
        begins_line = *text == '\n' || *text == '\r';
    }
    return out;
}

void source_init(source_file *source, const char *bytes, size_t length, bool is_binary,
                 critd_error *error) {
    char *start = array_new(length + 1, 1);
    char *end =
        is_binary ? mempcpy(start, bytes, length) : copy_plain(start, bytes, bytes + length);
    *end = '\0';
    *source = (source_file){.start = start,
                            .end = end,
                            .is_binary = is_binary,
                            .at = start,
                            .place = start,
                            .error = error};
}

void source_clear(source_file *source) {
    flint_free(source->start);
    flint_free(source->lines_before_block);
}

static long count_line_ends(const char *from, const char *to) {
    long count = 0;
    for (; from < to; from++)
        count += *from == '\n';
    return count;
}

/* Places are asked for in any order, so counting from the last one would take quadratic time. */
static void index_lines(source_file *source) {
    size_t blocks = (source->end - source->start) / BLOCK_BYTES;
    long *before = source->lines_before_block = array_zeroed(blocks + 1, sizeof *before);
    for (size_t i = 0; i < blocks; i++) {
        const char *block = source->start + i * BLOCK_BYTES;
        before[i + 1] = before[i] + count_line_ends(block, block + BLOCK_BYTES);
    }
}

long source_position(source_file *source, const char *place) {
    if (source->is_binary)
        return place - source->start + 1;
    if (place == source->end && place > source->start)
        place--;
    if (source->lines_before_block == NULL)
        index_lines(source);
    size_t block = (place - source->start) / BLOCK_BYTES;
    return source->lines_before_block[block] +
           count_line_ends(source->start + block * BLOCK_BYTES, place) + 1;
}

bool source_fail(source_file *source, const char *code, const char *format, ...) {
    if (source->failed)
        return false;
    source->failed = true;
    char cause[sizeof source->error->detail];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (!source->is_binary && strchr(source->start, '\n') == NULL)
        return error_set(
            source->error, code,
            "The %s file has no line ends (curl -d drops them; --data-binary keeps them): %s.",
            source->format, cause);
    return error_set(source->error, code, "%s %ld of the %s file: %s.",
                     source->is_binary ? "Byte" : "Line", source_position(source, source->place),
                     source->format, cause);
}

bool source_expected(source_file *source, const char *what) {
    if (source->failed)
        return false;
    const char *found = source->is_binary ? source->place : text_skip_space(source->place);
    source->place = found;
    if (found >= source->end)
        return source_fail(source, "syntax_error", "the file ends where %s should follow", what);
    if (source->is_binary)
        return source_fail(source, "syntax_error", "%s should stand here", what);
    return source_fail(source, "syntax_error", "%s should stand here, not \"%.*s\"", what,
                       quoted_length(strcspn(found, "\n")), found);
}

int quoted_length(size_t length) {
    return length < LONGEST_QUOTATION ? (int)length : LONGEST_QUOTATION;
}

const char *text_skip_space(const char *text) {
    return text + strspn(text, " \t\n\f\v");
}

const char *text_skip_comments(const char *text) {
    for (text = text_skip_space(text); *text == '#' || strncmp(text, "//", 2) == 0;)
        text = text_skip_space(text_next_line(text));
    return text;
}

const char *text_next_line(const char *text) {
    text = strchrnul(text, '\n');
    return text + (*text == '\n');
}

const char *text_after_phrase(const char *text, const char *phrase) {
    for (; *phrase != '\0'; phrase++) {
        size_t matched = *phrase == ' ' ? strspn(text, " \t")
                                        : tolower((unsigned char)*text) == (unsigned char)*phrase;
        if (matched == 0)
            return NULL;
        text += matched;
    }
    return isalnum((unsigned char)*text) || *text == '_' ? NULL : text;
}

const char *text_after_any(const char *text, const char *const *phrases) {
    const char *after = NULL;
    for (; *phrases != NULL && after == NULL; phrases++)
        after = text_after_phrase(text, *phrases);
    return after;
}
