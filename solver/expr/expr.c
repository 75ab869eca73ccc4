#include "solver/expr/expr.h"

#include "solver/base/memory.h"

expr expr_graph_append(expr_graph *graph, expr_kind kind, slong count) {
    graph->nodes =
        array_reserve(graph->nodes, &graph->capacity, graph->length + 1, sizeof *graph->nodes);
    expr_node *node = graph->nodes + graph->length;
    *node =
        (expr_node){.kind = kind, .count = count, .operands = array_zeroed(count, sizeof(expr))};
    if (kind == EXPR_SUM && count > 0)
        node->weights = _fmpq_vec_init(count);
    fmpq_init(node->constant);
    return (expr)graph->length++;
}

void expr_graph_remove_last(expr_graph *graph) {
    expr_node *node = graph->nodes + --graph->length;
    if (node->weights != NULL)
        _fmpq_vec_clear(node->weights, node->count);
    fmpq_clear(node->constant);
    flint_free(node->operands);
}

void expr_graph_clear(expr_graph *graph) {
    while (graph->length > 0)
        expr_graph_remove_last(graph);
    flint_free(graph->nodes);
    *graph = (expr_graph){0};
}
