#include "solver/local/active_set.h"

#include "solver/base/memory.h"
#include "solver/relaxation/lp.h"

/* All in units in which the gradients have a length of about 1. */
static const double AMPLE_MULTIPLIER = 0.05;
static const double LEAST_MULTIPLIER = 1e-6;
static const double MOST_RESIDUAL = 1e-3;
static const double RESIDUAL_COST = 1e4, SIZE_COST = 1e-3;

static pin_kind pin_of(const program *p, candidate near, int j, double reach) {
    if (near.is_fixed[j] || range_is_point(p->bounds + j))
        return PIN_FIXED;
    interval bounds = range_enclosure(p->bounds + j);
    double below = near.x[j] - bounds.low, above = bounds.high - near.x[j];
    if (lesser(below, above) > reach)
        return PIN_NONE;
    return below <= above ? PIN_LOW : PIN_HIGH;
}

/* Sets the gradient in scaled variables, divided by a length, which is returned. */
static double unit_gradient(double *gradient, const active_guess *guess, int n,
                            const sparse_poly *poly) {
    sparse_evaluate(poly, guess->values, gradient);
    double length = 1e-4 * sparse_size(poly, guess->scales);
    for (int j = 0; j < n; j++) {
        gradient[j] *= guess->pins[j] == PIN_FIXED ? 0 : guess->scales[j];
        length = greater(length, fabs(gradient[j]));
    }
    for (int j = 0; j < n; j++)
        gradient[j] = fabs(gradient[j]) < 1e-7 * length ? 0 : gradient[j] / length;
    return length;
}

/* The LP has two columns for each multiplier of a row or a bound. The first is rewarded, up to an
 * ample size. Two more for each variable take up the residual. */
static void describe_columns(interval *bounds, double *costs, const active_guess *guess,
                             const program *p) {
    int n = p->variable_count, m = guess->row_count;
    for (int k = 0; k < m + 2 * n; k++) {
        bool is_equation = k < m && p->rows[guess->rows[k]].is_equation;
        bool is_residual = k >= m + n;
        bool is_absent = k >= m && !is_residual && guess->pins[k - m] > PIN_HIGH;
        bool is_signed = !is_equation && !is_residual;
        bounds[2 * k] = is_signed ? (interval){0, AMPLE_MULTIPLIER} : interval_neg(NOT_NEGATIVE);
        bounds[2 * k + 1] = NOT_NEGATIVE;
        costs[2 * k + 1] = is_residual ? RESIDUAL_COST : SIZE_COST;
        costs[2 * k] = is_signed ? -1 : -costs[2 * k + 1];
        if (is_absent)
            bounds[2 * k] = bounds[2 * k + 1] = interval_point(0);
    }
}

/* `gradients` has those of the rows, and then that of the objective. */
static void add_stationarity(linear_program *lp, const active_guess *guess, int n,
                             const double *gradients) {
    size_t m = guess->row_count;
    double *row = array_new(lp->columns, sizeof *row);
    for (int j = 0; j < n; j++) {
        memset(row, 0, lp->columns * sizeof *row);
        for (size_t k = 0; k < m; k++)
            row[2 * k] = row[2 * k + 1] = gradients[k * n + j];
        row[2 * (m + j)] = row[2 * (m + j) + 1] = guess->pins[j] == PIN_HIGH ? -1 : 1;
        row[2 * (m + n + j)] = row[2 * (m + n + j) + 1] = 1;
        lp_add_row(lp, row, interval_point(gradients[m * n + j]));
    }
    flint_free(row);
}

static void read_multipliers(active_guess *guess, int n, const double *solution,
                             const double *lengths) {
    size_t m = guess->row_count;
    double residual = 0;
    for (size_t k = m + n; k < m + 2 * (size_t)n; k++)
        residual = greater(residual, fabs(solution[2 * k] + solution[2 * k + 1]));
    guess->is_stationary = residual < MOST_RESIDUAL;
    double least = greater(LEAST_MULTIPLIER, 3 * residual);
    for (size_t k = 0; k < m + n; k++) {
        double multiplier = solution[2 * k] + solution[2 * k + 1];
        if (k >= m) {
            guess->is_pressed[k - m] = multiplier > least;
            continue;
        }
        guess->values[n + k] = fabs(multiplier) > least ? multiplier * lengths[m] / lengths[k] : 0;
        guess->scales[n + k] = greater(fabs(multiplier), 1) * lengths[m] / lengths[k];
    }
}

static void find_multipliers(active_guess *guess, const program *p, double *work) {
    size_t n = p->variable_count, m = guess->row_count, columns = 2 * (m + 2 * n);
    double *gradients = array_zeroed((m + 1) * (n + 1), sizeof *gradients);
    double *lengths = gradients + (m + 1) * n;
    for (size_t k = 0; k <= m; k++)
        lengths[k] = unit_gradient(gradients + k * n, guess, (int)n,
                                   k < m ? &p->rows[guess->rows[k]].poly : &p->objective);
    interval *bounds = array_new(columns, sizeof *bounds);
    double *costs = array_new(columns, sizeof *costs);
    describe_columns(bounds, costs, guess, p);
    linear_program lp;
    lp_init(&lp, (int)columns, bounds);
    lp_set_costs(&lp, costs);
    add_stationarity(&lp, guess, (int)n, gradients);
    if (lp_solve(&lp, false) == LP_OPTIMAL)
        read_multipliers(guess, (int)n, lp_values(&lp), lengths);
    *work += lp.work;
    lp_clear(&lp);
    flint_free(bounds);
    flint_free(costs);
    flint_free(gradients);
}

void active_guess_init(active_guess *guess, const program *p, candidate near, const double *units,
                       double tolerance, double *work) {
    int n = p->variable_count;
    *guess = (active_guess){.values = array_zeroed(n + p->row_count, sizeof(double)),
                            .scales = array_zeroed(n + p->row_count, sizeof(double)),
                            .pins = array_new(n, sizeof(pin_kind)),
                            .is_pressed = array_zeroed(n, sizeof(bool)),
                            .is_urgent = near.is_urgent,
                            .rows = array_new(p->row_count, sizeof(int))};
    for (int j = 0; j < n; j++) {
        guess->values[j] = near.x[j];
        guess->scales[j] = greater(fabs(near.x[j]), units[j]);
        guess->pins[j] = pin_of(p, near, j, tolerance * guess->scales[j]);
    }
    for (int i = 0; i < p->row_count; i++) {
        const sparse_poly *poly = &p->rows[i].poly;
        if (p->rows[i].is_equation ||
            sparse_evaluate(poly, near.x, NULL) <= tolerance * sparse_size(poly, guess->scales))
            guess->rows[guess->row_count++] = i;
    }
    find_multipliers(guess, p, work);
}

void active_guess_clear(active_guess *guess) {
    flint_free(guess->values);
    flint_free(guess->scales);
    flint_free(guess->pins);
    flint_free(guess->is_pressed);
    flint_free(guess->rows);
}
