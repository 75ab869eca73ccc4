#include "solver/search/branching.h"

#include "solver/base/memory.h"

static const double INTEGRAL = 1e-6, NEGLIGIBLE_ERROR = 1e-9;
/* A node whose cuts have no multipliers is blamed by this share of its relative error. */
static const double UNPRICED_SHARE = 0.05;
static const double TOWARDS_MIDDLE = 0.5, LEAST_PART = 0.2;

enum { WIDEST_EVERY = 12, DEEPEST = 2000 };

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
        errors[v] =
            error / (error + lesser(interval_width(land->root[v]), 1e4 * (1 + fabs(r->values[v]))) +
                     TINY_PRODUCT);
        point->error = greater(point->error, error / (1e-3 * r->scales[r->column_of[v]] +
                                                      fabs(r->values[v]) + TINY_PRODUCT));
        priced += prices[v] *= error;
        unpriced += errors[v];
    }
    for (int v = g->variable_count; v < g->length && point->error > NEGLIGIBLE_ERROR; v++)
        if (errors[v] > 0)
            blame_node(point->blame, land, r->box, v,
                       prices[v] / (priced + TINY_PRODUCT) + UNPRICED_SHARE * errors[v] / unpriced,
                       false);
}

static split split_at(const landscape *land, int v, double x) {
    if (land->f.g.nodes[v].is_integer)
        return (split){{v, v}, {{-INFINITY, floor(x)}, {add_down(floor(x), 1), INFINITY}}};
    return (split){{v, v}, {{-INFINITY, x}, {x, INFINITY}}};
}

static bool split_integer(split *chosen, const landscape *land, const interval *box,
                          const relaxed_point *point) {
    double best = 0;
    for (int j = 0; j < land->f.objective; j++) {
        double x = point->values[j], distance = fabs(x - round(x));
        if (!land->f.g.nodes[j].is_integer || distance < INTEGRAL || x <= box[j].low ||
            x >= box[j].high || distance * (1 + point->blame[j]) <= best)
            continue;
        best = distance * (1 + point->blame[j]);
        *chosen = split_at(land, j, x);
    }
    return best > 0;
}

static bool split_complement(split *chosen, const landscape *land, const interval *box,
                             const double *values) {
    const graph *g = &land->f.g;
    double best = -1;
    for (int v = g->variable_count; v < g->length; v++) {
        const graph_node *node = g->nodes + v;
        if (node->kind != NODE_PRODUCT || !interval_is_zero(node->enclosure) ||
            interval_is_zero(box[node->left]) || interval_is_zero(box[node->right]))
            continue;
        double score = values == NULL ? 0 : fabs(values[node->left] * values[node->right]);
        if (score > best) {
            best = score;
            *chosen = (split){{node->left, node->right}, {{0, 0}, {0, 0}}};
        }
    }
    return best >= 0;
}

/* A point with few bits, so that products with it are often exact. */
static double split_point(interval range, const double *wanted) {
    double centre = interval_nearest(range, 0), width = interval_width(range);
    if (!interval_is_bounded(range) || width > 1e4 * (1 + fabs(centre))) {
        if (range.low < 0 && range.high > 0)
            return 0;
        double step = 4 * (1 + fabs(centre)) + fabs(centre) * sqrt(fabs(centre)) / 4;
        step = lesser(isfinite(width) ? greater(step, sqrt(width)) : step, width / 2);
        return range.low >= 0 ? centre + round(step) : centre - round(step);
    }
    interval inner = {range.low + LEAST_PART * width, range.high - LEAST_PART * width};
    if (interval_contains(inner, 0))
        return 0;
    double x = interval_middle(range);
    if (wanted != NULL)
        x = interval_nearest(inner, TOWARDS_MIDDLE * x + (1 - TOWARDS_MIDDLE) * *wanted);
    double grain = ldexp(1, ilogb(width) - 5);
    return round(x / grain) * grain;
}

static bool can_split(const landscape *land, const interval *box, int v) {
    return relative_width(land, box, v) > 0 &&
           fabs(interval_nearest(box[v], 0)) < (land->f.g.nodes[v].is_integer ? 1e13 : 1e60);
}

static int most_blamed(const landscape *land, const interval *box, const double *blame) {
    int chosen = NO_NODE;
    double best = 0;
    for (int v = 0; v < land->f.g.length; v++) {
        double score =
            blame[v] > 0 && can_split(land, box, v) ? blame[v] * relative_width(land, box, v) : 0;
        if (score > best) {
            best = score;
            chosen = v;
        }
    }
    return chosen;
}

static int widest(const landscape *land, const interval *box) {
    int chosen = NO_NODE;
    double best = 0;
    for (int j = 0; j < land->f.objective; j++) {
        if (!can_split(land, box, j) || !(land->is_nonlinear[j] || land->f.g.nodes[j].is_integer))
            continue;
        double score = land->f.g.nodes[j].is_integer ? 3 : relative_width(land, box, j);
        if (land->f.argument_nodes[j] != NO_NODE && interval_is_bounded(box[j]))
            score /= 100;
        if (score > best) {
            best = score;
            chosen = j;
        }
    }
    return chosen;
}

bool choose_split(split *chosen, const landscape *land, const interval *box,
                  const relaxed_point *point, int depth) {
    if (depth > DEEPEST)
        return false;
    if ((point->values != NULL && split_integer(chosen, land, box, point)) ||
        split_complement(chosen, land, box, point->values))
        return true;
    int v = point->values == NULL ? NO_NODE : most_blamed(land, box, point->blame);
    const double *wanted = v == NO_NODE ? NULL : point->values + v;
    if (v == NO_NODE)
        v = widest(land, box);
    if (v == NO_NODE)
        return false;
    double x = split_point(box[v], wanted);
    *chosen = split_at(land, v, land->f.g.nodes[v].is_integer ? lesser(x, box[v].high - 1) : x);
    return true;
}
