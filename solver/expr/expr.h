/* Polynomial expressions as they were written, with brackets and powers not expanded. Bounds on
 * (x - y)^2 are far tighter in that form. */
#ifndef CRITD_SOLVER_EXPR_EXPR_H
#define CRITD_SOLVER_EXPR_EXPR_H

#include "solver/base/flint_compat.h"

/* An index into a graph. A node's operands come before it. */
typedef slong expr;

enum { EXPR_NONE = -1 };

typedef enum {
    EXPR_VARIABLE, /* the ring's variable `index` */
    EXPR_SUM,      /* constant + the sum of weights[i] operands[i]; a number has no operand */
    EXPR_PRODUCT,  /* of two or more operands */
    EXPR_POWER,    /* of one operand, to the exponent `index` >= 2 */
} expr_kind;

typedef struct {
    expr_kind kind;
    slong index;
    slong count;
    expr *operands;
    fmpq *weights;
    fmpq_t constant;
} expr_node;

/* Zero-initialise it. */
typedef struct {
    expr_node *nodes;
    size_t length, capacity;
} expr_graph;

/* Appends a node with room for `count` operands, and zeros for the caller to fill in. */
expr expr_graph_append(expr_graph *graph, expr_kind kind, slong count);
void expr_graph_remove_last(expr_graph *graph);
void expr_graph_clear(expr_graph *graph);

#endif
