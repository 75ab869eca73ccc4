#include "solver/local/descent.h"

#include <nlopt.h>

#include "solver/base/memory.h"
#include "solver/verified/pivots.h"

enum { MOST_RUNS = 3, MOST_FREE_VARIABLES = 250 };

static const double NEARLY_FEASIBLE = 1e-7;

/* NLopt sees the free variables and the functions, each divided by its scale. */
typedef struct {
    const program *p;
    double *x, *scales, *gradient;
    int *free, free_count;
    int evaluations;
} descent;

typedef struct {
    descent *d;
    const sparse_poly *poly;
    double factor;
} scaled_function;

static double evaluate(unsigned count, const double *u, double *gradient, void *context) {
    const scaled_function *f = context;
    descent *d = f->d;
    d->evaluations += f->poly == &d->p->objective;
    for (unsigned k = 0; k < count; k++) {
        d->x[d->free[k]] = u[k] * d->scales[d->free[k]];
        d->gradient[d->free[k]] = 0;
    }
    double value = sparse_evaluate(f->poly, d->x, gradient == NULL ? NULL : d->gradient);
    for (unsigned k = 0; k < count && gradient != NULL; k++)
        gradient[k] = f->factor * d->gradient[d->free[k]] * d->scales[d->free[k]];
    return f->factor * value;
}

static double *sizes_at(const program *p, const double *x, const double *units) {
    double *sizes = array_new(p->variable_count, sizeof *sizes);
    for (int j = 0; j < p->variable_count; j++)
        sizes[j] = greater(fabs(x[j]), units[j]);
    return sizes;
}

static double relative_violation(const program *p, const double *x, const double *units) {
    double *sizes = sizes_at(p, x, units), worst = 0;
    for (int i = 0; i < p->row_count; i++) {
        double value = sparse_evaluate(&p->rows[i].poly, x, NULL);
        value = p->rows[i].is_equation ? fabs(value) : -value;
        worst = isfinite(value) ? greater(worst, value / sparse_size(&p->rows[i].poly, sizes))
                                : INFINITY;
    }
    for (int j = 0; j < p->variable_count; j++)
        worst = sizes[j] < 1e100 && !isnan(x[j]) ? worst : INFINITY;
    flint_free(sizes);
    return worst;
}

bool is_nearly_feasible(const program *p, const double *x, const double *units) {
    return relative_violation(p, x, units) < NEARLY_FEASIBLE;
}

/* SLSQP needs independent equations. */
static void add_equations(nlopt_opt solver, descent *d, scaled_function *functions) {
    const program *p = d->p;
    int n = p->variable_count, count = 0;
    sparse_poly *equations = array_new(p->row_count, sizeof *equations);
    int *row_of = array_new(2 * (size_t)p->row_count + n, sizeof *row_of);
    int *chosen = row_of + p->row_count, *columns = chosen + p->row_count;
    double *nearby = array_zeroed(2 * (size_t)n, sizeof *nearby), *scales = nearby + n;
    memcpy(nearby, d->x, n * sizeof *nearby);
    for (int k = 0; k < d->free_count; k++) {
        scales[d->free[k]] = d->scales[d->free[k]];
        nearby[d->free[k]] += 0.05 * sin(k + 1) * scales[d->free[k]];
    }
    for (int i = 0; i < p->row_count; i++)
        if (p->rows[i].is_equation) {
            row_of[count] = i;
            equations[count++] = p->rows[i].poly;
        }
    int rank = choose_pivots(chosen, columns, equations, count, nearby, scales, n);
    for (int k = 0; k < rank; k++)
        nlopt_add_equality_constraint(solver, evaluate, functions + row_of[chosen[k]], 1e-11);
    flint_free(equations);
    flint_free(row_of);
    flint_free(nearby);
}

/* So that the first step, which SLSQP takes along the gradient, has a length of about 1. */
static double objective_factor(descent *d) {
    const sparse_poly *objective = &d->p->objective;
    memset(d->gradient, 0, d->p->variable_count * sizeof *d->gradient);
    sparse_evaluate(objective, d->x, d->gradient);
    double slope = 1e-6 * sparse_size(objective, d->scales);
    for (int k = 0; k < d->free_count; k++)
        slope = greater(slope, fabs(d->gradient[d->free[k]]) * d->scales[d->free[k]]);
    return sparse_is_constant(objective) ? 1 : 1 / slope;
}

static void run_slsqp(descent *d, const interval *bounds) {
    const program *p = d->p;
    int count = d->free_count;
    nlopt_opt solver = nlopt_create(NLOPT_LD_SLSQP, count);
    if (solver == NULL)
        return;
    double *u = array_new(3 * (size_t)count, sizeof *u), *lows = u + count, *highs = lows + count;
    for (int k = 0; k < count; k++) {
        int j = d->free[k];
        u[k] = d->x[j] / d->scales[j];
        lows[k] = bounds[j].low / d->scales[j];
        highs[k] = bounds[j].high / d->scales[j];
    }
    scaled_function *functions = array_new(p->row_count + 1, sizeof *functions);
    for (int i = 0; i < p->row_count; i++) {
        const sparse_poly *poly = &p->rows[i].poly;
        functions[i] = (scaled_function){d, poly, -1 / sparse_size(poly, d->scales)};
        if (!p->rows[i].is_equation)
            nlopt_add_inequality_constraint(solver, evaluate, functions + i, 1e-11);
    }
    add_equations(solver, d, functions);
    functions[p->row_count] = (scaled_function){d, &p->objective, objective_factor(d)};
    nlopt_set_min_objective(solver, evaluate, functions + p->row_count);
    nlopt_set_lower_bounds(solver, lows);
    nlopt_set_upper_bounds(solver, highs);
    nlopt_set_xtol_abs1(solver, 1e-10);
    nlopt_set_ftol_abs(solver, 1e-18);
    nlopt_set_maxeval(solver, 80 + 6 * FLINT_MIN(count, 40));
    double value = 0;
    nlopt_optimize(solver, u, &value);
    for (int k = 0; k < count; k++)
        d->x[d->free[k]] = interval_nearest(bounds[d->free[k]], u[k] * d->scales[d->free[k]]);
    nlopt_destroy(solver);
    flint_free(functions);
    flint_free(u);
}

bool descend(double *x, const program *p, const interval *bounds, const double *units,
             double *work) {
    int n = p->variable_count;
    descent d = {p, x, NULL, array_zeroed(n, sizeof(double)), array_new(n, sizeof(int)), 0, 0};
    for (int j = 0; j < n; j++) {
        x[j] = interval_nearest(bounds[j], x[j]);
        if (bounds[j].low < bounds[j].high && !range_is_point(p->bounds + j))
            d.free[d.free_count++] = j;
    }
    /* Another run starts with the scales of the point that was reached. */
    bool goes_on = d.free_count > 0 && d.free_count <= MOST_FREE_VARIABLES &&
                   isfinite(relative_violation(p, x, units));
    for (int run = 0; run < MOST_RUNS && goes_on; run++) {
        d.scales = sizes_at(p, x, units);
        double before = sparse_evaluate(&p->objective, x, NULL);
        run_slsqp(&d, bounds);
        double change = fabs(sparse_evaluate(&p->objective, x, NULL) - before);
        goes_on = change > 1e-9 * sparse_size(&p->objective, d.scales) &&
                  relative_violation(p, x, units) < 1e-2;
        flint_free(d.scales);
    }
    double free = d.free_count;
    *work += 20000 + d.evaluations * (1000 + (free + 8) * (free + 8) * (free + p->row_count) / 2);
    flint_free(d.gradient);
    flint_free(d.free);
    return is_nearly_feasible(p, x, units);
}
