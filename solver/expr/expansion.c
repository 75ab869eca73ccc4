#include "solver/expr/expansion.h"

/* The recursion is as deep as the text's brackets, which the parser bounds. */
void expr_expand(fmpq_mpoly_t poly, const expr_graph *graph, expr index,
                 const fmpq_mpoly_ctx_t ring) {
    const expr_node *node = graph->nodes + index;
    if (node->kind == EXPR_VARIABLE)
        fmpq_mpoly_gen(poly, node->index, ring);
    else if (node->kind == EXPR_SUM)
        fmpq_mpoly_set_fmpq(poly, node->constant, ring);
    else
        fmpq_mpoly_one(poly, ring);
    fmpq_mpoly_t operand;
    fmpq_mpoly_init(operand, ring);
    for (slong i = 0; i < node->count; i++) {
        expr_expand(operand, graph, node->operands[i], ring);
        if (node->kind == EXPR_SUM) {
            fmpq_mpoly_scalar_mul_fmpq(operand, operand, node->weights + i, ring);
            fmpq_mpoly_add(poly, poly, operand, ring);
        } else if (node->kind == EXPR_PRODUCT) {
            fmpq_mpoly_mul(poly, poly, operand, ring);
        } else {
            fmpq_mpoly_pow_ui(poly, operand, node->index, ring);
        }
    }
    fmpq_mpoly_clear(operand, ring);
}
