#include "api/input/markup.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

#include "solver/parse/latex.h"

static bool begins(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

/* The length of "{...}" at `text`, if it is short and on one line; else 0. */
static size_t argument_length(const char *text) {
    enum { LONGEST = 40 };
    for (size_t i = 1; *text == '{' && i < LONGEST && text[i] != '\0' && text[i] != '\n'; i++)
        if (text[i] == '}')
            return i + 1;
    return 0;
}

/* Returns the bytes to blank at a backslash. */
static size_t remove_command(char *at) {
    static const char *const fonts[] = {"\\text", "\\textrm",       "\\textbf",       "\\mathrm",
                                        "\\mbox", "\\operatorname", "\\operatorname*"};
    static const char *const layout[] = {"\\[",       "\\]", "\\(", "\\)", "\\displaystyle",
                                         "\\nonumber"};
    for (size_t i = 0; i < sizeof fonts / sizeof *fonts; i++) {
        size_t name = strlen(fonts[i]),
               argument = begins(at, fonts[i]) ? argument_length(at + name) : 0;
        if (argument > 0) {
            /* What follows the brace, such as a subscript, still touches the word. */
            memmove(at + name + 2, at + name + 1, argument - 2);
            return name + 2;
        }
    }
    for (size_t i = 0; i < sizeof layout / sizeof *layout; i++)
        if (begins(at, layout[i]))
            return strlen(layout[i]);
    if (begins(at, "\\begin{") || begins(at, "\\end{")) {
        size_t length = strcspn(at, "{");
        length += argument_length(at + length);
        return length + (begins(at, "\\begin{array}") ? argument_length(at + length) : 0);
    }
    if ((begins(at, "\\min") || begins(at, "\\max")) && !isalpha((unsigned char)at[4]))
        return 1;
    return latex_space_length(at);
}

static bool begins_remark(const char *line) {
    return *line == '%' || begins(line, "//") || begins(line, "```") || begins(line, "~~~");
}

void markup_remove(char *text) {
    bool is_aligned = strstr(text, "\\begin{") != NULL || strstr(text, "\\\\") != NULL;
    for (char *at = text; (at = strchr(at, '\r')) != NULL; at++)
        *at = at[1] == '\n' ? ' ' : '\n';
    for (char *at = text; *at != '\0';) {
        if (at == text || at[-1] == '\n') {
            char *first = at + strspn(at, " \t");
            memset(first, ' ', begins_remark(first) ? strcspn(first, "\n") : 0);
        }
        at += strcspn(at, "#$&\\\n");
        size_t blanks = *at == '#' ? strcspn(at, "\n") : *at == '$' || (*at == '&' && is_aligned);
        if (begins(at, "\\\\"))
            memcpy(at, at[2 + strspn(at + 2, " \t")] == '\n' ? "  " : " ;", 2);
        else if (*at == '\\')
            blanks = remove_command(at);
        memset(at, ' ', blanks);
        at += blanks > 0 ? blanks : *at != '\0';
    }
}
