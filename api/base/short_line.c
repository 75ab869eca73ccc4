#include "api/base/short_line.h"

#include <string.h>

static bool continues_character(char byte) {
    return (byte & 0xC0) == 0x80;
}

static void cut_before(short_line *line, char next) {
    while (continues_character(next) && line->length > 0)
        next = line->text[--line->length];
    memcpy(line->text + line->length, "…", sizeof "…");
    line->is_cut = true;
}

void short_line_add(short_line *line, const char *text) {
    for (; *text != '\0' && !line->is_cut; text++) {
        bool is_space = (unsigned char)*text <= ' ';
        if (is_space && (line->length == 0 || line->text[line->length - 1] == ' '))
            continue;
        if (line->length == SHORT_LINE_BYTES)
            cut_before(line, *text);
        else if (is_space)
            line->text[line->length++] = ' ';
        else
            line->text[line->length++] = *text;
    }
}
