/* The grammar of an expression. The parser builds nothing: it hands steps for a stack machine to a
 * listener, so that a text can be measured before it is expanded, in time linear in its length. */
#ifndef CRITD_SOLVER_PARSE_PARSER_H
#define CRITD_SOLVER_PARSE_PARSER_H

#include "solver/parse/condition.h"
#include "solver/parse/variables.h"

typedef enum {
    STEP_NUMBER, /* these two push a value */
    STEP_VARIABLE,
    STEP_NEGATE, /* these four change the top one */
    STEP_INVERT,
    STEP_ROOT,
    STEP_ABSOLUTE,
    STEP_ADD, /* these three join the top two */
    STEP_MULTIPLY,
    STEP_POWER,
} step_kind;

typedef struct {
    step_kind kind;
    long column;
    const literal *number;
    slong index; /* of the variable, or of the root */
} poly_step;

typedef struct {
    bool (*step)(void *context, const poly_step *step, critd_error *error);
    void *context;
    /* Unless NULL, called with the reader at the sign of a sum's next term. It may add whole terms
     * to the top value by itself, and leave the reader at a later sign. */
    bool (*add_terms)(void *context, lexer *reader, critd_error *error);
} poly_listener;

/* The steps leave the one value f that the relation speaks of. Those that subtract one side from
 * the other have the column 0. Every error has a column. */
bool poly_parse(const condition *parsed, const variable_table *variables, poly_listener listener,
                critd_error *error);

#endif
