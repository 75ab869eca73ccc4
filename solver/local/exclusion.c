/* A certificate on a box. At each point of it, the terms of degree 2 and more are a quadratic form
 * in the offsets d, and each active row is a linear one, with coefficients in known intervals. A
 * row then replaces a variable as a coordinate: an equation removes it, and an inequality gives it
 * a sign and its multiplier as a linear term. */
#include "solver/local/certificate.h"

#include "solver/base/memory.h"
#include "solver/local/quadratic_form.h"

typedef struct {
    const certificate *proof;
    const factorable *f;
    const interval *box;
    size_t n;
    interval *offsets;
    quadratic_form form;
    interval *slopes; /* of each row, in the present coordinates */
    bool *is_replaced;
} exclusion;

/* The rest of a monomial goes into a coefficient, so take out first the variables whose own linear
 * terms can outweigh it, then the added ones, which their definitions will replace. */
static double urgency(const exclusion *e, int j) {
    double width = lesser(interval_width(e->offsets[j]) / e->proof->scales[j], 1e9);
    if (interval_is_zero(e->offsets[j]) || !interval_is_zero(e->proof->gradient[j]))
        return 2 + 1 / (1 + width);
    if (program_definition(e->f->source, j) != NULL)
        return 1 + (double)j / (double)e->n;
    return 1 / (2 + width);
}

/* Chooses `count` variables of a term, and returns the enclosure of its quotient by them. */
static interval split_term(int *taken, int count, const exclusion *e, const sparse_poly *poly,
                           int t) {
    const sparse_factor *factors = sparse_factors(poly, t);
    for (int round = 0; round < count; round++) {
        double most = -1;
        for (int k = 0; k < poly->terms[t].count; k++) {
            int j = factors[k].variable;
            bool is_repeat = round == 1 && j == taken[0];
            double score = is_repeat ? 4 : urgency(e, j);
            if (count == 2 && factors[k].exponent > 1 && score < 1)
                score += 1;
            if (score > most && factors[k].exponent > is_repeat) {
                most = score;
                taken[round] = j;
            }
        }
    }
    interval rest = poly->terms[t].enclosure;
    for (int k = 0; k < poly->terms[t].count; k++) {
        int j = factors[k].variable;
        int exponent = factors[k].exponent - (j == taken[0]) - (count == 2 && j == taken[1]);
        if (exponent > 0)
            rest = interval_mul(rest, interval_pow(e->offsets[j], exponent));
    }
    return rest;
}

/* The powers of one variable share their lowest, which then decides the sign near the centre. They
 * come in increasing order. */
static void gather_curvature(exclusion *e, const sparse_poly *terms) {
    int *lowest = array_zeroed(e->n, sizeof *lowest);
    interval *cofactors = array_zeroed(e->n, sizeof *cofactors);
    for (int t = 0; t < terms->length; t++) {
        if (terms->terms[t].count > 1) {
            int taken[2] = {0, 0};
            interval coefficient = split_term(taken, 2, e, terms, t);
            quadratic_form_add(&e->form, taken[0], taken[1], coefficient);
            continue;
        }
        int j = sparse_factors(terms, t)->variable, exponent = sparse_factors(terms, t)->exponent;
        lowest[j] = lowest[j] == 0 ? exponent : lowest[j];
        interval power = interval_pow(e->offsets[j], exponent - lowest[j]);
        cofactors[j] = interval_add(cofactors[j], interval_mul(terms->terms[t].enclosure, power));
    }
    for (size_t j = 0; j < e->n; j++)
        if (lowest[j] > 0)
            quadratic_form_add(
                &e->form, j, j,
                interval_mul(cofactors[j], interval_pow(e->offsets[j], lowest[j] - 2)));
    flint_free(lowest);
    flint_free(cofactors);
}

static void gather_slopes(exclusion *e) {
    e->slopes = array_zeroed(e->proof->row_count * e->n, sizeof *e->slopes);
    for (int k = 0; k < e->proof->row_count; k++) {
        const sparse_poly *terms = &e->proof->rows[k].expansion.terms;
        for (int t = 0; t < terms->length; t++) {
            int taken[2] = {0, 0};
            interval slope = split_term(taken, 1, e, terms, t);
            interval *sum = e->slopes + k * e->n + taken[0];
            if (!interval_is_zero(e->offsets[taken[0]]))
                *sum = interval_add(*sum, slope);
        }
    }
}

/* The variable that a row should replace, or -1. */
static int choose_pivot(const exclusion *e, int k) {
    const interval *slopes = e->slopes + k * e->n;
    int pivot = -1;
    double best = 0;
    for (int j = 0; j < (int)e->n; j++) {
        if (e->is_replaced[j] || !interval_is_zero(e->form.linear[j]) ||
            interval_contains(slopes[j], 0))
            continue;
        double least = fabs(interval_nearest(slopes[j], 0));
        double score = least * e->proof->scales[j] * (0.01 + least / interval_magnitude(slopes[j]));
        if (!interval_contains(e->proof->stated_offsets[j], -1) ||
            !interval_contains(e->proof->stated_offsets[j], 1))
            score *= e->proof->rows[k].role == ROW_TOUCHING ? 0 : 1e-6;
        if (e->f->source->rows[e->proof->rows[k].row].defines == j)
            score = INFINITY;
        if (score > 0 && score >= best) {
            best = score;
            pivot = j;
        }
    }
    return pivot;
}

static interval row_range(const exclusion *e, const certificate_row *row) {
    if (row->role <= ROW_EQUATION)
        return interval_point(0);
    double most = lesser(node_multiple_range(e->f->rows[row->row], e->box).high,
                         sparse_enclose(&row->expansion.terms, e->offsets).high);
    return (interval){0, greater(most, 0)};
}

static bool replace_by_row(exclusion *e, int k) {
    int pivot = choose_pivot(e, k);
    if (pivot < 0)
        return false;
    const certificate_row *row = e->proof->rows + k;
    interval *weights = e->slopes + k * e->n, slope = weights[pivot], range = row_range(e, row);
    weights[pivot] = interval_point(interval_is_zero(range) ? 0 : -1);
    for (size_t j = 0; j < e->n; j++)
        if (!interval_is_zero(weights[j]))
            weights[j] = interval_div(interval_neg(weights[j]), slope);
    quadratic_form_substitute(&e->form, pivot, weights);
    e->form.ranges[pivot] = range;
    e->form.linear[pivot] = row->multiplier;
    e->is_replaced[pivot] = true;
    for (int later = k + 1; later < e->proof->row_count; later++) {
        interval *slopes = e->slopes + later * e->n, factor = slopes[pivot];
        slopes[pivot] = interval_point(0);
        for (size_t j = 0; j < e->n && !interval_is_zero(factor); j++)
            if (!interval_is_zero(weights[j]))
                slopes[j] = interval_add(slopes[j], interval_mul(factor, weights[j]));
    }
    return true;
}

/* Each substitution widens the intervals, so the test comes after each kind of row. */
static bool holds_along_rows(exclusion *e) {
    gather_slopes(e);
    bool has_changed = false;
    for (int k = 0; k < e->proof->row_count; k++) {
        has_changed |= replace_by_row(e, k);
        if (k + 1 < e->proof->row_count && e->proof->rows[k + 1].role == e->proof->rows[k].role)
            continue;
        if (has_changed && quadratic_form_is_not_negative(&e->form))
            return true;
        has_changed = false;
    }
    return false;
}

static bool holds_for(exclusion *e, const sparse_poly *curvature, double *work) {
    size_t n = e->n;
    quadratic_form_init(&e->form, n);
    memcpy(e->form.ranges, e->offsets, n * sizeof *e->offsets);
    memcpy(e->form.linear, e->proof->gradient, n * sizeof *e->offsets);
    e->is_replaced = array_zeroed(n, sizeof(bool));
    e->slopes = NULL;
    gather_curvature(e, curvature);
    bool holds = quadratic_form_is_not_negative(&e->form) || holds_along_rows(e);
    *work += 60.0 * curvature->length + 8.0 * (double)(n * n) * (e->proof->row_count + 4);
    quadratic_form_clear(&e->form);
    flint_free(e->slopes);
    flint_free(e->is_replaced);
    return holds;
}

bool certificate_covers(const certificate *proof, const factorable *f, const interval *box,
                        double *work) {
    size_t n = proof->variable_count;
    exclusion e = {.proof = proof, .f = f, .box = box, .n = n};
    e.offsets = array_new(n, sizeof *e.offsets);
    bool has_signs = true;
    for (size_t j = 0; j < n; j++) {
        e.offsets[j] = interval_sub(box[j], proof->centre[j]);
        e.offsets[j].low = interval_nearest(proof->stated_offsets[j], e.offsets[j].low);
        e.offsets[j].high = interval_nearest(proof->stated_offsets[j], e.offsets[j].high);
        has_signs &= interval_mul(proof->gradient[j], e.offsets[j]).low >= 0;
    }
    bool covers =
        has_signs && (proof->curvature.terms.length == 0 ||
                      (proof->has_norms && holds_for(&e, &proof->beside_norms.terms, work)) ||
                      holds_for(&e, &proof->curvature.terms, work));
    flint_free(e.offsets);
    return covers;
}
