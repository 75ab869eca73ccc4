#include "solver/search/ray.h"

#include "solver/base/memory.h"
#include "solver/relaxation/lp.h"

/* The constraints on a direction: the linear ones of the problem, without their constants. */
typedef struct {
    const program *p;
    sparse_poly *rows;
    bool *is_held; /* for each variable */
} recession_cone;

static void cone_init(recession_cone *cone, const program *p) {
    const critd_problem *problem = p->problem;
    *cone = (recession_cone){p, array_zeroed(problem->constraints.length, sizeof(sparse_poly)),
                             array_copy(problem->is_integer, p->variable_count, sizeof(bool))};
    for (slong i = 0; i < problem->nonzero.length; i++)
        sparse_mark_variables(cone->is_held, p->nonzero + i);
    for (slong i = 0; i < problem->constraints.length; i++) {
        const sparse_poly *poly = p->stated + i;
        for (int t = 0; t < poly->length; t++) {
            int degree = sparse_term_degree(poly, t);
            for (int k = 0; k < poly->terms[t].count && degree > 1; k++)
                cone->is_held[sparse_factors(poly, t)[k].variable] = true;
            if (degree == 1)
                sparse_append(cone->rows + i, poly->terms[t].coefficient, sparse_factors(poly, t),
                              1);
        }
        sparse_normalise(cone->rows + i);
    }
}

static void cone_clear(recession_cone *cone) {
    for (slong i = 0; i < cone->p->problem->constraints.length; i++)
        sparse_clear(cone->rows + i);
    flint_free(cone->rows);
    flint_free(cone->is_held);
}

static void unit_gradient_at(double *gradient, const sparse_poly *poly, const double *x, int n) {
    memset(gradient, 0, n * sizeof *gradient);
    sparse_evaluate(poly, x, gradient);
    double length = TINY_PRODUCT;
    for (int j = 0; j < n; j++)
        length = greater(length, fabs(gradient[j]));
    for (int j = 0; j < n; j++)
        gradient[j] = isfinite(length) ? gradient[j] / length : 0;
}

/* The direction in the unit cube along which the objective falls fastest at x. */
static bool guess_direction(double *direction, const recession_cone *cone, const double *x,
                            double *work) {
    const program *p = cone->p;
    int n = p->variable_count;
    interval *bounds = array_new(n, sizeof *bounds);
    for (int j = 0; j < n; j++)
        bounds[j] = cone->is_held[j] ? interval_point(0) : (interval){-1, 1};
    linear_program lp;
    lp_init(&lp, n, bounds);
    for (slong i = 0; i < p->problem->constraints.length; i++) {
        unit_gradient_at(direction, cone->rows + i, x, n);
        lp_add_row(&lp, direction, p->problem->is_inequality[i] ? NOT_NEGATIVE : interval_point(0));
    }
    unit_gradient_at(direction, &p->objective, x, n);
    lp_set_costs(&lp, direction);
    double slope = 0;
    bool is_solved = lp_solve(&lp, false) == LP_OPTIMAL;
    for (int j = 0; j < n && is_solved; j++) {
        slope += direction[j] * lp_values(&lp)[j];
        direction[j] = lp_values(&lp)[j];
    }
    *work += lp.work;
    lp_clear(&lp);
    flint_free(bounds);
    return slope < 0;
}

static bool prove_direction(verified_point *exact, const recession_cone *cone,
                            const double *direction) {
    const critd_problem *problem = cone->p->problem;
    double *ones = array_new(exact->count, sizeof *ones);
    for (int j = 0; j < exact->count; j++) {
        ones[j] = 1;
        if (cone->is_held[j])
            verified_point_fix(exact, j, exact->rationals + j);
    }
    sparse_poly *active = array_new(problem->constraints.length, sizeof *active);
    int count = 0;
    for (slong i = 0; i < problem->constraints.length; i++)
        if (sparse_evaluate(cone->rows + i, direction, NULL) <
            1e-8 * sparse_size(cone->rows + i, ones))
            active[count++] = cone->rows[i];
    bool holds =
        verified_point_solve(exact, active, count, (approximation){direction, ones, 1e-10});
    for (slong i = 0; i < problem->constraints.length && holds; i++) {
        int sign = verified_sign(exact, cone->rows + i);
        holds = sign == 0 || (sign == 1 && problem->is_inequality[i]);
    }
    flint_free(active);
    flint_free(ones);
    return holds && exact->size == 0;
}

/* Whether the last derivative along the direction that is not zero at the point is negative. */
static bool falls_for_ever(const program *p, verified_point *from, const fmpq *direction) {
    sparse_poly derivative = {0}, partial = {0};
    sparse_from_mpoly(&derivative, p->problem->objective, p->problem->ring);
    int last_sign = 0;
    while (!sparse_is_constant(&derivative)) {
        sparse_poly next = {0};
        for (int j = 0; j < p->variable_count; j++) {
            sparse_derivative(&partial, &derivative, j);
            sparse_append_multiple(&next, direction + j, &partial);
        }
        sparse_normalise(&next);
        sparse_clear(&derivative);
        derivative = next;
        int sign = verified_sign(from, &derivative);
        last_sign = sign != 0 ? sign : last_sign;
    }
    sparse_clear(&derivative);
    sparse_clear(&partial);
    return last_sign == -1;
}

bool finds_endless_descent(const program *p, witness *from, double *work) {
    int n = p->variable_count;
    double *x = array_new(2 * (size_t)n, sizeof *x), *direction = x + n;
    for (int j = 0; j < n; j++)
        x[j] = arf_get_d(arb_midref(from->point.balls + j), ARF_RND_NEAR);
    recession_cone cone;
    verified_point exact;
    cone_init(&cone, p);
    verified_point_init(&exact, n);
    bool is_endless = guess_direction(direction, &cone, x, work) &&
                      prove_direction(&exact, &cone, direction) &&
                      falls_for_ever(p, &from->point, exact.rationals);
    *work += exact.work;
    verified_point_clear(&exact);
    cone_clear(&cone);
    flint_free(x);
    return is_endless;
}
