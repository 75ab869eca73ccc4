/* The spellings of operators, brackets, comparisons and other signs. */
#ifndef CRITD_SOLVER_PARSE_SYMBOLS_H
#define CRITD_SOLVER_PARSE_SYMBOLS_H

#include "solver/parse/lexer.h"

typedef struct {
    const char *spelling;
    token_kind kind;
    char mark; /* as in a token */
} symbol;

/* The symbol that begins the text, with its length there; NULL if there is none. */
const symbol *symbols_match(const char *text, size_t *bytes, size_t *characters);

#endif
