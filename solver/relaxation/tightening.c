#include "solver/relaxation/tightening.h"

#include "solver/base/memory.h"

/* An end that a solution comes within this share of the width of is not worth a solve. */
static const double NEAR_END = 0.02;

static void skip_reached_ends(unsigned *wanted, const relaxation *r) {
    for (int j = 0; j < r->g->variable_count && r->has_solution; j++) {
        interval range = r->box[j];
        double margin = interval_is_bounded(range) ? NEAR_END * interval_width(range) : 0;
        if (r->values[j] <= range.low + margin)
            wanted[j] &= ~(unsigned)NEEDS_LOW;
        if (r->values[j] >= range.high - margin)
            wanted[j] &= ~(unsigned)NEEDS_HIGH;
    }
}

bool tighten_by_optimisation(relaxation *r, const bool *is_chosen) {
    int n = r->g->variable_count;
    unsigned *wanted = array_new(n, sizeof *wanted);
    for (int j = 0; j < n; j++)
        wanted[j] = is_chosen[j] && r->box[j].low < r->box[j].high ? NEEDS_BOTH : 0;
    skip_reached_ends(wanted, r);
    bool has_points = true;
    for (int k = 0; k < 2 * n && has_points; k++) {
        int j = k % n, side = k / n;
        if (!(wanted[j] & (1U << side)))
            continue;
        double sign = side == LOW_END ? 1 : -1, bound = relaxation_extreme(r, j, sign);
        interval range = {bound, INFINITY};
        range = interval_meet(r->box[j], side == LOW_END ? range : interval_neg(range));
        has_points = bound < INFINITY && !interval_is_empty(range);
        if (has_points) {
            r->box[j] = range;
            relaxation_update(r, j);
            skip_reached_ends(wanted, r);
        }
    }
    flint_free(wanted);
    return has_points;
}
