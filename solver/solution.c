#include "solver/solution.h"

void solution_clear(critd_solution *solution) {
    critical_value_list_clear(&solution->critical_values);
    complex_point_list_clear(&solution->complex_points);
    integer_basis_clear(&solution->value_polynomial);
    extreme_clear(&solution->lowest);
    extreme_clear(&solution->highest);
    real_point_list_clear(&solution->real_points);
    active_set_list_clear(&solution->active_sets);
    if (solution->has_ideal)
        algebra_answer_clear(&solution->algebra);
    for (optimum_side side = 0; side < SIDE_COUNT; side++)
        if (solution->has_verdict[side])
            verdict_clear(solution->verdicts + side);
}

slong solution_distinct(const critd_solution *solution) {
    return solution->algebra.dimension < 0 ? 0 : solution->algebra.distinct;
}

static void weaken(critd_solution *solution, const char *doubt) {
    if (solution->proved && doubt != NULL) {
        solution->proved = false;
        solution->certainty_reason = doubt;
    }
}

void solution_settle_certainty(critd_solution *solution) {
    solution->proved = !solution->has_ideal || solution->algebra.proved;
    solution->certainty_reason = solution->has_ideal ? solution->algebra.certainty_reason
                                                     : "Every step was exact, or rounded outward.";
    weaken(solution, solution->critical_values.doubt);
    if (solution->value_polynomial.present)
        weaken(solution,
               "`value_polynomial` was confirmed at a random point modulo a random prime.");
    weaken(solution, solution->active_sets.doubt);
    weaken(solution, solution->real_points.doubt);
    for (optimum_side side = 0; side < SIDE_COUNT; side++)
        weaken(solution, solution->verdicts[side].doubt);
}
