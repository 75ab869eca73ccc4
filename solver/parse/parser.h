/* The grammar of a polynomial. The parser builds nothing: it hands steps for a stack machine to a
 * listener, so that a text can be measured before it is expanded, in time linear in its length. */
#ifndef CRITD_SOLVER_PARSE_PARSER_H
#define CRITD_SOLVER_PARSE_PARSER_H

#include "solver/parse/lexer.h"
#include "solver/parse/variables.h"

typedef enum {
    STEP_NUMBER, /* these two push a value */
    STEP_VARIABLE,
    STEP_NEGATE, /* these two change the top one */
    STEP_INVERT,
    STEP_ADD, /* these three join the top two */
    STEP_MULTIPLY,
    STEP_POWER,
} step_kind;

typedef struct {
    step_kind kind;
    long column;
    const literal *number;
    slong variable;
} poly_step;

/* What the text says of the one value f that its steps leave. */
typedef enum {
    RELATION_NONE,
    RELATION_ZERO,        /* f = 0 */
    RELATION_NONNEGATIVE, /* f >= 0 */
    RELATION_NONZERO,
} relation_kind;

typedef struct {
    relation_kind kind;
    long column; /* of its sign */
    bool is_strict;
} poly_relation;

typedef struct {
    bool (*step)(void *context, const poly_step *step, critd_error *error);
    void *context;
} poly_listener;

/* Every error has a column. */
bool poly_parse(poly_relation *relation, const char *text, const variable_table *variables,
                poly_listener listener, critd_error *error);

#endif
