/* The words of a polynomial, as people type and paste them. */
#ifndef CRITD_SOLVER_PARSE_LEXER_H
#define CRITD_SOLVER_PARSE_LEXER_H

#include "solver/base/error.h"
#include "solver/base/flint_compat.h"
#include "solver/poly/limits.h"

typedef enum {
    TOKEN_END,
    TOKEN_NUMBER,
    TOKEN_NAME,
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_TIMES,
    TOKEN_DIVIDE,
    TOKEN_POWER,
    TOKEN_SUPERSCRIPT, /* a raised whole number */
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_FRACTION, /* \frac */
    TOKEN_RADICAL,
    TOKEN_BAR,
    TOKEN_FUNCTION, /* the lexer gives a name, which `functions.h` may turn into this */
    TOKEN_EQUAL,
    TOKEN_AT_MOST,
    TOKEN_AT_LEAST,
    TOKEN_LESS,
    TOKEN_GREATER,
    TOKEN_UNEQUAL,
    TOKEN_COMMA,
    TOKEN_SEMICOLON,
    TOKEN_AND,
    TOKEN_OR,
    TOKEN_IN,
    TOKEN_NUMBER_SET, /* such as \mathbb{Z} */
    TOKEN_INFINITY,
    TOKEN_ELLIPSIS,
} token_kind;

/* The number mantissa * 10^scale / divisor. */
typedef struct {
    const char *digits; /* the mantissa in the text, perhaps with a point; NULL if it is `small` */
    slong digit_count;
    slong small;
    slong scale;
    slong divisor;
} literal;

typedef struct {
    token_kind kind;
    long column;       /* in characters, from 1 */
    const char *start; /* in the text */
    const char *end;
    bool after_line_end;
    /* Of a bracket, its closer: ')', ']', '}' or '|'. Of a radical, its index as a digit. Of a set
     * of numbers, its letter. */
    char mark;
    literal number;
    /* Of a name, its plain form: x_1 for x_{1} and x[1], x1 for x with a lowered 1. Of a number
     * such as 2e-3 or 2e3, the name that it could be hiding, e or e3; else empty. */
    char name[LIMIT_NAME_BYTES + 1];
} token;

/* A place in a text, and so the part of the text that is still to be read. */
typedef struct {
    const char *at;
    long column;
    const char *stop; /* the end of its last token; NULL for the end of the text */
} lexer;

/* `text` is NUL-terminated UTF-8, and must outlive the tokens. */
lexer lexer_start(const char *text);
bool lexer_next(token *next, lexer *reader, critd_error *error);

/* The kind of the next token; TOKEN_END also where it cannot be read. */
token_kind lexer_peek(const lexer *reader);

/* Gives the index of the name just read back to the lexer, as the [2] of Sqrt[2]. */
void token_drop_index(token *name, lexer *reader);
bool token_begins_operand(token_kind kind);
bool token_is_comparison(token_kind kind);
/* The bytes of a token's text that a message should quote, for "%.*s". */
int token_quoted_length(const token *quoted);

void literal_value(fmpq_t value, const literal *number);

/* As error_set, with a column. */
#define error_at(error, at, ...) (error_set(error, __VA_ARGS__), (error)->column = (at), false)

#endif
