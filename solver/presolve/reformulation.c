/* The reformulation-linearisation technique: a linear row times a variable, multiplied out. */
#include "solver/presolve/factorable.h"

#include "solver/base/memory.h"

enum { MOST_IDENTITIES = 1500, FEW_NEW_PRODUCTS = 40 };

static int missing_products(const graph *g, const sparse_poly *sum, int variable) {
    int missing = 0;
    for (int t = 0; t < sum->length; t++) {
        if (sum_operand(sum, t) == NO_NODE)
            continue;
        int product = graph_find_product(g, sum_operand(sum, t), variable);
        missing += product == NO_NODE || g->nodes[product].estimates == 0;
    }
    return missing;
}

static void multiply_out(graph *g, int row, int variable) {
    sparse_poly sum = {0}, product = {0};
    sparse_copy(&sum, &g->nodes[row].sum);
    for (int t = 0; t < sum.length; t++) {
        int operand = sum_operand(&sum, t);
        int node = operand == NO_NODE ? variable : graph_product(g, operand, variable);
        g->nodes[node].estimates = NEEDS_BOTH;
        sparse_append_variable(&product, sum.terms[t].coefficient, node);
    }
    graph_add_identity(g, &product, row, variable);
    sparse_clear(&sum);
    sparse_clear(&product);
}

static bool is_linear_row(const graph_node *node) {
    return node->kind == NODE_SUM && node->is_linear && node->enforced != 0 &&
           (node->stated.has_end[LOW_END] || node->stated.has_end[HIGH_END]);
}

/* Only an equation is worth new products, and only while they are few. */
static void add_identities(graph *g, int objective) {
    int length = g->length, allowance = FEW_NEW_PRODUCTS;
    for (int row = g->variable_count; row < length; row++) {
        if (!is_linear_row(g->nodes + row))
            continue;
        for (int j = 0; j < objective && g->identity_count < MOST_IDENTITIES; j++) {
            const graph_node *node = g->nodes + row;
            int missing = missing_products(g, &node->sum, j);
            bool is_worth_more = range_is_point(&node->stated) && missing <= allowance &&
                                 3 * missing <= 2 * node->sum.length &&
                                 node->sum.length - missing > 1;
            if (missing == 0 || is_worth_more) {
                allowance -= missing;
                multiply_out(g, row, j);
            }
        }
    }
}

interval *factorable_plan_relaxation(factorable *f, interval *box) {
    int length = f->g.length;
    graph_spread_estimates(&f->g, box);
    add_identities(&f->g, f->objective);
    box = array_resize(box, f->g.length, sizeof *box);
    for (int v = length; v < f->g.length; v++)
        box[v] = WHOLE_LINE;
    return box;
}
