/* A file that is being read. The first fault is kept and later ones are dropped, so a reader need
 * only check `failed` where it would otherwise loop for ever. */
#ifndef CRITD_API_IMPORT_SOURCE_H
#define CRITD_API_IMPORT_SOURCE_H

#include <stddef.h>

#include "solver/base/error.h"

typedef struct {
    const char *format; /* as in "the LP file" */
    char *start, *end;  /* a copy with a NUL at the end; in text, lines end with \n alone */
    bool is_binary;
    const char *at;    /* what is read next */
    const char *place; /* what a fault is blamed on */
    bool failed;
    critd_error *error;
    long *lines_before_block; /* NULL until a line is asked for */
} source_file;

void source_init(source_file *source, const char *bytes, size_t length, bool is_binary,
                 critd_error *error);
void source_clear(source_file *source);

/* The line of a place, or its byte in a binary file, from 1. */
long source_position(source_file *source, const char *place);
/* Such as "Line 7 of the LP file", and a sentence without its full stop. Returns false. */
bool source_fail(source_file *source, const char *code, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Says what should stand at `place`, and what does. Returns false. */
bool source_expected(source_file *source, const char *what);

/* How much of a name to quote, for "%.*s". */
int quoted_length(size_t length);

const char *text_skip_space(const char *text);
/* Also passes lines that begin with # or two slashes. */
const char *text_skip_comments(const char *text);
/* The start of the next line, or the end of the text. */
const char *text_next_line(const char *text);
/* What follows `phrase`, if the text begins with its whole words in any letter case; else NULL. */
const char *text_after_phrase(const char *text, const char *phrase);
/* The same for the first that matches in a list that ends with NULL. */
const char *text_after_any(const char *text, const char *const *phrases);

#endif
