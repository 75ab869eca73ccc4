#include "solver/presolve/reductions.h"

#include "solver/base/memory.h"

static void restrict_variable(program *p, int j, int side, const fmpq_t end, bool strictly) {
    fmpq_t rounded;
    fmpq_init(rounded);
    if (p->problem->is_integer[j]) {
        ((side == LOW_END) != strictly ? fmpz_cdiv_q : fmpz_fdiv_q)(
            fmpq_numref(rounded), fmpq_numref(end), fmpq_denref(end));
        if (strictly)
            fmpq_add_si(rounded, rounded, side == LOW_END ? 1 : -1);
        end = rounded;
    }
    range_restrict(p->bounds + j, side, end);
    p->is_infeasible |= range_is_empty(p->bounds + j);
    fmpq_clear(rounded);
}

static void fix_at_end(program *p, int j, int side) {
    range_restrict(p->bounds + j, !side, p->bounds[j].end + side);
}

static void substitute_fixed(program *p) {
    bool *is_fixed = array_new(p->variable_count, sizeof *is_fixed);
    fmpq *values = _fmpq_vec_init(p->variable_count);
    for (int j = 0; j < p->variable_count; j++) {
        is_fixed[j] = range_is_point(p->bounds + j);
        fmpq_set(values + j, p->bounds[j].end + LOW_END);
    }
    sparse_substitute(&p->objective, is_fixed, values);
    for (int i = 0; i < p->row_count; i++)
        sparse_substitute(&p->rows[i].poly, is_fixed, values);
    flint_free(is_fixed);
    _fmpq_vec_clear(values, p->variable_count);
}

/* The end of its variable at which a linear term is least (LOW_END) or greatest. */
static int end_for(const sparse_poly *poly, int t, int side) {
    return fmpq_sgn(poly->terms[t].coefficient) > 0 ? side : !side;
}

/* The sign of the least or greatest value of a linear row within the bounds. */
static int extreme_sign(const program *p, const sparse_poly *poly, int side) {
    fmpq_t sum;
    fmpq_init(sum);
    sparse_constant_term(sum, poly);
    bool is_finite = true;
    for (int t = 0; t < poly->length && is_finite; t++) {
        if (poly->terms[t].count == 0)
            continue;
        const exact_range *range = p->bounds + sparse_factors(poly, t)->variable;
        is_finite = range->has_end[end_for(poly, t, side)];
        fmpq_addmul(sum, poly->terms[t].coefficient, range->end + end_for(poly, t, side));
    }
    int sign = is_finite ? fmpq_sgn(sum) : side == LOW_END ? -1 : 1;
    fmpq_clear(sum);
    return sign;
}

static void force(program *p, const sparse_poly *poly, int side) {
    for (int t = 0; t < poly->length; t++)
        if (poly->terms[t].count > 0)
            fix_at_end(p, sparse_factors(poly, t)->variable, end_for(poly, t, side));
}

static void row_to_bound(program *p, const program_row *row) {
    int t = row->poly.length - 1, j = sparse_factors(&row->poly, t)->variable;
    fmpq_t end;
    fmpq_init(end);
    sparse_constant_term(end, &row->poly);
    fmpq_div(end, end, row->poly.terms[t].coefficient);
    fmpq_neg(end, end);
    restrict_variable(p, j, end_for(&row->poly, t, LOW_END), end, row->is_strict);
    if (row->is_equation)
        restrict_variable(p, j, end_for(&row->poly, t, HIGH_END), end, false);
    fmpq_clear(end);
}

/* Returns whether the bounds now imply the row. */
static bool absorb_linear(program *p, const program_row *row) {
    int least = extreme_sign(p, &row->poly, LOW_END), most = extreme_sign(p, &row->poly, HIGH_END);
    if (most < 0 || (most == 0 && row->is_strict) || (row->is_equation && least > 0))
        p->is_infeasible = true;
    else if (most == 0)
        force(p, &row->poly, HIGH_END);
    else if (row->is_equation && least == 0)
        force(p, &row->poly, LOW_END);
    else if (row->poly.length - (row->poly.terms[0].count == 0) == 1)
        row_to_bound(p, row);
    else
        return !row->is_equation && least >= 0;
    return true;
}

static bool absorb_repeat(program *p, const program_row *row, int earlier_rows) {
    for (program_row *other = p->rows; other < p->rows + earlier_rows; other++) {
        int sign = sparse_proportion(&row->poly, &other->poly);
        if (sign == 0)
            continue;
        other->is_equation |= row->is_equation || sign < 0;
        p->is_infeasible |= other->is_equation && (row->is_strict || other->is_strict);
        return true;
    }
    return false;
}

static bool drop_rows(program *p) {
    int kept = 0, count = p->row_count;
    for (int i = 0; i < count; i++) {
        program_row row = p->rows[i];
        if (p->is_infeasible || (sparse_degree(&row.poly) <= 1 && absorb_linear(p, &row)) ||
            absorb_repeat(p, &row, kept))
            sparse_clear(&row.poly);
        else
            p->rows[kept++] = row;
    }
    p->row_count = kept;
    return kept < count;
}

static interval slope_in(const sparse_poly *poly, int j, const interval *box) {
    sparse_poly derivative = {0};
    sparse_derivative(&derivative, poly, j);
    interval slope = sparse_enclose(&derivative, box);
    sparse_clear(&derivative);
    return slope;
}

/* Whether moving the variable towards this end never hurts the objective or a row. */
static bool may_move(const program *p, int j, int side, const interval *box) {
    double direction = side == LOW_END ? -1 : 1;
    if (!p->bounds[j].has_end[side] ||
        interval_scale(slope_in(&p->objective, j, box), direction).high > 0)
        return false;
    for (int i = 0; i < p->row_count; i++) {
        interval slope = interval_scale(slope_in(&p->rows[i].poly, j, box), direction);
        if (slope.low < 0 || (p->rows[i].is_equation && slope.high > 0))
            return false;
    }
    return true;
}

/* An end might be a point that an open condition excludes, so those variables stay. */
static bool fix_monotone(program *p) {
    interval *box = array_new(p->variable_count, sizeof *box);
    bool *stays = array_new(p->variable_count, sizeof *stays);
    for (int j = 0; j < p->variable_count; j++) {
        box[j] = range_enclosure(p->bounds + j);
        stays[j] = range_is_point(p->bounds + j);
    }
    program_mark_open_conditions(stays, p);
    bool fixed = false;
    for (int j = 0; j < p->variable_count; j++)
        for (int side = LOW_END; side <= HIGH_END && !stays[j]; side++)
            if (may_move(p, j, side, box)) {
                fix_at_end(p, j, side);
                box[j] = range_enclosure(p->bounds + j);
                fixed = stays[j] = true;
            }
    flint_free(box);
    flint_free(stays);
    return fixed;
}

void program_reduce(program *p) {
    while (!p->is_infeasible && (drop_rows(p) || fix_monotone(p)))
        substitute_fixed(p);
}
