#include "solver/presolve/optimality.h"

#include "solver/base/memory.h"

enum { WORK_PER_TERM = 20 };

loose_variable *loose_variables_new(const program *p) {
    int n = p->variable_count;
    loose_variable *loose = array_zeroed(n, sizeof *loose);
    bool *is_tied = array_copy(p->problem->is_integer, n, sizeof(bool));
    interval *box = array_new(n, sizeof *box);
    for (int i = 0; i < p->row_count; i++)
        sparse_mark_variables(is_tied, &p->rows[i].poly);
    program_mark_open_conditions(is_tied, p);
    for (int j = 0; j < n; j++)
        box[j] = range_enclosure(p->bounds + j);
    for (int j = 0; j < n; j++) {
        if (is_tied[j] || !interval_is_bounded(box[j]) || range_is_point(p->bounds + j))
            continue;
        for (int side = LOW_END; side <= HIGH_END; side++)
            loose[j].ends[side] = interval_from_fraction(p->bounds[j].end + side);
        loose[j].is_loose = loose[j].ends[LOW_END].high < loose[j].ends[HIGH_END].low;
        sparse_poly curvature = {0};
        sparse_derivative(&loose[j].slope, &p->objective, j);
        sparse_derivative(&curvature, &loose[j].slope, j);
        loose[j].is_concave = loose[j].is_loose && sparse_enclose(&curvature, box).high <= 0;
        sparse_clear(&curvature);
    }
    flint_free(is_tied);
    flint_free(box);
    return loose;
}

void loose_variables_free(loose_variable *loose, int count) {
    for (int j = 0; loose != NULL && j < count; j++)
        sparse_clear(&loose[j].slope);
    flint_free(loose);
}

int apply_optimality(interval *box, const loose_variable *loose, int count, double *work) {
    int moved = 0;
    for (int j = 0; j < count; j++) {
        if (!loose[j].is_loose)
            continue;
        interval slope = sparse_enclose(&loose[j].slope, box);
        *work += WORK_PER_TERM * loose[j].slope.length;
        if (interval_contains(slope, 0) && !loose[j].is_concave)
            continue;
        interval low = interval_meet(box[j], loose[j].ends[LOW_END]);
        interval high = interval_meet(box[j], loose[j].ends[HIGH_END]);
        interval range = interval_hull(slope.high < 0 ? EMPTY_INTERVAL : low,
                                       slope.low > 0 ? EMPTY_INTERVAL : high);
        if (interval_is_empty(range))
            return -1;
        moved += range.low > box[j].low || range.high < box[j].high;
        box[j] = range;
    }
    return moved;
}
