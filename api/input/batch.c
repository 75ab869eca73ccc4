#include "api/input/batch.h"

#include <stdlib.h>
#include <string.h>

#include "api/input/document.h"
#include "api/input/encoding.h"
#include "solver/base/flint_compat.h"
#include "solver/base/memory.h"

static const char SPACE[] = " \t\r\n";

static bool is_space(char character) {
    return character != '\0' && strchr(SPACE, character) != NULL;
}

static bool begins_remark(const char *at) {
    return *at == '#' || strncmp(at, "//", 2) == 0 || strncmp(at, "```", 3) == 0;
}

/* Comments and the lines of a code fence count as space. */
static const char *skip_space(const char *at) {
    for (at += strspn(at, SPACE); begins_remark(at); at += strspn(at, SPACE))
        at += strcspn(at, "\r\n");
    return at;
}

/* Passes one character, or a string, which its line ends if its quote does not. */
static const char *step(const char *at, long *depth) {
    char first = *at++;
    *depth += (first == '{' || first == '[') - (first == '}' || first == ']');
    if (first != '"' && first != '\'')
        return at;
    while (*at != first && *at != '\0' && *at != '\n' && *at != '\r')
        at += at[0] == '\\' && (at[1] == first || at[1] == '\\') ? 2 : 1;
    return *at == first ? at + 1 : at;
}

/* Keeps one item more than the limit, to show that it was passed. */
static void add_item(problem_batch *batch, const char *start, const char *end) {
    while (end > start && is_space(end[-1]))
        end--;
    if (end == start || batch->count > LIMIT_BATCH_PROBLEMS)
        return;
    batch->items =
        array_reserve(batch->items, &batch->capacity, batch->count + 1, sizeof *batch->items);
    batch->items[batch->count++] = (batch_item){start, end - start};
}

/* Whatever follows the closing bracket becomes an item too. So does the opening one, if the list
 * was cut off between two items: its error tells the user that problems may be missing. */
static void split_list(problem_batch *batch, const char *opening) {
    const char *at = skip_space(opening + 1);
    long depth = 0;
    for (; *at != '\0' && *at != ']'; at = skip_space(at + (*at == ','))) {
        const char *start = at;
        for (depth = 0; *at != '\0' && (depth > 0 || (*at != ',' && *at != ']'));)
            at = step(at, &depth);
        add_item(batch, start, at);
    }
    if (*at == ']') {
        at = skip_space(at + 1);
        add_item(batch, at, at + strlen(at));
    } else if (depth == 0) {
        add_item(batch, opening, opening + 1);
    }
}

/* Where the brackets of the object at `at` close, or NULL if they do not. */
static const char *after_object(const char *at, bool stops_at_next_record) {
    long depth = 0;
    do
        at = step(at, &depth);
    while (depth > 0 && *at != '\0' && !(stops_at_next_record && at[0] == '\n' && at[1] == '{'));
    return depth == 0 ? at : NULL;
}

static const char *next_line_with_brace(const char *at, const char *end) {
    const char *found = memmem(at, end - at, "\n{", 2);
    return found != NULL ? found : end;
}

/* An object may span lines. One that lacks a bracket ends before the next line that opens one, and
 * after that none may pass such a line, which keeps the time linear. */
static const char *after_record(const char *at, const char *end, bool *has_seen_damage) {
    if (*at == '{') {
        const char *closed = after_object(at, *has_seen_damage);
        if (closed == NULL) {
            *has_seen_damage = true;
            return next_line_with_brace(at, end);
        }
        at = closed + strspn(closed, " \t");
        if (*at == '{' || *at == ',' || begins_remark(at))
            return at;
    }
    return at + strcspn(at, "\r\n");
}

static void split_lines(problem_batch *batch, const char *at) {
    const char *end = at + strlen(at);
    bool has_seen_damage = false;
    while (at < end && batch->count <= LIMIT_BATCH_PROBLEMS) {
        const char *next = after_record(at, end, &has_seen_damage);
        add_item(batch, at, next);
        at = skip_space(next + (*next == ','));
    }
}

/* In LaTeX and Mathematica a line may begin with a brace too, but no key follows it. */
static size_t count_objects(const problem_batch *batch) {
    size_t count = 0;
    for (size_t i = 0; i < batch->count; i++) {
        const char *item = batch->items[i].bytes;
        count += item[0] == '{' && strchr("\"'}", item[1 + strspn(item + 1, SPACE)]) != NULL;
    }
    return count;
}

static bool split(problem_batch *batch) {
    const char *start = skip_space(batch->text);
    if (*start == '[') {
        split_list(batch, start);
        return count_objects(batch) > 0;
    }
    split_lines(batch, start);
    return count_objects(batch) > 1;
}

bool batch_split(problem_batch *batch, const char *bytes, size_t length, critd_error *error) {
    *batch = (problem_batch){0};
    size_t text_length = 0;
    critd_error left_to_the_reader;
    if (length <= LIMIT_BODY_BYTES)
        batch->text = encoding_to_utf8(&text_length, bytes, length, &left_to_the_reader);
    if (batch->text == NULL || strlen(batch->text) < text_length || !split(batch))
        batch_clear(batch);
    if (batch->count <= LIMIT_BATCH_PROBLEMS)
        return true;
    batch_clear(batch);
    return error_set(error, "too_large", "The batch is over the limit of %d problems.",
                     LIMIT_BATCH_PROBLEMS);
}

void batch_clear(problem_batch *batch) {
    free(batch->text);
    flint_free(batch->items);
    *batch = (problem_batch){0};
}
