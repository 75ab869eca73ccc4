/* One expression, or one thing that a constraint says, as places in its text. */
#ifndef CRITD_SOLVER_PARSE_CONDITION_H
#define CRITD_SOLVER_PARSE_CONDITION_H

#include "solver/parse/lexer.h"

typedef enum {
    RELATION_NONE,
    RELATION_ZERO,        /* f = 0 */
    RELATION_NONNEGATIVE, /* f >= 0 */
    RELATION_NONZERO,
} relation_kind;

/* What is said of f, the left side less the right. */
typedef struct {
    relation_kind kind;
    long column;      /* of its sign */
    bool is_strict;   /* f > 0 */
    bool is_reversed; /* written with < or <=, so f is the right side less the left */
} poly_relation;

typedef enum {
    CONDITION_PLAIN,   /* `left` alone, or its relation to `right` */
    CONDITION_MEMBER,  /* the name `left` equals an item of the list `right` */
    CONDITION_INTEGER, /* these two are said of the name `left` */
    CONDITION_BINARY,
    CONDITION_DEFINED, /* `left` has a value, as in "x real" and "x < inf" */
} condition_kind;

typedef struct {
    condition_kind kind;
    lexer left, right; /* `right.at` is NULL if there is one side */
    poly_relation relation;
} condition;

condition condition_of_expression(const char *text);
/* `sign` is a comparison. */
condition condition_of_sides(lexer left, token_kind sign, long column, lexer right);

#endif
