/* The values of a graph's formulas in some arithmetic, each computed once and only on demand. */
#ifndef CRITD_SOLVER_ALGEBRAIC_EVALUATION_H
#define CRITD_SOLVER_ALGEBRAIC_EVALUATION_H

#include <stdbool.h>
#include <stddef.h>

#include "solver/algebraic/formula.h"

typedef struct {
    size_t value_size;
    void (*init)(void *value, const void *context);
    void (*clear)(void *value);
    /* `values` is indexed by formula and has the node's operands. False if there is no value. */
    bool (*compute)(void *value, const formula_node *node, void *const *values, void *context);
} arithmetic;

typedef struct {
    const formula_graph *graph;
    const arithmetic *rules;
    void *context;
    void **values;
    ulong *rounds; /* a value is current if this equals `round` */
    ulong round;
    slong capacity;
} evaluation;

void evaluation_init(evaluation *memo, const formula_graph *graph, const arithmetic *rules,
                     void *context);
void evaluation_clear(evaluation *memo);
/* Forgets every value but keeps the storage. */
void evaluation_reset(evaluation *memo);
/* NULL if the formula has no value. The pointer holds until the next reset. */
const void *evaluation_get(evaluation *memo, formula wanted);

#endif
