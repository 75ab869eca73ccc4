#include "solver/relaxation/relaxation.h"

#include "solver/base/memory.h"
#include "solver/relaxation/dual_bound.h"

/* A scale is at least this share of the magnitude, or rounding errors would exceed tolerances. */
static const double FINEST_SCALE = 1e-5;
static const double WORTHWHILE_VIOLATION = 1e-6, LOOSENING = 1e-3;
/* Rounds of cuts stop once one closes less than this share of the gap. */
static const double WORTHWHILE_GAIN = 0.1;

static double column_scale(interval range, double shift, double unit) {
    double widest = 1e4 * greater(unit, fabs(shift));
    if (!interval_is_bounded(range))
        return greater(unit, fabs(shift));
    return greater(lesser(interval_width(range), widest), FINEST_SCALE * fabs(shift));
}

static interval scaled_bounds(const relaxation *r, int node) {
    int c = r->column_of[node];
    if (r->scales[c] < TINY_PRODUCT)
        return interval_point(0);
    return (interval){(r->box[node].low - r->shifts[c]) / r->scales[c],
                      (r->box[node].high - r->shifts[c]) / r->scales[c]};
}

typedef struct {
    double constant, magnitude;
} row_offset;

static void add_to_row(relaxation *r, row_offset *offset, int node, double weight) {
    if (node != NO_NODE && r->g->nodes[node].kind == NODE_SUM) {
        const sparse_poly *sum = &r->g->nodes[node].sum;
        for (int t = 0; t < sum->length; t++)
            add_to_row(r, offset, sum_operand(sum, t), weight * sum->terms[t].enclosure.low);
        return;
    }
    if (node != NO_NODE) {
        int c = r->column_of[node];
        r->dense[c] += weight * r->scales[c];
        weight *= r->shifts[c];
    }
    offset->constant += weight;
    offset->magnitude += fabs(weight);
}

/* Fills `dense` and `range` with the cut as CLP sees it, and returns its scale. */
static double scaled_row(relaxation *r, const cut *row, interval *range) {
    memset(r->dense, 0, r->lp.columns * sizeof *r->dense);
    row_offset offset = {0};
    for (int k = 0; k < CUT_TERMS; k++)
        if (row->weights[k] != 0)
            add_to_row(r, &offset, row->nodes[k], row->weights[k]);
    double scale = greater(FINEST_SCALE * offset.magnitude, TINY_PRODUCT);
    for (int c = 0; c < r->lp.columns; c++)
        scale = greater(fabs(r->dense[c]), scale);
    double inverse = 1 / scale;
    for (int c = 0; c < r->lp.columns; c++)
        r->dense[c] *= inverse;
    *range = (interval){(row->range.low - offset.constant) * inverse,
                        (row->range.high - offset.constant) * inverse};
    return scale;
}

static double violation(const cut *row, const double *values) {
    double activity = 0;
    for (int k = 0; k < CUT_TERMS; k++)
        activity += row->weights[k] * values[row->nodes[k]];
    return greater(row->range.low - activity, activity - row->range.high);
}

/* Gives CLP the new cuts, or with `only_violated` drops those that the solution meets. Returns
 * whether any was kept. */
static bool load_cuts(relaxation *r, bool only_violated) {
    int first = r->lp.rows;
    r->row_scales = array_resize(r->row_scales, r->cuts.length, sizeof(double));
    r->multipliers = array_resize(r->multipliers, r->cuts.length, sizeof(double));
    for (int i = first; i < r->cuts.length; i++) {
        cut row = r->cuts.items[i];
        double excess = only_violated ? violation(&row, r->values) : INFINITY;
        if (!(excess > 0))
            continue;
        interval range;
        double scale = scaled_row(r, &row, &range);
        if (!isfinite(scale) || excess < WORTHWHILE_VIOLATION * scale)
            continue;
        r->row_scales[r->lp.rows] = scale;
        r->multipliers[r->lp.rows] = 0;
        r->cuts.items[r->lp.rows] = row;
        lp_add_row(&r->lp, r->dense, range);
    }
    r->cuts.length = r->lp.rows;
    return r->lp.rows > first;
}

void relaxation_init(relaxation *r, const graph *g, interval *box) {
    *r = (relaxation){.g = g, .box = box, .column_of = array_new(g->length, sizeof(int))};
    r->values = array_zeroed(4 * (size_t)g->length, sizeof(double));
    r->shifts = r->values + g->length;
    r->scales = r->shifts + g->length;
    r->dense = r->scales + g->length;
    interval *bounds = array_new(g->length, sizeof *bounds);
    int columns = 0;
    for (int v = 0; v < g->length; v++) {
        const graph_node *node = g->nodes + v;
        r->column_of[v] = -1;
        if (node->kind == NODE_SUM || (node->kind != NODE_VARIABLE && node->estimates == 0))
            continue;
        int c = r->column_of[v] = columns++;
        r->shifts[c] = interval_nearest(box[v], 0);
        r->scales[c] = column_scale(box[v], r->shifts[c], node->unit);
        bounds[c] = scaled_bounds(r, v);
    }
    lp_init(&r->lp, columns, bounds);
    flint_free(bounds);
    cuts_initial(&r->cuts, g, box);
    load_cuts(r, false);
}

void relaxation_clear(relaxation *r) {
    lp_clear(&r->lp);
    flint_free(r->cuts.items);
    flint_free(r->column_of);
    flint_free(r->values);
    flint_free(r->row_scales);
    flint_free(r->multipliers);
}

void relaxation_update(relaxation *r, int node) {
    if (r->column_of[node] >= 0)
        lp_set_bounds(&r->lp, r->column_of[node], scaled_bounds(r, node));
}

static bool looks_rounded(const graph_node *node, int side, double end) {
    return end != interval_end(node->enclosure, side) && fabs(end) < FLT_MAX && (float)end != end;
}

bool relaxation_loosen_rounded(relaxation *r) {
    bool any = false;
    for (int v = 0; v < r->g->length; v++) {
        if (r->column_of[v] < 0)
            continue;
        bool low = looks_rounded(r->g->nodes + v, LOW_END, r->box[v].low);
        bool high = looks_rounded(r->g->nodes + v, HIGH_END, r->box[v].high);
        interval bounds = scaled_bounds(r, v);
        lp_set_bounds(&r->lp, r->column_of[v],
                      (interval){bounds.low - LOOSENING * low, bounds.high + LOOSENING * high});
        any |= low || high;
    }
    return any;
}

static void read_values(relaxation *r) {
    const double *scaled = lp_values(&r->lp);
    for (int v = 0; v < r->g->length; v++) {
        int c = r->column_of[v];
        if (c >= 0)
            r->values[v] = interval_nearest(r->box[v], r->shifts[c] + r->scales[c] * scaled[c]);
        else if (r->g->nodes[v].kind == NODE_SUM)
            r->values[v] = sparse_evaluate(&r->g->nodes[v].sum, r->values, NULL);
    }
}

static void read_multipliers(relaxation *r, const double *scaled, double factor) {
    for (int i = 0; i < r->cuts.length; i++) {
        double y = fabs(scaled[i]) < 1e-13 ? 0 : factor * scaled[i] / r->row_scales[i];
        bool has_end = isfinite(interval_end(r->cuts.items[i].range, y > 0 ? LOW_END : HIGH_END));
        r->multipliers[i] = has_end && isfinite(y) ? y : 0;
    }
}

static bool proves_empty(relaxation *r) {
    double *ray = array_new(r->cuts.length, sizeof *ray);
    bool is_empty = false, has_ray = lp_infeasibility_ray(ray, &r->lp);
    for (int sign = -1; has_ray && sign <= 1 && !is_empty; sign += 2) {
        read_multipliers(r, ray, sign);
        is_empty = dual_bound(r, NO_NODE, 0) > 0;
    }
    flint_free(ray);
    return is_empty;
}

static void aim_at(relaxation *r, int node, double sign) {
    memset(r->dense, 0, r->lp.columns * sizeof *r->dense);
    r->dense[r->column_of[node]] = sign;
    lp_set_costs(&r->lp, r->dense);
}

static double solve(relaxation *r, int node, double sign, bool by_primal) {
    lp_status status = lp_solve(&r->lp, by_primal);
    r->has_solution = status == LP_OPTIMAL;
    if (status == LP_INFEASIBLE && proves_empty(r))
        return INFINITY;
    if (status == LP_UNBOUNDED)
        return -INFINITY;
    read_values(r);
    read_multipliers(r, lp_duals(&r->lp), r->scales[r->column_of[node]]);
    return dual_bound(r, node, sign);
}

double relaxation_minimise(relaxation *r, int node, int rounds, double enough) {
    aim_at(r, node, 1);
    double bound = solve(r, node, 1, false);
    for (int round = 0; round < rounds && r->has_solution && bound < enough; round++) {
        cuts_near(&r->cuts, r->g, r->box, r->values);
        if (!load_cuts(r, true))
            break;
        double before = bound;
        bound = greater(bound, solve(r, node, 1, false));
        if (isfinite(enough) && round >= rounds / 4 &&
            bound - before < WORTHWHILE_GAIN * (enough - before))
            break;
    }
    return bound;
}

void relaxation_find_point(relaxation *r) {
    aim_at(r, 0, 0);
    r->has_solution = lp_solve(&r->lp, false) == LP_OPTIMAL;
    read_values(r);
    memset(r->multipliers, 0, r->cuts.length * sizeof *r->multipliers);
}

double relaxation_extreme(relaxation *r, int node, double sign) {
    aim_at(r, node, sign);
    return solve(r, node, sign, true);
}
