#include "api/import/lp_lexer.h"

#include <ctype.h>
#include <string.h>

/* Longer phrases come before those that begin them. */
static const struct {
    lp_section section;
    const char *phrases[12];
} keywords[] = {
    {SECTION_MINIMIZE, {"minimize", "minimise", "minimum", "min"}},
    {SECTION_MAXIMIZE, {"maximize", "maximise", "maximum", "max"}},
    {SECTION_CONSTRAINTS,
     {"subject to", "such that", "s.t.", "s.t", "st.", "st", "lazy constraints", "user cuts"}},
    {SECTION_BOUNDS, {"bounds", "bound"}},
    {SECTION_UNSUPPORTED,
     {"general constraints", "general constraint", "gencons", "semi-continuous", "semi-integers",
      "semis", "semi", "sos1", "sos2", "sos", "pwlobj"}},
    {SECTION_INTEGERS, {"generals", "general", "gen", "integers", "integer"}},
    {SECTION_BINARIES, {"binaries", "binary", "bin"}},
    {SECTION_END, {"end"}},
};

static const char *skip_space(const char *at, bool *passed_line_end) {
    for (; *at == '\\' || isspace((unsigned char)*at); at++) {
        if (*at == '\\')
            at = strchrnul(at, '\n') - 1;
        *passed_line_end |= *at == '\n';
    }
    return at;
}

/* Within brackets that a name opens, as in x[-1], anything but space belongs to it. */
static size_t name_length(const char *text) {
    size_t length = 0;
    for (int depth = 0; text[length] != '\0' && !isspace((unsigned char)text[length]); length++) {
        if (depth <= 0 && strchr(length == 0 ? "+-*^<>=:\\][/" : "+-*^<>=:\\]", text[length]))
            break;
        depth += (strchr("[(", text[length]) != NULL) - (strchr("])", text[length]) != NULL);
    }
    return length;
}

static bool read_keyword(lp_token *token, size_t word_length) {
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++) {
        const char *end = text_after_any(token->text, keywords[i].phrases);
        if (end == NULL || end < token->text + word_length)
            continue;
        token->kind = LP_SECTION;
        token->section = keywords[i].section;
        token->length = end - token->text;
        return true;
    }
    return false;
}

static void read_relation(lp_token *token) {
    static const char *const spellings[][2] = {{"<=", "<="}, {"=<", "<="}, {"<", "<="},
                                               {">=", ">="}, {"=>", ">="}, {">", ">="},
                                               {"==", "="},  {"=", "="}};
    for (size_t i = 0; token->relation == NULL; i++) {
        token->length = strlen(spellings[i][0]);
        if (strncmp(token->text, spellings[i][0], token->length) == 0)
            token->relation = spellings[i][1];
    }
    token->kind = LP_RELATION;
}

lp_token lp_next_token(const lp_token *previous, const file_model *model) {
    bool is_first = previous->length == 0;
    lp_token token = {.begins_line = is_first};
    const char *text = token.text =
        skip_space(previous->text + previous->length, &token.begins_line);
    if (*text == '\0')
        return token;
    size_t word = name_length(text), number = decimal_length(text);
    const char *after_word = text + word + strspn(text + word, " \t");
    bool is_variable = !is_first && text[-1] != '\n' && model != NULL &&
                       model_find_variable(model, text, word) != NULL;
    if (word > 0 && *after_word == ':' && !is_first) {
        token.kind = LP_LABEL;
        token.length = after_word + 1 - text;
    } else if (strchr("<>=", *text) != NULL) {
        read_relation(&token);
    } else if (!token.begins_line || is_variable || !read_keyword(&token, word)) {
        token.kind = number > 0 ? LP_NUMBER : word > 0 ? LP_NAME : LP_SIGN;
        token.length = number > 0 ? number : word > 0 ? word : 1;
    }
    return token;
}
