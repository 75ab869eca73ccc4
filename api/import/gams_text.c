#include "api/import/gams_text.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static bool line_has(const char *line, size_t length, const char *part) {
    for (size_t i = 0; i < length; i++)
        if (strncasecmp(line + i, part, strlen(part)) == 0)
            return true;
    return false;
}

/* Those that change only the listing, and the conditions that converters write: a hook for a file
 * of the user's, a default type of model, and an option for newer versions. */
static bool is_harmless(const char *option, size_t length) {
    static const char *const words[] = {"title", "stitle", "maxcol", "eject",     "hidden",
                                        "set",   "double", "single", "setglobal", NULL};
    if (text_after_phrase(option, "if") != NULL)
        return line_has(option, length, "%gams.u1%") || line_has(option, length, "$set ") ||
               line_has(option, length, "intvarup = 0") || line_has(option, length, "intvarup=0");
    return strncasecmp(option, "on", 2) == 0 || strncasecmp(option, "off", 3) == 0 ||
           text_after_any(option, words) != NULL;
}

void gams_blank_remarks(source_file *source) {
    bool is_in_text = false;
    for (char *line = source->start; *line != '\0' && !source->failed;) {
        size_t length = strcspn(line, "\n");
        bool is_remark = is_in_text || *line == '*' || *line == '$';
        if (*line == '$') {
            const char *option = line + 1 + strspn(line + 1, " ");
            source->place = line;
            if (text_after_phrase(option, is_in_text ? "offtext" : "ontext") != NULL)
                is_in_text = !is_in_text;
            else if (!is_in_text && !is_harmless(option, line + length - option))
                source_fail(source, "unsupported", "the option %.*s is not supported",
                            quoted_length(length), line);
        }
        if (is_remark)
            memset(line, ' ', length);
        line += length + (line[length] == '\n');
    }
}

char gams_peek(source_file *source) {
    source->place = source->at = source->failed ? source->end : text_skip_space(source->at);
    return *source->at;
}

bool gams_take(source_file *source, const char *sign) {
    gams_peek(source);
    bool is_next = strncasecmp(source->at, sign, strlen(sign)) == 0;
    source->at += is_next ? strlen(sign) : 0;
    return is_next;
}

bool gams_take_word(source_file *source, const char *const *words) {
    gams_peek(source);
    const char *after = text_after_any(source->at, words);
    source->at = after != NULL ? after : source->at;
    return after != NULL;
}

void gams_expect(source_file *source, const char *sign) {
    if (!gams_take(source, sign))
        source_expected(source, sign);
}

gams_name gams_take_name(source_file *source) {
    if (!isalpha((unsigned char)gams_peek(source)))
        source_expected(source, "a name");
    gams_name name = {source->at, 0};
    while (isalnum((unsigned char)name.text[name.length]) || name.text[name.length] == '_')
        name.length++;
    source->at += name.length;
    return name;
}

bool gams_name_is(gams_name name, const char *word) {
    return name.length == strlen(word) && strncasecmp(name.text, word, name.length) == 0;
}

void gams_skip_to(source_file *source, const char *signs) {
    const char *at = source->at;
    for (; *at != '\0' && strchr(signs, *at) == NULL; at++) {
        if (*at != '"' && *at != '\'')
            continue;
        const char *closing = at + 1 + strcspn(at + 1, *at == '"' ? "\"\n" : "'\n");
        at = *closing == *at ? closing : at;
    }
    source->at = at;
}
