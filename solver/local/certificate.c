#include "solver/local/certificate.h"

#include <stdlib.h>

#include "solver/base/memory.h"
#include "solver/presolve/definitions.h"
#include "solver/presolve/squares.h"
#include "solver/verified/values.h"

enum { MOST_EXACT_VARIABLES = 120 };

void certificate_free(certificate *proof) {
    if (proof == NULL)
        return;
    for (int k = 0; k < proof->row_count; k++)
        sparse_clear(&proof->rows[k].expansion.terms);
    sparse_clear(&proof->curvature.terms);
    sparse_clear(&proof->beside_norms.terms);
    flint_free(proof->rows);
    flint_free(proof->centre);
    flint_free(proof->stated_offsets);
    flint_free(proof->gradient);
    flint_free(proof->scales);
    flint_free(proof->is_involved);
    flint_free(proof);
}

static interval enclose_value(verified_point *point, const sparse_poly *poly) {
    if (verified_sign(point, poly) == 0)
        return interval_point(0);
    arb_t ball;
    arb_init(ball);
    sparse_evaluate_ball(ball, NULL, poly, point->balls, point->precision);
    interval value = interval_from_ball(ball);
    arb_clear(ball);
    return value;
}

static bool describe_variable(certificate *proof, const program *p, pin_kind pin, int j,
                              verified_point *point, const sparse_poly *lagrangian) {
    proof->stated_offsets[j] = WHOLE_LINE;
    if (pin == PIN_NONE)
        return true;
    for (int side = LOW_END; side <= HIGH_END; side++)
        if (p->bounds[j].has_end[side] && fmpq_equal(p->bounds[j].end + side, point->rationals + j))
            *(side == LOW_END ? &proof->stated_offsets[j].low : &proof->stated_offsets[j].high) = 0;
    sparse_poly derivative = {0};
    sparse_derivative(&derivative, lagrangian, j);
    proof->gradient[j] = enclose_value(point, &derivative);
    sparse_clear(&derivative);
    return pin == PIN_FIXED || interval_mul(proof->gradient[j], proof->stated_offsets[j]).low >= 0;
}

static bool describe_row(certificate *proof, const program *p, const active_guess *guess, int k,
                         const verified_point *point) {
    int n = p->variable_count;
    const program_row *source = p->rows + guess->rows[k];
    certificate_row *row = proof->rows + proof->row_count++;
    *row = (certificate_row){.row = guess->rows[k], .multiplier = proof->centre[n + k]};
    row->strength = fabs(row->multiplier.low) / guess->scales[n + k];
    if (source->is_equation)
        row->role = source->defines != NO_VARIABLE ? ROW_DEFINITION : ROW_EQUATION;
    else
        row->role = interval_is_zero(row->multiplier) ? ROW_TOUCHING : ROW_PRESSED;
    if (!interval_is_zero(row->multiplier))
        sparse_mark_variables(proof->is_involved, &source->poly);
    return (source->is_equation || row->multiplier.low >= 0) &&
           expand_about_point(&row->expansion, &source->poly, point, proof->centre, n, 1);
}

static int compare_rows(const void *left, const void *right) {
    const certificate_row *a = left, *b = right;
    if (a->role != b->role)
        return (int)a->role - (int)b->role;
    if (a->role == ROW_PRESSED && a->strength != b->strength)
        return a->strength > b->strength ? -1 : 1;
    return a->row - b->row;
}

/* The rows of `directions` span the solutions of the linear equations, made homogeneous. */
static void feasible_directions(fmpq_mat_t directions, const program *p) {
    int n = p->variable_count;
    fmpq_mat_t equations;
    fmpq_mat_init(equations, p->row_count + 1, n);
    for (int i = 0; i < p->row_count; i++) {
        const sparse_poly *poly = &p->rows[i].poly;
        bool is_taken = p->rows[i].is_equation && sparse_degree(poly) == 1;
        for (int t = 0; t < poly->length && is_taken; t++)
            if (poly->terms[t].count > 0)
                fmpq_set(fmpq_mat_entry(equations, i, sparse_factors(poly, t)->variable),
                         poly->terms[t].coefficient);
    }
    slong rank = fmpq_mat_rref(equations, equations);
    fmpq_mat_one(directions);
    for (slong i = 0, pivot = 0; i < rank; i++) {
        while (fmpq_is_zero(fmpq_mat_entry(equations, i, pivot)))
            pivot++;
        for (int j = 0; j < n; j++)
            fmpq_sub(fmpq_mat_entry(directions, j, pivot), fmpq_mat_entry(directions, j, pivot),
                     fmpq_mat_entry(equations, i, j));
    }
    fmpq_mat_clear(equations);
}

/* Intervals cannot show a singular matrix to be semidefinite, but fractions can. */
static bool is_exactly_convex(const taylor_expansion *curvature, const program *p) {
    const sparse_poly *form = &curvature->terms;
    int n = p->variable_count;
    if (!curvature->is_exact || sparse_degree(form) != 2 || n > MOST_EXACT_VARIABLES)
        return false;
    fmpq_mat_t hessian, directions, product;
    fmpq_mat_init(hessian, n, n);
    fmpq_mat_init(directions, n, n);
    fmpq_mat_init(product, n, n);
    for (int t = 0; t < form->length; t++) {
        int a = sparse_factors(form, t)->variable;
        int b = sparse_factors(form, t)[form->terms[t].count - 1].variable;
        fmpq_mul_2exp(fmpq_mat_entry(hessian, a, b), form->terms[t].coefficient, a == b);
        fmpq_set(fmpq_mat_entry(hessian, b, a), fmpq_mat_entry(hessian, a, b));
    }
    feasible_directions(directions, p);
    fmpq_mat_mul(product, directions, hessian);
    fmpq_mat_transpose(hessian, product);
    fmpq_mat_mul(product, directions, hessian);
    bool is_convex = semidefinite_eliminate(product, n, 1);
    fmpq_mat_clear(hessian);
    fmpq_mat_clear(directions);
    fmpq_mat_clear(product);
    return is_convex;
}

/* For y = |A x + b|, the row y^2 - |A x + b|^2 has the curvature dy^2 - |A dx|^2, which the
 * triangle inequality keeps from being positive. So with a positive multiplier it can be left out.
 */
static void leave_out_norms(certificate *proof, const program *p, const active_guess *guess,
                            const verified_point *point, const sparse_poly *lagrangian) {
    int n = p->variable_count;
    bool *is_left_out = array_zeroed(point->count, sizeof *is_left_out);
    for (int k = 0; k < guess->row_count; k++) {
        is_left_out[n + k] =
            proof->centre[n + k].low > 0 && is_norm(p, p->rows[guess->rows[k]].defines);
        proof->has_norms |= is_left_out[n + k];
    }
    if (proof->has_norms) {
        sparse_poly rest = {0};
        fmpq *zeros = _fmpq_vec_init(point->count);
        sparse_copy(&rest, lagrangian);
        sparse_substitute(&rest, is_left_out, zeros);
        proof->has_norms =
            expand_about_point(&proof->beside_norms, &rest, point, proof->centre, n, 2);
        _fmpq_vec_clear(zeros, point->count);
        sparse_clear(&rest);
    }
    flint_free(is_left_out);
}

certificate *certificate_new(const program *p, const active_guess *guess, verified_point *point,
                             const sparse_poly *lagrangian) {
    int n = p->variable_count;
    certificate *proof = array_new(1, sizeof *proof);
    *proof = (certificate){.variable_count = n,
                           .centre = array_new(point->count, sizeof(interval)),
                           .stated_offsets = array_new(n, sizeof(interval)),
                           .gradient = array_zeroed(n, sizeof(interval)),
                           .scales = array_copy(guess->scales, n, sizeof(double)),
                           .is_involved = array_zeroed(n, sizeof(bool)),
                           .rows = array_new(guess->row_count, sizeof(certificate_row))};
    for (int j = 0; j < point->count; j++)
        proof->centre[j] = interval_from_ball(point->balls + j);
    sparse_mark_variables(proof->is_involved, &p->objective);
    bool holds = true;
    for (int j = 0; j < n && holds; j++)
        holds = describe_variable(proof, p, guess->pins[j], j, point, lagrangian);
    for (int k = 0; k < guess->row_count && holds; k++)
        holds = describe_row(proof, p, guess, k, point);
    if (!holds || !expand_about_point(&proof->curvature, lagrangian, point, proof->centre, n, 2)) {
        certificate_free(proof);
        return NULL;
    }
    qsort(proof->rows, proof->row_count, sizeof *proof->rows, compare_rows);
    leave_out_norms(proof, p, guess, point, lagrangian);
    const taylor_expansion *least = proof->has_norms ? &proof->beside_norms : &proof->curvature;
    if (least->terms.length == 0 || is_exactly_convex(least, p))
        sparse_clear(&proof->curvature.terms);
    return proof;
}

double certificate_distance(const certificate *proof, const interval *box) {
    double distance = 0;
    for (int j = 0; j < proof->variable_count; j++) {
        double x = proof->centre[j].low, gap = fabs(interval_nearest(box[j], x) - x);
        if (gap > 0 && proof->is_involved[j])
            distance = greater(distance, gap / (interval_width(box[j]) + 1e-4 * proof->scales[j]));
    }
    return distance;
}
