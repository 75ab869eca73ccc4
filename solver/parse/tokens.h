/* The tokens of an expression, with each name resolved to a variable or a function. A name that
 * spells a product of variables is given once for each factor. */
#ifndef CRITD_SOLVER_PARSE_TOKENS_H
#define CRITD_SOLVER_PARSE_TOKENS_H

#include "solver/parse/lexer.h"
#include "solver/parse/variables.h"

typedef struct {
    lexer reader;
    token next;
    /* With a name: the variables that it spells, and which of them is next. */
    name_product spelt;
    int spelt_position;
    const variable_table *variables;
    critd_error *error;
} token_stream;

bool tokens_advance(token_stream *stream);
/* These say what should have come in place of the next token, and return false. */
bool tokens_refuse(token_stream *stream, const char *expected);
bool tokens_refuse_unclosed(token_stream *stream, char closer, long opened_at);

#endif
