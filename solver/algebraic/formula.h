/* Rational functions of a point's coordinates, kept as a graph of operations. One formula can then
 * be evaluated in balls, modulo a prime or exactly, whichever a question needs. */
#ifndef CRITD_SOLVER_ALGEBRAIC_FORMULA_H
#define CRITD_SOLVER_ALGEBRAIC_FORMULA_H

#include "solver/base/flint_compat.h"

/* An index into a graph. The same operation on the same operands gives the same index. */
typedef slong formula;

enum { FORMULA_ZERO, FORMULA_ONE };

typedef enum {
    NODE_CONSTANT,    /* scale */
    NODE_VARIABLE,    /* the coordinate `variable` */
    NODE_COMBINATION, /* scale times the sum of weights[i] operands[i] */
    NODE_PRODUCT,     /* of two operands */
    NODE_INVERSE,     /* of one operand */
} node_kind;

typedef struct {
    node_kind kind;
    slong variable;
    slong count;
    formula *operands;
    fmpz *weights;
    fmpq_t scale;
} formula_node;

typedef struct {
    const fmpq_mpoly_ctx_struct *ring; /* borrowed */
    formula_node *nodes;
    slong length, capacity;
    struct known_operation *known; /* a hash table of 2 * capacity slots */
} formula_graph;

void formula_graph_init(formula_graph *graph, const fmpq_mpoly_ctx_t ring);
void formula_graph_clear(formula_graph *graph);

formula formula_variable(slong index);
formula formula_polynomial(formula_graph *graph, const fmpq_mpoly_t poly);
formula formula_add(formula_graph *graph, formula a, formula b);
formula formula_sub(formula_graph *graph, formula a, formula b);
formula formula_mul(formula_graph *graph, formula a, formula b);
/* `b` must not vanish at the points where the quotient is evaluated. */
formula formula_div(formula_graph *graph, formula a, formula b);
formula formula_dot(formula_graph *graph, const formula *a, const formula *b, slong length);
/* Over these places only. */
formula formula_dot_on(formula_graph *graph, const formula *a, const formula *b,
                       const slong *places, slong count);

#endif
