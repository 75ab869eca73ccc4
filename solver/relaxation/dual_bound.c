#include "solver/relaxation/dual_bound.h"

#include "solver/base/memory.h"

interval *dual_remainder(interval *constant, const relaxation *r, int node, double sign) {
    const graph *g = r->g;
    interval *weights = array_zeroed(g->length, sizeof *weights);
    if (node != NO_NODE)
        weights[node] = interval_point(sign);
    for (int i = 0; i < r->cuts.length; i++) {
        const cut *row = r->cuts.items + i;
        for (int k = 0; k < CUT_TERMS && r->multipliers[i] != 0; k++)
            weights[row->nodes[k]] =
                interval_sub(weights[row->nodes[k]],
                             interval_scale(interval_point(row->weights[k]), r->multipliers[i]));
    }
    for (int v = g->variable_count; v < g->length; v++) {
        const sparse_poly *sum = &g->nodes[v].sum;
        if (g->nodes[v].kind != NODE_SUM || interval_is_zero(weights[v]))
            continue;
        for (int t = 0; t < sum->length; t++) {
            interval *target =
                sum_operand(sum, t) == NO_NODE ? constant : weights + sum_operand(sum, t);
            *target = interval_add(*target, interval_mul(weights[v], sum->terms[t].enclosure));
        }
        weights[v] = interval_point(0);
    }
    return weights;
}

static double bound_from(const relaxation *r, const interval *weights, interval constant) {
    double bound = constant.low;
    for (int i = 0; i < r->cuts.length; i++)
        if (r->multipliers[i] != 0)
            bound = add_down(bound, interval_scale(r->cuts.items[i].range, r->multipliers[i]).low);
    for (int v = 0; v < r->g->length; v++)
        if (!interval_is_zero(weights[v]))
            bound = add_down(bound, interval_mul(weights[v], r->box[v]).low);
    return bound;
}

/* Whether rounding errors times long sides cost the bound much. */
static bool suffers_from_long_sides(const relaxation *r, const interval *weights, int node) {
    double unit = node == NO_NODE ? 1 : r->scales[r->column_of[node]];
    bool suffers = false;
    for (int v = 0; v < r->g->length; v++) {
        if (interval_is_zero(weights[v]))
            continue;
        double loss =
            -interval_mul(weights[v], interval_sub(r->box[v], interval_point(r->values[v]))).low;
        if (loss < 1e-3 * unit || (node == NO_NODE && isfinite(loss)))
            continue;
        if (interval_magnitude(weights[v]) * r->scales[r->column_of[v]] > 1e-7 * unit)
            return false;
        suffers = true;
    }
    return suffers;
}

double dual_bound(relaxation *r, int node, double sign) {
    interval constant = {0, 0};
    interval *weights = dual_remainder(&constant, r, node, sign);
    double bound = bound_from(r, weights, constant);
    if (suffers_from_long_sides(r, weights, node)) {
        fmpq_t exact;
        fmpq_init(exact);
        if (exact_dual_bound(exact, r, node, sign))
            bound = greater(bound, interval_from_fraction(exact).low);
        fmpq_clear(exact);
    }
    flint_free(weights);
    return bound;
}

/* weight * (node - the end at which that is least) cannot exceed the gap. */
static void limit_distance(relaxation *r, int v, interval weight, interval range, double gap) {
    if (interval_contains(weight, 0))
        return;
    double end = interval_end(range, weight.low > 0 ? LOW_END : HIGH_END);
    interval reach = interval_div((interval){0, gap}, weight);
    r->box[v] = interval_meet(r->box[v], interval_add(interval_point(end), reach));
}

void tighten_by_multipliers(relaxation *r, int node) {
    interval constant = {0, 0};
    interval *weights = dual_remainder(&constant, r, node, 1);
    double gap = add_up(r->box[node].high, -bound_from(r, weights, constant));
    for (int i = 0; i < r->cuts.length && isfinite(gap) && gap >= 0; i++) {
        const cut *row = r->cuts.items + i;
        if (row->weights[0] == 1 && row->weights[1] == 0 && row->weights[2] == 0)
            limit_distance(r, row->nodes[0], interval_point(r->multipliers[i]), row->range, gap);
    }
    for (int v = 0; v < r->g->length && isfinite(gap) && gap >= 0; v++)
        if (r->column_of[v] >= 0 && !interval_is_empty(r->box[v]))
            limit_distance(r, v, weights[v], r->box[v], gap);
    flint_free(weights);
}
