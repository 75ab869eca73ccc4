#include "solver/interval/propagation.h"

#include "solver/base/memory.h"

enum { MOST_SWEEPS = 12, WORK_PER_OPERAND = 25 };

/* A node is visited again only if a neighbour lost this share of its width. */
static const double WORTHWHILE_SHRINKING = 0.03;

typedef struct {
    const graph *g;
    interval *box;
    int *changed_at, *revised_at; /* for each node, on the clock */
    int clock;
    interval *terms, *tails; /* scratch for a sum */
    bool is_empty;
    double operands;
} propagation;

interval *graph_stated_box(const graph *g) {
    interval *box = array_new(g->length, sizeof *box);
    for (int v = 0; v < g->length; v++)
        box[v] = g->nodes[v].enclosure;
    return box;
}

static bool shrinks_much(interval from, interval to) {
    if (interval_is_bounded(from))
        return interval_width(to) < (1 - WORTHWHILE_SHRINKING) * interval_width(from);
    return to.low - from.low > WORTHWHILE_SHRINKING * fabs(to.low) ||
           from.high - to.high > WORTHWHILE_SHRINKING * fabs(to.high);
}

static void narrow(propagation *p, int v, interval range) {
    const graph_node *node = p->g->nodes + v;
    range = interval_meet(p->box[v], range);
    if (node->is_integer)
        range = (interval){ceil(range.low), floor(range.high)};
    if (interval_is_empty(range) || (node->is_nonzero && interval_is_zero(range))) {
        p->is_empty = true;
        return;
    }
    if (shrinks_much(p->box[v], range))
        p->changed_at[v] = p->clock;
    p->box[v] = range;
}

static void revise_sum(propagation *p, int v) {
    const sparse_poly *sum = &p->g->nodes[v].sum;
    p->tails[sum->length] = interval_point(0);
    for (int t = sum->length - 1; t >= 0; t--) {
        int operand = sum_operand(sum, t);
        p->terms[t] = operand == NO_NODE ? sum->terms[t].enclosure
                                         : interval_mul(sum->terms[t].enclosure, p->box[operand]);
        p->tails[t] = interval_add(p->tails[t + 1], p->terms[t]);
    }
    narrow(p, v, p->tails[0]);
    interval rest = p->box[v];
    /* No term can shrink unless it is wider than the room that the others leave. */
    double room = lesser(rest.high == p->tails[0].high ? INFINITY : rest.high - p->tails[0].low,
                         rest.low == p->tails[0].low ? INFINITY : p->tails[0].high - rest.low);
    if (rest.low == p->tails[0].low && rest.high == p->tails[0].high)
        return;
    for (int t = 0; t < sum->length && !p->is_empty; t++) {
        int operand = sum_operand(sum, t);
        if (operand != NO_NODE && interval_width(p->terms[t]) >= room)
            narrow(p, operand,
                   interval_solve_product(p->box[operand], sum->terms[t].enclosure,
                                          interval_sub(rest, p->tails[t + 1])));
        rest = interval_sub(rest, p->terms[t]);
    }
}

static void revise_nonlinear(propagation *p, int v) {
    const graph_node *node = p->g->nodes + v;
    const interval *left = p->box + node->left, *right = p->box + node->right;
    interval image = node->kind == NODE_POWER ? interval_pow(*left, node->exponent)
                                              : interval_mul(*left, *right);
    narrow(p, v, image);
    if (p->box[v].low == image.low && p->box[v].high == image.high)
        return;
    if (node->kind == NODE_POWER) {
        narrow(p, node->left, interval_solve_power(*left, node->exponent, p->box[v]));
    } else {
        narrow(p, node->left, interval_solve_product(*left, *right, p->box[v]));
        narrow(p, node->right, interval_solve_product(*right, *left, p->box[v]));
    }
}

static bool is_stale(const propagation *p, int v) {
    const graph_node *node = p->g->nodes + v;
    int since = p->revised_at[v];
    if (p->changed_at[v] > since)
        return true;
    if (node->kind != NODE_SUM)
        return p->changed_at[node->left] > since || p->changed_at[node->right] > since;
    for (int t = node->sum.terms[0].count == 0; t < node->sum.length; t++)
        if (p->changed_at[sum_operand(&node->sum, t)] > since)
            return true;
    return false;
}

static bool sweep(propagation *p, bool forward) {
    const graph *g = p->g;
    int start = p->clock;
    for (int k = g->variable_count; k < g->length && !p->is_empty; k++) {
        int v = forward ? k : g->length - 1 - (k - g->variable_count);
        if (g->nodes[v].is_redundant || !is_stale(p, v))
            continue;
        p->revised_at[v] = ++p->clock;
        p->operands += 2 + g->nodes[v].sum.length;
        (g->nodes[v].kind == NODE_SUM ? revise_sum : revise_nonlinear)(p, v);
    }
    return p->clock > start;
}

bool propagate(interval *box, const graph *g, double *work) {
    size_t length = g->length;
    propagation p = {.g = g, .box = box};
    p.changed_at = array_new(2 * length, sizeof(int));
    p.revised_at = p.changed_at + length;
    p.terms = array_new(2 * (length + 2), sizeof(interval));
    p.tails = p.terms + length + 2;
    for (int v = 0; v < g->length; v++) {
        p.changed_at[v] = 0;
        p.revised_at[v] = -1;
        narrow(&p, v, WHOLE_LINE);
    }
    for (int k = 0; k < MOST_SWEEPS && sweep(&p, k % 2 == 0); k++)
        p.operands += g->length / 4.0;
    *work += WORK_PER_OPERAND * p.operands;
    flint_free(p.changed_at);
    flint_free(p.terms);
    return !p.is_empty;
}
