/* The statements of a plain text problem: its lines, joined where one goes on with another. */
#ifndef CRITD_API_INPUT_TEXT_LINES_H
#define CRITD_API_INPUT_TEXT_LINES_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *start, *end;
} text_span;

typedef struct {
    text_span text;
    bool compares;
    bool joins_signed_line; /* a line that begins with + or - is taken to go on with it */
} text_statement;

text_span span_trimmed(text_span span);
/* The character's first place outside brackets, or the end of the span. */
const char *span_find(text_span span, char wanted);

/* Whether it begins or ends with what may be its number in a list or a paper, as "2. " or " (2)".
 */
bool span_is_numbered(text_span span);

/* The statement that begins at `start`. An objective is one with no comparison, so a line that has
 * one does not go on with it. */
text_statement statement_at(const char *start, bool is_objective);

#endif
