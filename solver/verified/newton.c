#include "solver/verified/newton.h"

#include "solver/base/matrices.h"

enum { MOST_ITERATIONS = 14, WORK_PER_PRODUCT = 40 };

/* Sets `step` to J(slopes_at)^-1 F(values_at): an enclosure if `is_rigorous`. */
static bool newton_step(arb_mat_t step, verified_point *point, arb_srcptr values_at,
                        arb_srcptr slopes_at, slong precision, bool is_rigorous) {
    int size = point->size;
    arb_mat_t jacobian, residual;
    arb_mat_init(jacobian, size, size);
    arb_mat_init(residual, size, 1);
    arb_ptr gradient = _arb_vec_init(point->count);
    for (int i = 0; i < size; i++) {
        _arb_vec_zero(gradient, point->count);
        sparse_evaluate_ball(arb_mat_entry(residual, i, 0), gradient, point->system + i, slopes_at,
                             precision);
        if (values_at != slopes_at)
            sparse_evaluate_ball(arb_mat_entry(residual, i, 0), NULL, point->system + i, values_at,
                                 precision);
        for (int k = 0; k < size; k++)
            arb_swap(arb_mat_entry(jacobian, i, k), gradient + point->unknowns[k]);
    }
    bool solved = is_rigorous ? arb_mat_solve_lu(step, jacobian, residual, precision)
                              : arb_mat_approx_solve(step, jacobian, residual, precision);
    point->work += WORK_PER_PRODUCT * (1 + pow((double)precision / 400, 1.5)) * size * size *
                   (size / 3.0 + 10);
    _arb_vec_clear(gradient, point->count);
    arb_mat_clear(jacobian);
    arb_mat_clear(residual);
    return solved;
}

/* Sets the balls to the Newton image of `box`, which holds every root in that box. */
static bool newton_image(verified_point *point, arb_srcptr box) {
    arb_ptr centre = _arb_vec_init(point->count);
    _arb_vec_set(centre, box, point->count);
    for (int k = 0; k < point->size; k++)
        mag_zero(arb_radref(centre + point->unknowns[k]));
    arb_mat_t step;
    arb_mat_init(step, point->size, 1);
    bool solved = newton_step(step, point, centre, box, point->precision, true);
    for (int k = 0; k < point->size && solved; k++)
        arb_sub(point->balls + point->unknowns[k], centre + point->unknowns[k],
                arb_mat_entry(step, k, 0), point->precision);
    arb_mat_clear(step);
    _arb_vec_clear(centre, point->count);
    return solved;
}

/* Returns the bits that were right before the step, or -1 if it fails. */
static double iterate(verified_point *point, slong precision) {
    arb_mat_t step;
    arb_mat_init(step, point->size, 1);
    bool solved = newton_step(step, point, point->balls, point->balls, precision, false);
    double bits = solved ? INFINITY : -1;
    mag_t length;
    mag_init(length);
    for (int k = 0; k < point->size && solved; k++) {
        arf_ptr x = arb_midref(point->balls + point->unknowns[k]);
        arf_sub(x, x, arb_midref(arb_mat_entry(step, k, 0)), precision, ARF_RND_NEAR);
        arf_get_mag(length, arb_midref(arb_mat_entry(step, k, 0)));
        if (!mag_is_zero(length))
            bits = lesser(bits,
                          log2(point->scales[point->unknowns[k]]) - mag_get_d_log2_approx(length));
    }
    mag_clear(length);
    arb_mat_clear(step);
    return bits;
}

static void round_rationals(verified_point *point) {
    for (int j = 0; j < point->count; j++)
        if (point->is_rational[j])
            arb_set_fmpq(point->balls + j, point->rationals + j, point->precision);
}

bool newton_prove(verified_point *point) {
    round_rationals(point);
    for (int k = 0; k < point->size; k++)
        mag_zero(arb_radref(point->balls + point->unknowns[k]));
    double bits = 0;
    for (int round = 0; 3 * bits < (double)point->precision; round++) {
        bits = iterate(point, point->precision);
        if (bits < 0 || round == MOST_ITERATIONS)
            return false;
    }
    _arb_vec_set(point->region, point->balls, point->count);
    for (int k = 0; k < point->size; k++) {
        mag_ptr radius = arb_radref(point->region + point->unknowns[k]);
        mag_set_d(radius, point->scales[point->unknowns[k]]);
        mag_mul_2exp_si(radius, radius, -point->precision / 2);
    }
    bool is_inside = newton_image(point, point->region);
    for (int k = 0; k < point->size && is_inside; k++)
        is_inside = arb_contains_interior(point->region + point->unknowns[k],
                                          point->balls + point->unknowns[k]);
    return is_inside;
}

void verified_point_refine(verified_point *point, slong precision) {
    while (point->precision < precision) {
        point->precision = FLINT_MIN(precision, 7 * point->precision / 4);
        round_rationals(point);
        if (point->size > 0)
            newton_image(point, point->balls);
    }
}

bool solve_linear_system(verified_point *point) {
    int size = point->size;
    fmpq_mat_t matrix, constants, solution;
    fmpq_mat_init(matrix, size, size);
    fmpq_mat_init(constants, size, 1);
    fmpq_mat_init(solution, size, 1);
    for (int i = 0; i < size; i++) {
        const sparse_poly *row = point->system + i;
        for (int t = 0; t < row->length; t++) {
            if (row->terms[t].count == 0)
                fmpq_neg(fmpq_mat_entry(constants, i, 0), row->terms[t].coefficient);
            for (int k = 0; k < size && row->terms[t].count > 0; k++)
                if (point->unknowns[k] == sparse_factors(row, t)->variable)
                    fmpq_set(fmpq_mat_entry(matrix, i, k), row->terms[t].coefficient);
        }
    }
    bool solved = fmpq_mat_solve_fraction_free(solution, matrix, constants);
    for (int k = 0; k < size && solved; k++)
        verified_point_fix(point, point->unknowns[k], fmpq_mat_entry(solution, k, 0));
    point->work += WORK_PER_PRODUCT * size * size * (size + 10.0);
    fmpq_mat_clear(matrix);
    fmpq_mat_clear(constants);
    fmpq_mat_clear(solution);
    return solved;
}
