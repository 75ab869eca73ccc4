#include "solver/search/blame.h"

#include "solver/base/memory.h"

static const double NEGLIGIBLE_ERROR = 1e-9;
/* A node whose cuts have no multipliers is blamed by this share of its relative error. */
static const double UNPRICED_SHARE = 0.05;

void relaxed_point_clear(relaxed_point *point) {
    flint_free(point->values);
    *point = (relaxed_point){0};
}

static double node_error(const graph_node *node, const double *values, int v) {
    double exact = node->kind == NODE_POWER ? pow(values[node->left], node->exponent)
                                            : values[node->left] * values[node->right];
    double error = fabs(values[v] - exact);
    bool matters = node->estimates & (values[v] < exact ? NEEDS_LOW : NEEDS_HIGH);
    return matters && error > 1e-14 * fabs(exact) ? lesser(error, 1e100) : 0;
}

/* Hands the blame of a node to what can be split: variables, and linear forms under a power. */
static void blame_node(double *blame, const landscape *land, const interval *box, int v,
                       double amount, bool is_base) {
    const graph_node *node = land->f.g.nodes + v;
    if (node->kind == NODE_VARIABLE) {
        int argument = v < land->f.objective ? land->f.argument_nodes[v] : NO_NODE;
        if (argument != NO_NODE && relative_width(land, box, argument) > 0)
            blame_node(blame, land, box, argument, amount, true);
        else
            blame[v] += amount;
    } else if (node->kind != NODE_SUM) {
        blame_node(blame, land, box, node->left, amount, node->kind == NODE_POWER);
        if (node->kind == NODE_PRODUCT)
            blame_node(blame, land, box, node->right, amount, false);
    } else if (is_base && node->is_linear &&
               node->sum.length - (node->sum.terms->count == 0) == 2 &&
               land->p.problem->added_count == 0) {
        blame[v] += amount;
    } else {
        double total = 0;
        for (int pass = 0; pass < 2; pass++)
            for (int t = node->sum.terms[0].count == 0; t < node->sum.length; t++) {
                int operand = sum_operand(&node->sum, t);
                double part = fabs(node->sum.terms[t].enclosure.low) *
                              lesser(interval_width(box[operand]), 1e100);
                if (pass == 0)
                    total += part;
                else if (part > 0.02 * total)
                    blame_node(blame, land, box, operand, amount * part / total, false);
            }
    }
}

void relaxed_point_read(relaxed_point *point, const landscape *land, const relaxation *r) {
    const graph *g = r->g;
    relaxed_point_clear(point);
    point->values = array_zeroed(4 * (size_t)g->length, sizeof(double));
    point->blame = point->values + g->length;
    double *prices = point->blame + g->length, *errors = prices + g->length;
    memcpy(point->values, r->values, g->length * sizeof(double));
    for (int i = 0; i < r->cuts.length; i++)
        prices[r->cuts.items[i].nodes[0]] += fabs(r->multipliers[i]);
    double priced = 0, unpriced = 0;
    for (int v = g->variable_count; v < g->length; v++) {
        if (r->column_of[v] < 0)
            continue;
        double error = node_error(g->nodes + v, r->values, v);
        double size = fabs(r->values[v]) + TINY_PRODUCT;
        errors[v] =
            error /
            (error + size + lesser(interval_width(land->root[v]), 1e4 * (g->nodes[v].unit + size)));
        point->error = greater(point->error, error / (size + 1e-3 * r->scales[r->column_of[v]]));
        priced += prices[v] *= error;
        unpriced += errors[v];
    }
    for (int v = g->variable_count; v < g->length && point->error > NEGLIGIBLE_ERROR; v++)
        if (errors[v] > 0)
            blame_node(point->blame, land, r->box, v,
                       prices[v] / (priced + TINY_PRODUCT) + UNPRICED_SHARE * errors[v] / unpriced,
                       false);
}
