#include "solver/presolve/written.h"

#include "solver/base/memory.h"

enum { DEEPEST = 400, MOST_EXPONENT = 1000 };

void written_init(written_forms *written, const expr_graph *source, graph *g) {
    *written = (written_forms){source, g, array_zeroed(source->length, sizeof(sparse_poly)),
                               array_zeroed(source->length, sizeof(bool))};
}

void written_clear(written_forms *written) {
    for (size_t e = 0; e < written->source->length; e++)
        sparse_clear(written->forms + e);
    flint_free(written->forms);
    flint_free(written->is_made);
}

/* Multiplies a monomial in nodes by node^exponent. Products are opened, so that a monomial gets the
 * same node however it was bracketed. */
static void multiply_by_node(sparse_poly *monomial, const graph *g, int node, int exponent) {
    const graph_node *factor = g->nodes + node;
    if (factor->kind == NODE_PRODUCT && exponent == 1) {
        multiply_by_node(monomial, g, factor->left, 1);
        multiply_by_node(monomial, g, factor->right, 1);
        return;
    }
    sparse_factor power = {node, exponent};
    if (factor->kind == NODE_POWER && factor->exponent * exponent <= MOST_EXPONENT)
        power = (sparse_factor){factor->left, factor->exponent * exponent};
    sparse_multiply_by(monomial, power);
}

static void append_product(sparse_poly *form, written_forms *written, const expr_node *node) {
    int exponent = node->kind == EXPR_POWER ? (int)node->index : 1;
    sparse_poly monomial = {0};
    sparse_append(&monomial, NULL, NULL, 0);
    fmpq_t scale;
    fmpq_init(scale);
    for (slong k = 0; k < node->count; k++) {
        const sparse_poly *operand = written->forms + node->operands[k];
        if (sparse_is_constant(operand))
            sparse_constant_term(scale, operand);
        else
            multiply_by_node(&monomial, written->g, graph_sum(written->g, scale, operand),
                             exponent);
        fmpq_pow_si(scale, scale, exponent);
        fmpq_mul(monomial.terms->coefficient, monomial.terms->coefficient, scale);
    }
    if (sparse_term_degree(&monomial, 0) == 1)
        graph_append_node(form, written->g, monomial.terms->coefficient,
                          monomial.factors->variable);
    else
        graph_append_expanded(form, written->g, &monomial);
    sparse_clear(&monomial);
    fmpq_clear(scale);
}

static bool make_form(written_forms *written, expr expression, int depth) {
    if (written->is_made[expression])
        return true;
    const expr_node *node = written->source->nodes + expression;
    if (depth > DEEPEST || (node->kind == EXPR_POWER && node->index > MOST_EXPONENT))
        return false;
    for (slong k = 0; k < node->count; k++)
        if (!make_form(written, node->operands[k], depth + 1))
            return false;
    sparse_poly *form = written->forms + expression;
    if (node->kind == EXPR_VARIABLE) {
        sparse_append_variable(form, NULL, (int)node->index);
    } else if (node->kind == EXPR_SUM) {
        sparse_append(form, node->constant, NULL, 0);
        for (slong k = 0; k < node->count; k++)
            sparse_append_multiple(form, node->weights + k, written->forms + node->operands[k]);
    } else {
        append_product(form, written, node);
    }
    sparse_normalise(form);
    return written->is_made[expression] = true;
}

const sparse_poly *written_form(written_forms *written, expr expression) {
    return expression != EXPR_NONE && make_form(written, expression, 0)
               ? written->forms + expression
               : NULL;
}
