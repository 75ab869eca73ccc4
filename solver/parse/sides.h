/* Finds where the sides of conditions begin and end, without parsing them. A word such as "and" or
 * "inf" has its meaning unless it is a declared variable. */
#ifndef CRITD_SOLVER_PARSE_SIDES_H
#define CRITD_SOLVER_PARSE_SIDES_H

#include "solver/parse/condition.h"
#include "solver/parse/variables.h"

typedef struct {
    bool (*take)(void *context, const condition *found, critd_error *error);
    void *context;
} condition_listener;

/* A copy can look ahead. */
typedef struct {
    lexer reader;
    token next;
    const variable_table *declared;
    condition_listener listener;
    critd_error *error;
} side_scanner;

typedef struct {
    lexer text;
    bool is_name;
    bool has_name;
    bool juxtaposes; /* outside brackets, a name follows an operand */
    bool is_group;   /* one bracket with a comparison inside */
    int infinity;    /* its sign if the side is infinite; else 0 */
} side;

bool scanner_advance(side_scanner *scanner);
/* Whether the next token is this word, in any case. */
bool scanner_at_word(const side_scanner *scanner, const char *word);
/* Whether the next token ends a condition, and is no comma. */
bool scanner_at_break(const side_scanner *scanner);
/* The next token alone. */
lexer scanner_token_text(const side_scanner *scanner);

/* Reads up to a comparison, "in", a comma, a break or a closing bracket. After a comparison, a line
 * end may be a break too. */
bool side_read(side *found, side_scanner *scanner, bool after_comparison);
/* A side that is a number, in static text. */
side side_of_number(const char *digits, long column);
/* Tells the listener what this comparison says. */
bool sides_compare(side_scanner *scanner, const side *left, token_kind sign, long column,
                   const side *right);
bool side_declare(side_scanner *scanner, const side *subject, condition_kind kind);

#endif
