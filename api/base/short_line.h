/* One line of text for a list, cut with an ellipsis where it would be too long. */
#ifndef CRITD_API_BASE_SHORT_LINE_H
#define CRITD_API_BASE_SHORT_LINE_H

#include <stdbool.h>
#include <stddef.h>

enum { SHORT_LINE_BYTES = 240 };

/* A zeroed one is empty. */
typedef struct {
    char text[SHORT_LINE_BYTES + sizeof "…"];
    size_t length;
    bool is_cut;
} short_line;

/* `text` is UTF-8. Each run of spaces and control characters becomes one space. */
void short_line_add(short_line *line, const char *text);

#endif
