#include "solver/search/landscape.h"

#include "solver/base/memory.h"
#include "solver/interval/propagation.h"
#include "solver/local/descent.h"
#include "solver/presolve/growth.h"
#include "solver/presolve/scaling.h"
#include "solver/relaxation/tightening.h"

static const double FARTHEST_DESCENT = 1e4; /* times the size of the start */

static void mark_nonlinear(landscape *land) {
    const graph *g = &land->f.g;
    bool *is_inner = land->is_nonlinear = array_zeroed(g->length, sizeof(bool));
    for (int v = g->length - 1; v >= g->variable_count; v--) {
        const graph_node *node = g->nodes + v;
        if (node->kind != NODE_SUM && node->estimates != 0)
            is_inner[node->left] = is_inner[node->right] = true;
        else if (is_inner[v])
            sparse_mark_variables(is_inner, &node->sum);
    }
    land->is_linear = true;
    for (int j = 0; j < g->variable_count; j++)
        land->is_linear &= !is_inner[j];
}

static void choose_units(landscape *land) {
    int n = land->p.variable_count;
    land->units = array_new(n + 1, sizeof(double));
    estimate_units(land->units, &land->p);
    for (int j = 0; j < n; j++)
        if (interval_magnitude(land->root[j]) > 1e-100)
            land->units[j] = lesser(land->units[j], interval_magnitude(land->root[j]));
    land->units[n] = sparse_size(&land->p.objective, land->units);
    graph_set_units(&land->f.g, land->units);
}

/* Rows may bound an integer only together. Returns false if they have no common point. */
static bool bound_integers(landscape *land, double *work) {
    const graph *g = &land->f.g;
    bool *is_chosen = array_new(g->variable_count, sizeof *is_chosen), any = false;
    for (int j = 0; j < g->variable_count; j++)
        any |= is_chosen[j] = g->nodes[j].is_integer && !interval_is_bounded(land->root[j]);
    bool has_points = true;
    if (any) {
        relaxation r;
        relaxation_init(&r, g, land->root);
        has_points =
            tighten_by_optimisation(&r, is_chosen) && landscape_contract(land->root, land, work);
        relaxation_clear(&r);
    }
    flint_free(is_chosen);
    return has_points;
}

bool landscape_init(landscape *land, const critd_problem *problem, double *work) {
    *land = (landscape){0};
    program_init(&land->p, problem);
    incumbent_init(&land->found, &land->p);
    if (land->p.is_infeasible)
        return false;
    factorable_init(&land->f, &land->p);
    land->root = graph_stated_box(&land->f.g);
    if (!landscape_contract(land->root, land, work))
        return false;
    land->root = factorable_plan_relaxation(&land->f, land->root);
    choose_units(land);
    mark_nonlinear(land);
    land->loose = loose_variables_new(&land->p);
    return bound_integers(land, work);
}

void landscape_clear(landscape *land) {
    incumbent_clear(&land->found);
    if (!land->p.is_infeasible)
        factorable_clear(&land->f);
    loose_variables_free(land->loose, land->p.variable_count);
    program_clear(&land->p);
    flint_free(land->root);
    flint_free(land->units);
    flint_free(land->is_nonlinear);
}

void landscape_set_root(landscape *land, const interval *box) {
    memcpy(land->root, box, land->f.g.length * sizeof *box);
}

static int count_unbounded(const interval *box, int n) {
    int count = 0;
    for (int j = 0; j < n; j++)
        count += !interval_is_bounded(box[j]);
    return count;
}

static bool apply_growth(interval *box, const landscape *land) {
    const program *p = &land->p;
    int n = p->variable_count, before = count_unbounded(box, n);
    if (before > 0 && isfinite(box[n].high))
        bound_by_growth(box, n, &p->objective, 1, box[n].high);
    for (int i = 0; i < p->row_count && before > 0; i++)
        for (int sign = -1; sign <= (p->rows[i].is_equation ? 1 : -1); sign += 2)
            if (sparse_degree(&p->rows[i].poly) > 2)
                bound_by_growth(box, n, &p->rows[i].poly, sign, 0);
    return count_unbounded(box, n) < before;
}

bool landscape_contract(interval *box, const landscape *land, double *work) {
    interval *value = box + land->f.objective;
    value->high = lesser(value->high, land->found.cutoff);
    bool has_points = propagate(box, &land->f.g, work);
    while (has_points && apply_growth(box, land))
        has_points = propagate(box, &land->f.g, work);
    return has_points && value->low < land->found.cutoff;
}

bool landscape_reduce(interval *box, const landscape *land, double *work) {
    int moved = 1;
    while (moved > 0 && landscape_contract(box, land, work))
        moved = apply_optimality(box, land->loose, land->p.variable_count, work);
    return moved == 0;
}

double relative_width(const landscape *land, const interval *box, int node) {
    interval range = box[node], root = land->root[node];
    double least = fabs(interval_nearest(range, 0)), unit = land->f.g.nodes[node].unit;
    if (!interval_is_bounded(range))
        return 1 + 1 / (1 + log2(1 + least / unit));
    double width = interval_width(range);
    if (!(width > 1e-13 * least) || width < 1e-200)
        return 0;
    return interval_is_bounded(root) ? width / greater(interval_width(root), width)
                                     : width / (unit + least + width);
}

/* An added variable starts at the value that its definition gives. */
static void complete_added(double *x, const landscape *land) {
    int n = land->p.variable_count;
    for (int j = n - (int)land->p.problem->added_count; j < n; j++) {
        const added_variable *added = program_definition(&land->p, j);
        const sparse_poly *parts = program_added_parts(&land->p, j);
        double argument = sparse_evaluate(parts, x, NULL), value = fabs(argument);
        if (added->kind == ADDED_QUOTIENT)
            value = argument / sparse_evaluate(parts + 1, x, NULL);
        else if (added->kind == ADDED_ROOT)
            value = copysign(pow(value, 1 / (double)added->index), added->index % 2 ? argument : 1);
        if (isfinite(value))
            x[j] = value;
    }
}

candidate descend_from(const landscape *land, const interval *box, const double *x, double *work) {
    int n = land->p.variable_count;
    candidate found = {array_copy(x, n, sizeof *x), array_new(n, sizeof(bool)), false};
    interval *bounds = array_new(n, sizeof *bounds);
    for (int j = 0; j < n; j++) {
        bool is_integer = land->f.g.nodes[j].is_integer;
        found.x[j] = interval_nearest(box[j], is_integer ? round(x[j]) : x[j]);
        found.is_fixed[j] = is_integer || box[j].low == box[j].high;
        bounds[j] = found.is_fixed[j] ? interval_point(found.x[j]) : land->f.g.nodes[j].enclosure;
    }
    complete_added(found.x, land);
    double reach = 1;
    for (int j = 0; j < n; j++)
        reach = greater(reach, fabs(found.x[j]) / land->units[j]);
    for (int j = 0; j < n; j++) { /* where the objective is unbounded, the point is still of use */
        double far = FARTHEST_DESCENT * reach * land->units[j];
        bounds[j].low = isfinite(bounds[j].low) ? bounds[j].low : -far;
        bounds[j].high = isfinite(bounds[j].high) ? bounds[j].high : far;
    }
    bool is_feasible = land->is_linear ? is_nearly_feasible(&land->p, found.x, land->units)
                                       : descend(found.x, &land->p, bounds, land->units, work);
    if (!is_feasible) {
        flint_free(found.x);
        flint_free(found.is_fixed);
        found = (candidate){0};
    }
    flint_free(bounds);
    return found;
}

void spread_point(double *x, const landscape *land, const interval *box, size_t k) {
    for (int j = 0; j < land->p.variable_count; j++) {
        double share = fmod(0.5 + (double)k * sqrt((double)n_nth_prime(j + 1)), 1);
        double centre = interval_nearest(box[j], 0);
        double reach = (land->units[j] + fabs(centre)) *
                       (interval_is_bounded(box[j]) ? 1e4 : 2 + (double)(k % 8));
        interval range = interval_meet(box[j], (interval){centre - reach, centre + reach});
        x[j] = range.low + share * interval_width(range);
    }
}
