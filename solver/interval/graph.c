#include "solver/interval/graph.h"

#include "solver/base/assertion.h"
#include "solver/base/memory.h"

static int append_node(graph *g, graph_node node) {
    g->nodes = array_reserve(g->nodes, &g->capacity, g->length + 1, sizeof *g->nodes);
    range_init(&node.stated);
    node.enclosure = WHOLE_LINE;
    g->nodes[g->length] = node;
    return g->length++;
}

void graph_init(graph *g, int variable_count) {
    *g = (graph){.variable_count = variable_count};
    for (int b = 0; b < GRAPH_BUCKETS; b++)
        g->buckets[b] = NO_NODE;
    for (int j = 0; j < variable_count; j++)
        append_node(g, (graph_node){.kind = NODE_VARIABLE, .is_linear = true});
}

void graph_clear(graph *g) {
    for (int v = 0; v < g->length; v++) {
        sparse_clear(&g->nodes[v].sum);
        range_clear(&g->nodes[v].stated);
    }
    flint_free(g->nodes);
    flint_free(g->identities);
}

static size_t bucket_of(const graph_node *node) {
    size_t hash = (size_t)node->left * 8191 + (size_t)node->right * 131 + (size_t)node->exponent;
    for (int t = 0; t < node->sum.length; t++)
        hash = hash * 31 + (size_t)(sum_operand(&node->sum, t) + 1);
    return hash % GRAPH_BUCKETS;
}

static int find_node(const graph *g, const graph_node *wanted) {
    int v = g->buckets[bucket_of(wanted)];
    for (; v != NO_NODE; v = g->nodes[v].next_in_bucket) {
        const graph_node *node = g->nodes + v;
        if (node->kind == wanted->kind && node->left == wanted->left &&
            node->right == wanted->right && node->exponent == wanted->exponent &&
            (node->kind != NODE_SUM || sparse_proportion(&node->sum, &wanted->sum) != 0))
            break;
    }
    return v;
}

/* Takes over the node's sum. */
static int share_node(graph *g, graph_node node) {
    int found = find_node(g, &node);
    if (found != NO_NODE) {
        sparse_clear(&node.sum);
        return found;
    }
    int *bucket = g->buckets + bucket_of(&node);
    node.next_in_bucket = *bucket;
    return *bucket = append_node(g, node);
}

int graph_sum(graph *g, fmpq_t scale, const sparse_poly *form) {
    ASSERT(!sparse_is_constant(form));
    fmpq_set(scale, form->terms[form->terms[0].count == 0].coefficient);
    if (form->length == 1)
        return sum_operand(form, 0);
    graph_node node = {.kind = NODE_SUM};
    sparse_copy(&node.sum, form);
    sparse_divide(&node.sum, scale);
    node.is_linear = sum_operand(form, form->length - 1) < g->variable_count;
    return share_node(g, node);
}

static graph_node product_node(int left, int right) {
    if (left == right)
        return (graph_node){.kind = NODE_POWER, .left = left, .right = left, .exponent = 2};
    return (graph_node){
        .kind = NODE_PRODUCT, .left = FLINT_MIN(left, right), .right = FLINT_MAX(left, right)};
}

int graph_product(graph *g, int left, int right) {
    return share_node(g, product_node(left, right));
}

int graph_find_product(const graph *g, int left, int right) {
    graph_node wanted = product_node(left, right);
    return find_node(g, &wanted);
}

int graph_power(graph *g, int base, int exponent) {
    if (exponent == 1)
        return base;
    return share_node(
        g, (graph_node){.kind = NODE_POWER, .left = base, .right = base, .exponent = exponent});
}

void graph_append_node(sparse_poly *form, const graph *g, const fmpq_t scale, int node) {
    if (g->nodes[node].kind == NODE_SUM)
        sparse_append_multiple(form, scale, &g->nodes[node].sum);
    else
        sparse_append_variable(form, scale, node);
}

void graph_append_expanded(sparse_poly *form, graph *g, const sparse_poly *poly) {
    for (int t = 0; t < poly->length; t++) {
        const sparse_factor *factors = sparse_factors(poly, t);
        int node = NO_NODE;
        for (int k = 0; k < poly->terms[t].count; k++) {
            int power = graph_power(g, factors[k].variable, factors[k].exponent);
            node = k == 0 ? power : graph_product(g, node, power);
        }
        sparse_append(form, poly->terms[t].coefficient, &(sparse_factor){node, 1}, node != NO_NODE);
    }
}

void graph_restrict(graph *g, int node, int side, const fmpq_t end) {
    range_restrict(&g->nodes[node].stated, side, end);
    g->nodes[node].enclosure = range_enclosure(&g->nodes[node].stated);
}

static unsigned opposite_ends(unsigned ends) {
    return (ends & NEEDS_LOW ? NEEDS_HIGH : 0) | (ends & NEEDS_HIGH ? NEEDS_LOW : 0);
}

int graph_require(graph *g, const sparse_poly *form, unsigned ends, bool is_relaxed) {
    fmpq_t end, scale;
    fmpq_init(end);
    fmpq_init(scale);
    sparse_constant_term(end, form);
    fmpq_neg(end, end);
    sparse_poly varying = {0};
    sparse_append_multiple(&varying, NULL, form);
    sparse_append(&varying, end, NULL, 0);
    sparse_normalise(&varying);
    int node = graph_sum(g, scale, &varying);
    fmpq_div(end, end, scale);
    if (fmpq_sgn(scale) < 0)
        ends = opposite_ends(ends);
    for (int side = LOW_END; side <= HIGH_END; side++)
        if (ends & (1U << side))
            graph_restrict(g, node, side, end);
    if (is_relaxed) {
        g->nodes[node].enforced |= ends;
        g->nodes[node].estimates |= opposite_ends(ends);
    }
    sparse_clear(&varying);
    fmpq_clear(end);
    fmpq_clear(scale);
    return node;
}

void graph_add_identity(graph *g, const sparse_poly *product, int left, int right) {
    graph_node node = {.kind = NODE_SUM, .is_redundant = true};
    sparse_copy(&node.sum, product);
    graph_identity identity = {append_node(g, node), left, right};
    g->identities = array_reserve(g->identities, &g->identity_capacity, g->identity_count + 1,
                                  sizeof *g->identities);
    g->identities[g->identity_count++] = identity;
}

void graph_set_units(graph *g, const double *units) {
    double *sizes = array_new(g->length, sizeof *sizes);
    for (int v = 0; v < g->length; v++) {
        graph_node *node = g->nodes + v;
        if (node->kind == NODE_VARIABLE)
            sizes[v] = units[v];
        else if (node->kind == NODE_SUM)
            sizes[v] = sparse_size(&node->sum, sizes);
        else if (node->kind == NODE_POWER)
            sizes[v] = pow(sizes[node->left], node->exponent);
        else
            sizes[v] = sizes[node->left] * sizes[node->right];
        node->unit = sizes[v] = interval_nearest((interval){1e-150, 1e150}, sizes[v]);
    }
    flint_free(sizes);
}

/* What an operand needs, if its node needs `ends` and has this slope in it. */
static unsigned through_slope(unsigned ends, interval slope) {
    return (slope.high > 0 ? ends : 0) | (slope.low < 0 ? opposite_ends(ends) : 0);
}

static void estimate_operand(graph *g, int operand, unsigned ends) {
    g->nodes[operand].estimates |= ends == 0 ? NEEDS_BOTH : ends;
    g->nodes[operand].enforced = NEEDS_BOTH;
}

void graph_spread_estimates(graph *g, const interval *box) {
    for (int v = g->length - 1; v >= g->variable_count; v--) {
        const graph_node *node = g->nodes + v;
        unsigned ends = node->estimates;
        if (ends == 0)
            continue;
        if (node->kind == NODE_PRODUCT) {
            estimate_operand(g, node->left, through_slope(ends, box[node->right]));
            estimate_operand(g, node->right, through_slope(ends, box[node->left]));
        } else if (node->kind == NODE_POWER) {
            interval slope = interval_pow(box[node->left], node->exponent - 1);
            estimate_operand(g, node->left, through_slope(ends, slope));
        }
        for (int t = 0; t < node->sum.length; t++)
            if (sum_operand(&node->sum, t) != NO_NODE)
                g->nodes[sum_operand(&node->sum, t)].estimates |=
                    through_slope(ends, node->sum.terms[t].enclosure);
    }
}
