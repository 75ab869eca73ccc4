#include "solver/relaxation/dual_bound.h"

#include "solver/base/matrices.h"

#include "solver/base/memory.h"

enum { MOST_ROWS = 300, WORK_PER_ENTRY = 400 };

/* In CLP's scales, a remainder below this is taken for a rounding error. */
static const double NEARLY_ZERO = 1e-9;

/* The cuts with multipliers, as "row . columns + constant >= 0", or <= 0 for a negative one. */
typedef struct {
    const relaxation *r;
    int count, columns;
    int *cut_of_row;
    fmpq_mat_t rows; /* the last column has the constants */
    fmpq *multipliers;
    fmpq *remainder; /* the target less the multipliers times the rows */
} exact_dual;

/* The end of a node's range, as stated if the double is only its rounding. */
static bool exact_end(fmpq_t exact, const graph_node *node, int side, double end) {
    if (!isfinite(end))
        return false;
    fraction_from_double(exact, end);
    if (node->stated.has_end[side] && end == interval_end(node->enclosure, side))
        fmpq_set(exact, node->stated.end + side);
    return true;
}

static void add_node(exact_dual *d, int row, int v, const fmpq_t weight) {
    const sparse_poly *sum = &d->r->g->nodes[v].sum;
    if (d->r->g->nodes[v].kind != NODE_SUM) {
        fmpq *entry = fmpq_mat_entry(d->rows, row, d->r->column_of[v]);
        fmpq_add(entry, entry, weight);
    }
    for (int t = 0; t < sum->length; t++) {
        int column =
            sum_operand(sum, t) == NO_NODE ? d->columns : d->r->column_of[sum_operand(sum, t)];
        fmpq_addmul(fmpq_mat_entry(d->rows, row, column), weight, sum->terms[t].coefficient);
    }
}

static void fill_row(exact_dual *d, int row) {
    const cut *source = d->r->cuts.items + d->cut_of_row[row];
    const graph_node *nodes = d->r->g->nodes;
    int side = fmpq_sgn(d->multipliers + row) > 0 ? LOW_END : HIGH_END;
    fmpq *weights = _fmpq_vec_init(CUT_TERMS), *constant = fmpq_mat_entry(d->rows, row, d->columns);
    for (int k = 0; k < CUT_TERMS; k++)
        fraction_from_double(weights + k, source->weights[k]);
    if (source->is_corner) { /* sign (left - a)(right - b) */
        double sign = source->weights[0];
        for (int k = 1; k <= 2; k++)
            exact_end(weights + 3 - k, nodes + source->nodes[k], source->ends[k - 1],
                      -sign * source->weights[3 - k]);
        fmpq_mul(constant, weights + 1, weights + 2);
        fmpq_mul_si(constant, constant, (slong)sign);
        for (int k = 1; k <= 2; k++)
            fmpq_mul_si(weights + k, weights + k, -(slong)sign);
    } else {
        fraction_from_double(constant, interval_end(source->range, side));
        if (source->weights[0] == 1 && source->weights[1] == 0)
            exact_end(constant, nodes + source->nodes[0], side, interval_end(source->range, side));
        fmpq_neg(constant, constant);
    }
    for (int k = 0; k < CUT_TERMS; k++)
        if (!fmpq_is_zero(weights + k))
            add_node(d, row, source->nodes[k], weights + k);
    _fmpq_vec_clear(weights, CUT_TERMS);
}

static void subtract_rows(exact_dual *d, const fmpq *multipliers) {
    for (int i = 0; i < d->count; i++)
        for (int c = 0; c <= d->columns; c++)
            if (!fmpq_is_zero(fmpq_mat_entry(d->rows, i, c)))
                fmpq_submul(d->remainder + c, multipliers + i, fmpq_mat_entry(d->rows, i, c));
}

static bool should_vanish(const exact_dual *d, int c) {
    double size = 0;
    for (int i = 0; i < d->count; i++)
        if (!fmpq_is_zero(fmpq_mat_entry(d->rows, i, c)))
            size += fabs(d->r->multipliers[d->cut_of_row[i]] *
                         fmpq_get_d(fmpq_mat_entry(d->rows, i, c)));
    return size > 0 && fabs(fmpq_get_d(d->remainder + c)) <= NEARLY_ZERO * size;
}

/* Solves for a change of the multipliers that removes the small remainders. Returns the work. */
static double correct_multipliers(exact_dual *d) {
    int *chosen = array_new(d->columns, sizeof *chosen), equations = 0;
    for (int c = 0; c < d->columns; c++)
        if (should_vanish(d, c))
            chosen[equations++] = c;
    fmpq_mat_t system;
    fmpq_mat_init(system, equations, d->count + 1);
    for (int e = 0; e < equations; e++) {
        for (int i = 0; i < d->count; i++)
            fmpq_set(fmpq_mat_entry(system, e, i), fmpq_mat_entry(d->rows, i, chosen[e]));
        fmpq_set(fmpq_mat_entry(system, e, d->count), d->remainder + chosen[e]);
    }
    slong rank = equations > 0 ? fmpq_mat_rref_classical(system, system) : 0;
    fmpq *change = _fmpq_vec_init(d->count + 1);
    for (slong e = 0, i = 0; e < rank; e++) {
        while (fmpq_is_zero(fmpq_mat_entry(system, e, i)))
            i++;
        fmpq_set(change + i, fmpq_mat_entry(system, e, d->count));
    }
    subtract_rows(d, change);
    for (int i = 0; i < d->count; i++)
        fmpq_add(d->multipliers + i, d->multipliers + i, change + i);
    _fmpq_vec_clear(change, d->count + 1);
    fmpq_mat_clear(system);
    flint_free(chosen);
    return (double)WORK_PER_ENTRY * d->count * (d->columns / 8.0 + equations);
}

static bool sum_up(fmpq_t bound, const exact_dual *d) {
    const relaxation *r = d->r;
    for (int i = 0; i < d->count; i++)
        if (fmpq_sgn(d->multipliers + i) * r->multipliers[d->cut_of_row[i]] < 0)
            return false;
    fmpq_set(bound, d->remainder + d->columns);
    fmpq_t end;
    fmpq_init(end);
    bool is_finite = true;
    for (int v = 0; v < r->g->length && is_finite; v++) {
        if (r->column_of[v] < 0 || fmpq_is_zero(d->remainder + r->column_of[v]))
            continue;
        const fmpq *weight = d->remainder + r->column_of[v];
        int side = fmpq_sgn(weight) > 0 ? LOW_END : HIGH_END;
        is_finite = exact_end(end, r->g->nodes + v, side, interval_end(r->box[v], side));
        fmpq_addmul(bound, weight, end);
    }
    fmpq_clear(end);
    return is_finite;
}

bool exact_dual_bound(fmpq_t bound, relaxation *r, int node, double sign) {
    exact_dual d = {.r = r, .columns = r->lp.columns};
    d.cut_of_row = array_new(r->cuts.length, sizeof(int));
    for (int i = 0; i < r->cuts.length; i++)
        if (r->multipliers[i] != 0)
            d.cut_of_row[d.count++] = i;
    bool is_finite = d.count <= MOST_ROWS;
    if (is_finite) {
        fmpq_mat_init(d.rows, d.count, d.columns + 1);
        d.multipliers = _fmpq_vec_init(d.count + 1);
        d.remainder = _fmpq_vec_init(d.columns + 1);
        for (int i = 0; i < d.count; i++) {
            fraction_from_double(d.multipliers + i, r->multipliers[d.cut_of_row[i]]);
            fill_row(&d, i);
        }
        if (node != NO_NODE)
            fraction_from_double(d.remainder + r->column_of[node], sign);
        subtract_rows(&d, d.multipliers);
        r->lp.work += correct_multipliers(&d);
        is_finite = sum_up(bound, &d);
        fmpq_mat_clear(d.rows);
        _fmpq_vec_clear(d.multipliers, d.count + 1);
        _fmpq_vec_clear(d.remainder, d.columns + 1);
    }
    flint_free(d.cut_of_row);
    return is_finite;
}
