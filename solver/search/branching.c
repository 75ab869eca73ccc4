#include "solver/search/branching.h"

#include "solver/base/memory.h"

static const double INTEGRAL = 1e-6;
static const double TOWARDS_MIDDLE = 0.5, LEAST_PART = 0.2, LEAST_LOSS = 0.3;

enum { PROBED_SPLITS = 6, DEEPEST = 2000 };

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
static double split_point(interval range, double unit, const double *wanted) {
    double centre = interval_nearest(range, 0), width = interval_width(range);
    if (!interval_is_bounded(range) || width > 1e4 * (unit + fabs(centre))) {
        if (range.low < 0 && range.high > 0)
            return 0;
        double size = fabs(centre) / unit, step = 4 * (1 + size) + size * sqrt(size) / 4;
        step = unit * (isfinite(width) ? greater(step, sqrt(width / unit)) : step);
        step = ldexp(1, ilogb(lesser(step, width / 2)));
        return range.low >= 0 ? centre + step : centre - step;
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

static split split_near(const landscape *land, const interval *box, int v, const double *wanted) {
    const loose_variable *loose = v < land->f.objective ? land->loose + v : NULL;
    if (loose != NULL && loose->is_concave)
        return (split){{v, v}, {loose->ends[LOW_END], loose->ends[HIGH_END]}};
    double x = split_point(box[v], land->f.g.nodes[v].unit, wanted);
    return split_at(land, v, land->f.g.nodes[v].is_integer ? lesser(x, box[v].high - 1) : x);
}

static bool can_split(const landscape *land, const interval *box, int v) {
    return relative_width(land, box, v) > 0 &&
           fabs(interval_nearest(box[v], 0)) <
               (land->f.g.nodes[v].is_integer ? 1e13 : 1e40 * land->f.g.nodes[v].unit);
}

/* The sum of the shares of their widths that the variables lose on one side of a split. */
static double probe(const landscape *land, const interval *box, split trial, int side,
                    double *work) {
    const graph *g = &land->f.g;
    interval *part = array_copy(box, g->length, sizeof *box);
    int v = trial.nodes[side];
    part[v] = interval_meet(part[v], trial.ranges[side]);
    double loss = g->variable_count;
    if (landscape_reduce(part, land, work)) {
        loss = 0;
        for (int j = 0; j < g->variable_count; j++)
            if ((land->is_nonlinear[j] || j == land->f.objective) && interval_is_bounded(box[j]) &&
                box[j].low < box[j].high)
                loss += (1 - interval_width(part[j]) / interval_width(box[j]));
    }
    flint_free(part);
    return loss;
}

/* Of the most blamed nodes, the one whose split propagates furthest on both sides. */
static int most_blamed(const landscape *land, const interval *box, const relaxed_point *point,
                       double *work) {
    int length = land->f.g.length, chosen = NO_NODE;
    double *scores = array_zeroed(length, sizeof *scores), best = 0;
    for (int v = 0; v < length; v++)
        if (point->blame[v] > 0 && can_split(land, box, v))
            scores[v] = point->blame[v] * relative_width(land, box, v);
    for (int round = 0; round < PROBED_SPLITS; round++) {
        int v = 0;
        for (int other = 1; other < length; other++)
            v = scores[other] > scores[v] ? other : v;
        if (!(scores[v] > 0))
            break;
        split trial = split_near(land, box, v, point->values + v);
        double score = sqrt(scores[v]);
        for (int side = 0; side < 2; side++)
            score *= LEAST_LOSS + probe(land, box, trial, side, work);
        scores[v] = 0;
        if (score > best) {
            best = score;
            chosen = v;
        }
    }
    flint_free(scores);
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
                  const relaxed_point *point, int depth, double *work) {
    if (depth > DEEPEST)
        return false;
    if ((point->values != NULL && split_integer(chosen, land, box, point)) ||
        split_complement(chosen, land, box, point->values))
        return true;
    int v = point->values == NULL ? NO_NODE : most_blamed(land, box, point, work);
    const double *wanted = v == NO_NODE ? NULL : point->values + v;
    if (v == NO_NODE)
        v = widest(land, box);
    if (v == NO_NODE)
        return false;
    *chosen = split_near(land, box, v, wanted);
    return true;
}
