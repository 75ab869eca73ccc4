/* No bound of the search cuts off a point that is known to be feasible. */
#include "solver/base/memory.h"
#include "solver/interval/propagation.h"
#include "solver/local/quadratic_form.h"
#include "solver/relaxation/dual_bound.h"
#include "solver/relaxation/tightening.h"
#include "solver/search/landscape.h"
#include "tests/unit/planted_fixture.h"

enum { PROBLEMS = 250, BOXES = 6, FORMS = 20000 };

/* The value of each node at the planted point. They are exact, unless squares were completed. */
static interval *planted_values(const landscape *land, const planted_problem *planted) {
    const graph *g = &land->f.g;
    interval *values = array_new(g->length, sizeof *values);
    for (int j = 0; j < planted->count; j++)
        values[j] = interval_point(planted->quarters[j] / 4.0);
    values[land->f.objective] = sparse_enclose(&land->p.objective, values);
    for (int v = g->variable_count; v < g->length; v++) {
        const graph_node *node = g->nodes + v;
        if (node->kind == NODE_SUM)
            values[v] = sparse_enclose(&node->sum, values);
        else if (node->kind == NODE_POWER)
            values[v] = interval_pow(values[node->left], node->exponent);
        else
            values[v] = interval_mul(values[node->left], values[node->right]);
    }
    return values;
}

static bool holds_values(const interval *box, const interval *values, int count) {
    for (int v = 0; v < count; v++)
        if (interval_is_empty(interval_meet(box[v], values[v])))
            return false;
    return true;
}

static interval *box_around(const landscape *land, const interval *values, flint_rand_t state) {
    interval *box = graph_stated_box(&land->f.g);
    double reach = ldexp(0.3, 4 - (int)n_randint(state, n_randint(state, 2) ? 6 : 40));
    for (int j = 0; j <= land->f.objective; j++) {
        interval offsets = {-reach * (double)n_randint(state, 3),
                            reach * (double)n_randint(state, 3)};
        if (n_randint(state, 5) > 0)
            box[j] = interval_meet(box[j], interval_add(values[j], offsets));
    }
    return box;
}

static bool relaxation_keeps(interval *box, const landscape *land, const interval *values) {
    const graph *g = &land->f.g;
    int objective = land->f.objective;
    relaxation r;
    relaxation_init(&r, g, box);
    bool keeps = relaxation_minimise(&r, objective, 4, INFINITY) <= values[objective].high;
    fmpq_t bound;
    fmpq_init(bound);
    if (keeps && r.has_solution) {
        if (exact_dual_bound(bound, &r, objective, 1))
            keeps = interval_from_fraction(bound).high <= values[objective].high;
        tighten_by_multipliers(&r, objective);
    }
    keeps = keeps && tighten_by_optimisation(&r, land->is_nonlinear) &&
            holds_values(box, values, g->length);
    fmpq_clear(bound);
    relaxation_clear(&r);
    return keeps;
}

static void for_each_problem(bool is_bounded,
                             int (*check)(landscape *, const planted_problem *, flint_rand_t),
                             int least_checks) {
    critd_error error;
    assert_true(lp_load(&error));
    flint_rand_t state;
    flint_rand_init(state);
    int checks = 0;
    for (int k = 0; k < PROBLEMS; k++) {
        planted_problem planted;
        planted_init(&planted, state, 2 + k % 4, is_bounded);
        landscape *land = array_new(1, sizeof *land);
        double work = 0;
        if (!landscape_init(land, &planted.problem, &work))
            fail_msg("called infeasible: %s", planted.json);
        checks += check(land, &planted, state);
        landscape_clear(land);
        flint_free(land);
        problem_clear(&planted.problem);
    }
    flint_rand_clear(state);
    assert_true(checks >= least_checks);
}

static int check_boxes(landscape *land, const planted_problem *planted, flint_rand_t state) {
    interval *values = planted_values(land, planted);
    bool is_kept = true; /* presolve may fix a variable elsewhere, where it does as well */
    for (int j = 0; j < planted->count; j++)
        is_kept &= interval_contains(land->f.g.nodes[j].enclosure, values[j].low);
    for (int k = 0; k < BOXES && is_kept; k++) {
        interval *box = box_around(land, values, state);
        double work = 0;
        if (!landscape_contract(box, land, &work) || !holds_values(box, values, land->f.g.length) ||
            !relaxation_keeps(box, land, values))
            fail_msg("box %d loses the point of %s", k, planted->json);
        flint_free(box);
    }
    flint_free(values);
    return is_kept;
}

static void propagation_and_relaxation_keep_the_point(void **unused) {
    (void)unused;
    for_each_problem(false, check_boxes, PROBLEMS / 3);
}

static bool is_feasible_and_lower(const landscape *land, const interval *point, double value) {
    for (int j = 0; j < land->f.objective; j++)
        if (!interval_contains(land->f.g.nodes[j].enclosure, point[j].low - 1e-12) ||
            !interval_contains(land->f.g.nodes[j].enclosure, point[j].low + 1e-12))
            if (!range_is_point(land->p.bounds + j))
                return false;
    for (int i = 0; i < land->p.row_count; i++)
        if (land->p.rows[i].is_equation || sparse_enclose(&land->p.rows[i].poly, point).low < 0)
            return false;
    return sparse_enclose(&land->p.objective, point).high < value - 1e-9;
}

/* Descents end at saddles and poor local minima too. No box with a lower point may be covered. */
static int check_certificates(landscape *land, const planted_problem *planted, flint_rand_t state) {
    double x[MOST_PLANTED], work = 0;
    spread_point(x, land, land->root, n_randint(state, 3));
    candidate near = descend_from(land, land->root, x, &work);
    witness *w = near.x == NULL ? NULL : witness_new(&land->p, near, land->units, &work);
    int refused = 0;
    for (int k = 0; k < 40 && w != NULL && w->proof != NULL; k++) {
        interval point[MOST_PLANTED] = {{0}}, *box = graph_stated_box(&land->f.g);
        spread_point(x, land, land->root, k);
        for (int j = 0; j < planted->count; j++) {
            point[j] = interval_point(x[j]);
            box[j] = k % 2 ? point[j] : interval_hull(point[j], w->proof->centre[j]);
        }
        if (is_feasible_and_lower(land, point, w->value.low)) {
            if (certificate_covers(w->proof, &land->f, box, &work))
                fail_msg("a certificate covers a better point of %s", planted->json);
            refused++;
        }
        flint_free(box);
    }
    witness_free(w);
    flint_free(near.x);
    flint_free(near.is_fixed);
    return refused;
}

static void certificates_cover_no_better_point(void **unused) {
    (void)unused;
    for_each_problem(true, check_certificates, 20);
}

static double small(flint_rand_t state, int low, int high) {
    return low + (int)n_randint(state, high - low + 1);
}

static double least_on_grid(const quadratic_form *form) {
    double least = INFINITY;
    for (int code = 0; code < 9 * 9 * 9; code++) {
        double u[3], value = 0;
        for (int k = 0, rest = code; k < 3; k++, rest /= 9)
            u[k] = form->ranges[k].low + interval_width(form->ranges[k]) * (rest % 9) / 8;
        for (int k = 0; k < 3; k++) {
            value += form->linear[k].low * u[k];
            for (int l = 0; l < 3; l++)
                value += interval_scale(form->matrix[3 * k + l], u[k] * u[l]).low;
        }
        least = lesser(least, value);
    }
    return least;
}

static void forms_that_pass_are_not_negative(void **unused) {
    (void)unused;
    flint_rand_t state;
    flint_rand_init(state);
    int passed = 0;
    for (int trial = 0; trial < FORMS; trial++) {
        quadratic_form form;
        quadratic_form_init(&form, 3);
        for (size_t k = 0; k < 3; k++) {
            form.ranges[k] = (interval){small(state, -1, 0), small(state, 0, 2)};
            form.linear[k] = interval_point(small(state, -1, 5) * (form.ranges[k].low == 0));
            for (size_t l = 0; l <= k; l++) {
                double low = k == l ? small(state, -1, 4) : small(state, -3, 2);
                quadratic_form_add(&form, k, l, (interval){low, low + small(state, 0, 1)});
            }
        }
        if (quadratic_form_is_not_negative(&form)) {
            assert_true(least_on_grid(&form) >= 0);
            passed++;
        }
        quadratic_form_clear(&form);
    }
    flint_rand_clear(state);
    assert_true(passed > FORMS / 10 && passed < FORMS * 9 / 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(propagation_and_relaxation_keep_the_point),
        cmocka_unit_test(certificates_cover_no_better_point),
        cmocka_unit_test(forms_that_pass_are_not_negative),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
