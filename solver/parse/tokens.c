#include "solver/parse/tokens.h"

#include <string.h>

#include "solver/parse/characters.h"
#include "solver/parse/functions.h"
#include "solver/parse/spelling.h"
#include "solver/parse/words.h"

static bool refuse_unknown(token_stream *stream) {
    const token *name = &stream->next;
    const variable_table *variables = stream->variables;
    if (stream->spelt.readings > 1)
        return error_at(stream->error, name->column, "ambiguous",
                        "%s can be read as more than one product of the variables: write it "
                        "with *.",
                        name->name);
    const char *nearest =
        spelling_nearest(name->name, (const char *const *)variables->names, variables->count);
    return error_at(stream->error, name->column, "unknown_variable",
                    "%s is not among the variables; the nearest is %s. Correct it, or add it to "
                    "`variables`.",
                    name->name, nearest);
}

/* x(1) is a variable in Singular and MATLAB, and a product by the grammar. */
static bool has_round_index(const token *name) {
    size_t digits = name->end[0] == '(' ? strspn(name->end + 1, "0123456789") : 0;
    return digits > 0 && name->end[digits + 1] == ')';
}

static bool resolve_name(token_stream *stream) {
    token *name = &stream->next;
    slong index = variables_find(stream->variables, name->name, strlen(name->name));
    if (index < 0 && functions_recognise(name, &stream->reader))
        return true;
    if (has_round_index(name))
        return error_at(stream->error, name->column, "ambiguous",
                        "%s with a number in brackets could be an indexed variable or a product: "
                        "write it as in %s_1, or with *.",
                        name->name, name->name);
    if (index >= 0) {
        stream->spelt.factors[0] = (short)index;
        stream->spelt.count = 1;
        return true;
    }
    if (!words_refuse_reserved(name, stream->error))
        return false;
    stream->spelt = variables_split(stream->variables, name->name);
    return stream->spelt.readings == 1 || refuse_unknown(stream);
}

static bool check_hidden_name(token_stream *stream) {
    const token *number = &stream->next;
    if (variables_find(stream->variables, number->name, strlen(number->name)) < 0)
        return true;
    return error_at(stream->error, number->column, "ambiguous",
                    "%.*s could be one number or hold the variable %s: write * before the "
                    "variable, or the number with a power of ten, as in 2*10^-3.",
                    token_quoted_length(number), number->start, number->name);
}

bool tokens_advance(token_stream *stream) {
    if (++stream->spelt_position < stream->spelt.count) {
        stream->next.after_line_end = false;
        return true;
    }
    stream->spelt_position = stream->spelt.count = 0;
    if (!lexer_next(&stream->next, &stream->reader, stream->error))
        return false;
    if (stream->next.kind == TOKEN_NAME)
        return resolve_name(stream);
    return stream->next.name[0] == '\0' || check_hidden_name(stream);
}

static const char *cure_for(token_kind kind) {
    switch (kind) {
    case TOKEN_COMMA:
        return character_cure(',');
    case TOKEN_SEMICOLON:
    case TOKEN_AND:
        return character_cure(';');
    case TOKEN_ELLIPSIS:
        return "write out every term";
    case TOKEN_INFINITY:
        return "infinity can only be a bound, as in x < inf";
    default:
        return NULL;
    }
}

bool tokens_refuse(token_stream *stream, const char *expected) {
    /* A side ends before its comparison, which is then what was found. */
    token *found = &stream->next;
    stream->reader.stop = NULL;
    if (found->kind == TOKEN_END && !lexer_next(found, &stream->reader, stream->error))
        return false;
    if (found->kind == TOKEN_END)
        return error_at(stream->error, found->column, "syntax_error",
                        "The text ends where %s should follow.", expected);
    const char *cure = cure_for(found->kind);
    if (cure != NULL)
        return error_at(stream->error, found->column, "syntax_error", "Unexpected \"%.*s\": %s.",
                        token_quoted_length(found), found->start, cure);
    return error_at(stream->error, found->column, "syntax_error", "Expected %s, not \"%.*s\".",
                    expected, token_quoted_length(found), found->start);
}

bool tokens_refuse_unclosed(token_stream *stream, char closer, long opened_at) {
    char expected[80];
    snprintf(expected, sizeof expected, "\"%c\" to close the bracket at column %ld", closer,
             opened_at);
    return tokens_refuse(stream, expected);
}
