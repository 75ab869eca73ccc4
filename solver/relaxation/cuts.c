#include "solver/relaxation/cuts.h"

#include "solver/base/memory.h"

void cuts_append(cut_list *cuts, cut item) {
    for (int k = 0; k < CUT_TERMS; k++)
        if (!(fabs(item.weights[k]) < 1e100))
            return;
    if (item.range.low == -INFINITY && item.range.high == INFINITY)
        return;
    cuts->items = array_reserve(cuts->items, &cuts->capacity, cuts->length + 1, sizeof item);
    cuts->items[cuts->length++] = item;
}

/* (left - a)(right - b) has a known sign where a and b are ends. */
static void append_corner(cut_list *cuts, graph_identity of, const interval *box, int left_end,
                          int right_end) {
    double a = interval_end(box[of.left], left_end), b = interval_end(box[of.right], right_end);
    double sign = left_end == right_end ? 1 : -1;
    if (isfinite(a) && isfinite(b))
        cuts_append(cuts, (cut){{of.product, of.left, of.right},
                                {sign, -sign * b, -sign * a},
                                {mul_down(-sign * a, b), INFINITY},
                                true,
                                {left_end, right_end}});
}

static void append_envelope(cut_list *cuts, graph_identity of, const interval *box,
                            unsigned estimates) {
    for (int end = LOW_END; end <= HIGH_END; end++) {
        if (estimates & NEEDS_LOW)
            append_corner(cuts, of, box, end, end);
        if ((estimates & NEEDS_HIGH) && (of.left != of.right || end == LOW_END))
            append_corner(cuts, of, box, end, !end);
    }
}

/* sign * x^exponent on a range. */
typedef struct {
    int node, base, exponent;
    double sign;
    interval range;
} signed_power;

static interval power_less_line(const signed_power *f, double slope, double x) {
    return interval_sub(interval_scale(interval_pow(interval_point(x), f->exponent), f->sign),
                        interval_scale(interval_point(x), slope));
}

static interval power_slope(const signed_power *f, double x) {
    return interval_scale(interval_pow(interval_point(x), f->exponent - 1), f->sign * f->exponent);
}

static bool is_convex_on(const signed_power *f, double side) {
    return (f->exponent % 2 == 0 ? f->sign : f->sign * side) > 0;
}

/* A lower bound of f - slope x on one side of zero: at an end if that is concave, and else by the
 * tangent at `touch`. */
static double least_on_side(const signed_power *f, double slope, double touch, double side) {
    interval piece = interval_meet(f->range, interval_scale(NOT_NEGATIVE, side));
    if (interval_is_empty(piece))
        return INFINITY;
    if (!is_convex_on(f, side) && !interval_is_bounded(piece))
        return -INFINITY;
    if (!is_convex_on(f, side))
        return lesser(power_less_line(f, slope, piece.low).low,
                      power_less_line(f, slope, piece.high).low);
    touch = interval_nearest(piece, touch);
    interval tilt = interval_sub(power_slope(f, touch), interval_point(slope));
    return add_down(power_less_line(f, slope, touch).low,
                    interval_mul(tilt, interval_sub(piece, interval_point(touch))).low);
}

static void append_line(cut_list *cuts, const signed_power *f, double slope, double touch) {
    if (!isfinite(slope))
        return;
    double least = lesser(least_on_side(f, slope, touch, -1), least_on_side(f, slope, touch, 1));
    cuts_append(cuts, (cut){.nodes = {f->node, f->base, f->base},
                            .weights = {f->sign, -slope},
                            .range = {least, INFINITY}});
}

static double keep_bits(double x, int bits) {
    int exponent = 0;
    double mantissa = frexp(x, &exponent);
    return ldexp(round(ldexp(mantissa, bits)), exponent - bits);
}

/* The line through the far end of the concave part of an odd power touches the convex part at this
 * share of that end's distance from zero. It solves (k - 1) r^k + k r^(k-1) = 1. */
static double touching_ratio(int k) {
    double r = 1;
    for (int step = 0; step < 8 + k / 8; step++)
        r -= (((k - 1) * r + k) * pow(r, k - 1) - 1) / (k * (k - 1) * (r + 1) * pow(r, k - 2));
    return r;
}

/* The line of the convex envelope at x. */
static void append_support(cut_list *cuts, const signed_power *f, double x) {
    interval range = f->range, convex = range;
    if (f->exponent % 2 == 0 && f->sign < 0)
        convex = EMPTY_INTERVAL;
    else if (f->exponent % 2 == 1 && f->sign > 0 && range.low < 0)
        convex.low = -range.low * touching_ratio(f->exponent);
    else if (f->exponent % 2 == 1 && f->sign < 0 && range.high > 0)
        convex.high = -range.high * touching_ratio(f->exponent);
    if (!interval_is_empty(convex)) {
        x = interval_nearest(convex, x);
        if (!interval_is_bounded(range)) /* the slope has to be exact */
            x = keep_bits(x, 44 / (f->exponent - 1));
        if (isfinite(x))
            append_line(cuts, f, power_slope(f, x).low, x);
    } else if (interval_is_bounded(range) && range.low < range.high) {
        double rise = f->sign * (pow(range.high, f->exponent) - pow(range.low, f->exponent));
        append_line(cuts, f, rise / interval_width(range), f->sign > 0 ? range.high : range.low);
    }
}

static signed_power power_at(const graph *g, int v, const interval *box, int side) {
    const graph_node *node = g->nodes + v;
    return (signed_power){v, node->left, node->exponent, side == LOW_END ? 1 : -1, box[node->left]};
}

static void append_power(cut_list *cuts, const graph *g, int v, const interval *box) {
    const graph_node *node = g->nodes + v;
    if (node->exponent == 2)
        append_envelope(cuts, (graph_identity){v, node->left, node->left}, box, node->estimates);
    for (int side = LOW_END; side <= HIGH_END; side++) {
        signed_power f = power_at(g, v, box, side);
        bool is_secant = node->exponent % 2 == 0 && side == HIGH_END;
        if (!(node->estimates & (1U << side)) || (is_secant && node->exponent == 2))
            continue;
        bool is_bounded = interval_is_bounded(f.range);
        double centre = is_bounded ? interval_middle(f.range) : interval_nearest(f.range, 0);
        append_support(cuts, &f, centre);
        if (is_secant || (is_bounded && node->exponent == 2))
            continue;
        double reach = g->nodes[node->left].unit + 2 * fabs(centre);
        append_support(cuts, &f, is_bounded ? f.range.low : centre - reach);
        append_support(cuts, &f, is_bounded ? f.range.high : centre + reach);
    }
}

static double sign_of_range(interval range) {
    return range.low >= 0 ? 1 : range.high <= 0 ? -1 : 0;
}

/* If |a b| >= c with fixed signs, then p |a| + q |b| >= 2 sqrt(p q c). */
static void append_hyperbola(cut_list *cuts, const graph *g, int v, const interval *box,
                             const double *values) {
    int a = g->nodes[v].left, b = g->nodes[v].right;
    double a_sign = sign_of_range(box[a]), b_sign = sign_of_range(box[b]);
    double least = interval_scale(box[v], a_sign * b_sign).low;
    if (!(least > 0) || fabs(values[a] * values[b]) >= least)
        return;
    double p = fabs(values[b]), q = fabs(values[a]);
    if (p == 0 || q == 0) {
        p = greater(p, sqrt(least) / 4);
        q = greater(q, sqrt(least) / 4);
    }
    interval square = {mul_down(mul_down(4 * p, q), least), INFINITY};
    cuts_append(cuts, (cut){.nodes = {v, a, b},
                            .weights = {0, a_sign * p, b_sign * q},
                            .range = interval_solve_power(NOT_NEGATIVE, 2, square)});
}

static bool is_equation(const graph *g, graph_identity identity) {
    return range_is_point(&g->nodes[identity.left].stated);
}

static void append_row(cut_list *cuts, const graph_node *node, int v, interval range) {
    if (node->sum.length - (node->sum.terms[0].count == 0) == 1)
        return; /* the bounds of its one operand say the same */
    if (!(node->enforced & NEEDS_LOW))
        range.low = -INFINITY;
    if (!(node->enforced & NEEDS_HIGH))
        range.high = INFINITY;
    cuts_append(cuts, (cut){.nodes = {v, v, v}, .weights = {1}, .range = range});
}

void cuts_initial(cut_list *cuts, const graph *g, const interval *box) {
    for (int v = g->variable_count; v < g->length; v++) {
        const graph_node *node = g->nodes + v;
        if (node->kind == NODE_SUM)
            append_row(cuts, node, v, box[v]);
        else if (node->kind == NODE_POWER)
            append_power(cuts, g, v, box);
        else
            append_envelope(cuts, (graph_identity){v, node->left, node->right}, box,
                            node->estimates);
    }
    for (int k = 0; k < g->identity_count; k++) {
        graph_identity identity = g->identities[k];
        int end = box[identity.right].low > -INFINITY ? LOW_END : HIGH_END;
        for (int side = LOW_END; side <= HIGH_END && is_equation(g, identity); side++)
            append_corner(cuts, identity, box, side, end);
    }
}

void cuts_near(cut_list *cuts, const graph *g, const interval *box, const double *values) {
    for (int v = g->variable_count; v < g->length; v++) {
        const graph_node *node = g->nodes + v;
        if (node->kind == NODE_PRODUCT && node->estimates != 0)
            append_hyperbola(cuts, g, v, box, values);
        if (node->kind != NODE_POWER)
            continue;
        int side = values[v] < pow(values[node->left], node->exponent) ? LOW_END : HIGH_END;
        if ((node->estimates & (1U << side)) && (side == LOW_END || node->exponent % 2 == 1)) {
            signed_power f = power_at(g, v, box, side);
            append_support(cuts, &f, values[node->left]);
        }
    }
    for (int k = 0; k < g->identity_count; k++)
        if (!is_equation(g, g->identities[k]))
            append_envelope(cuts, g->identities[k], box, NEEDS_BOTH);
}
