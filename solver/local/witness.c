#include "solver/local/witness.h"

#include <stdlib.h>

#include "solver/base/memory.h"

/* How a candidate is read. The first that gives a certificate is taken. */
static const struct {
    double tolerance; /* within which a row or bound is taken to be active */
    double rounding;  /* first to simple fractions: Newton's method fails at degenerate points */
} READINGS[] = {{1e-6, 0}, {1e-9, 0}, {1e-4, 0}, {1e-9, 1e-2}, {1e-6, 1e-4}};

/* Of the number fields in which dependent equations are checked. */
enum { USUAL_DEGREE = 4, URGENT_DEGREE = 12 };

/* Further readings of a verified point that is not urgent stop at this much work. */
static const double USUAL_WORK = 5e6;

typedef enum {
    SYSTEM_STATIONARY,      /* also in the variables at bounds that have no multiplier */
    SYSTEM_FREE_STATIONARY, /* only in those off their bounds */
    SYSTEM_FEASIBLE,
} system_kind;

void witness_free(witness *w) {
    if (w == NULL)
        return;
    verified_point_clear(&w->point);
    flint_free(w->is_tight);
    certificate_free(w->proof);
    flint_free(w);
}

static bool is_feasible(witness *w, const program *p) {
    const critd_problem *problem = p->problem;
    for (int j = 0; j < p->variable_count; j++)
        if (problem->is_integer[j] &&
            !(w->point.is_rational[j] && fmpz_is_one(fmpq_denref(w->point.rationals + j))))
            return false;
    for (slong i = 0; i < problem->constraints.length; i++) {
        int sign = verified_sign(&w->point, p->stated + i);
        w->is_tight[i] = sign == 0 && problem->is_inequality[i];
        if (!(sign == 0 && !problem->details[i].is_strict) &&
            !(sign == 1 && problem->is_inequality[i]))
            return false;
    }
    for (slong i = 0; i < problem->nonzero.length; i++)
        if (abs(verified_sign(&w->point, p->nonzero + i)) != 1)
            return false;
    return true;
}

/* The objective less the multipliers times the rows. */
static void form_lagrangian(sparse_poly *lagrangian, const program *p, const active_guess *guess) {
    fmpq_t minus_one;
    fmpq_init(minus_one);
    fmpq_set_si(minus_one, -1, 1);
    sparse_append_multiple(lagrangian, NULL, &p->objective);
    for (int k = 0; k < guess->row_count; k++) {
        sparse_poly multiplier = {0};
        sparse_append_variable(&multiplier, minus_one, p->variable_count + k);
        sparse_append_product(lagrangian, &multiplier, &p->rows[guess->rows[k]].poly);
        sparse_clear(&multiplier);
    }
    sparse_normalise(lagrangian);
    fmpq_clear(minus_one);
}

static void fix_known(verified_point *point, const program *p, const active_guess *guess) {
    int n = p->variable_count;
    fmpq_t value;
    fmpq_init(value);
    for (int k = n; k < point->count; k++)
        if (guess->values[k] == 0 && !p->rows[guess->rows[k - n]].is_equation)
            verified_point_fix(point, k, value);
    for (int j = 0; j < n; j++) {
        fraction_from_double(value, guess->values[j]);
        if (guess->pins[j] <= PIN_HIGH || range_is_point(p->bounds + j))
            verified_point_fix(point, j, p->bounds[j].end + (guess->pins[j] == PIN_HIGH));
        else if (guess->pins[j] == PIN_FIXED)
            verified_point_fix(point, j, value);
    }
    fmpq_clear(value);
}

static bool is_weakly_pinned(const active_guess *guess, int j) {
    return guess->pins[j] <= PIN_HIGH && !guess->is_pressed[j];
}

static witness *solve_system(const program *p, const active_guess *guess, system_kind kind,
                             double tolerance, double *work) {
    int n = p->variable_count, m = guess->row_count, count = 0;
    witness *w = array_zeroed(1, sizeof *w);
    w->is_tight = array_new(p->problem->constraints.length, sizeof(bool));
    verified_point_init(&w->point, kind == SYSTEM_FEASIBLE ? n : n + m);
    w->point.sign_degree = guess->is_urgent ? URGENT_DEGREE : USUAL_DEGREE;
    fix_known(&w->point, p, guess);
    sparse_poly *equations = array_zeroed(m + n, sizeof *equations), lagrangian = {0};
    for (int k = 0; k < m; k++)
        sparse_copy(equations + count++, &p->rows[guess->rows[k]].poly);
    if (kind != SYSTEM_FEASIBLE)
        form_lagrangian(&lagrangian, p, guess);
    for (int j = 0; j < n && kind != SYSTEM_FEASIBLE; j++)
        if (guess->pins[j] == PIN_NONE || (kind == SYSTEM_STATIONARY && is_weakly_pinned(guess, j)))
            sparse_derivative(equations + count++, &lagrangian, j);
    approximation near = {guess->values, guess->scales, greater(tolerance / 30, 1e-10)};
    bool found = verified_point_solve(&w->point, equations, count, near) && is_feasible(w, p);
    if (found) {
        arb_t value;
        arb_init(value);
        sparse_evaluate_ball(value, NULL, &p->objective, w->point.balls, w->point.precision);
        w->value = interval_from_ball(value);
        arb_clear(value);
    }
    if (found && kind != SYSTEM_FEASIBLE)
        w->proof = certificate_new(p, guess, &w->point, &lagrangian);
    *work += w->point.work + 5000.0 * (n + m);
    w->point.work = 0;
    for (int i = 0; i < count; i++)
        sparse_clear(equations + i);
    sparse_clear(&lagrangian);
    flint_free(equations);
    if (!found)
        witness_free(w);
    return found ? w : NULL;
}

static bool is_certified(const witness *w) {
    return w != NULL && w->proof != NULL;
}

/* Keeps the lower one, or the one with a certificate if doubles cannot tell. */
static witness *better_of(witness *a, witness *b) {
    bool keeps_a =
        b == NULL || (a != NULL && (a->value.high < b->value.low ||
                                    (a->value.low <= b->value.high && !is_certified(b))));
    witness_free(keeps_a ? b : a);
    return keeps_a ? a : b;
}

static witness *solve_guess(const program *p, const active_guess *guess, double tolerance,
                            double *work) {
    witness *w = NULL;
    if (guess->is_stationary) {
        w = solve_system(p, guess, SYSTEM_STATIONARY, tolerance, work);
        bool has_weak_pins = false;
        for (int j = 0; j < p->variable_count; j++)
            has_weak_pins |= is_weakly_pinned(guess, j);
        if (!is_certified(w) && has_weak_pins)
            w = better_of(w, solve_system(p, guess, SYSTEM_FREE_STATIONARY, tolerance, work));
    }
    return w != NULL ? w : solve_system(p, guess, SYSTEM_FEASIBLE, tolerance, work);
}

static void round_coordinates(double *x, const program *p, candidate near, const double *units,
                              double rounding) {
    fmpq_t fraction;
    fmpq_init(fraction);
    for (int j = 0; j < p->variable_count; j++) {
        x[j] = near.x[j];
        if (rounding > 0 && !near.is_fixed[j]) {
            simple_fraction_near(fraction, x[j], rounding * greater(fabs(x[j]), units[j]));
            x[j] = fmpq_get_d(fraction);
        }
    }
    fmpq_clear(fraction);
}

static bool same_active_set(const active_guess *a, const active_guess *b, int n) {
    return a->row_count == b->row_count && memcmp(a->pins, b->pins, n * sizeof *a->pins) == 0;
}

witness *witness_new(const program *p, candidate near, const double *units, double *work) {
    int n = p->variable_count;
    candidate rounded = {array_new(n, sizeof(double)), near.is_fixed, near.is_urgent};
    double limit = near.is_urgent ? INFINITY : *work + USUAL_WORK;
    witness *best = NULL;
    active_guess first;
    active_guess_init(&first, p, near, units, READINGS[0].tolerance, work);
    for (size_t k = 0; k < sizeof READINGS / sizeof *READINGS && !is_certified(best); k++) {
        if (best != NULL && *work > limit)
            break;
        active_guess guess = first;
        if (k > 0) {
            round_coordinates(rounded.x, p, near, units, READINGS[k].rounding);
            active_guess_init(&guess, p, rounded, units, READINGS[k].tolerance, work);
        }
        bool is_new = k == 0 || (READINGS[k].rounding > 0 ? guess.is_stationary
                                                          : !same_active_set(&guess, &first, n));
        if (is_new)
            best = better_of(best, solve_guess(p, &guess, READINGS[k].tolerance, work));
        if (k > 0)
            active_guess_clear(&guess);
    }
    active_guess_clear(&first);
    flint_free(rounded.x);
    return best;
}
