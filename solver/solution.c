#include "solver/solution.h"

void solution_clear(critd_solution *solution) {
    complex_point_list_clear(&solution->complex_points);
    extreme_clear(&solution->lowest);
    extreme_clear(&solution->highest);
    real_point_list_clear(&solution->real_points);
    active_set_list_clear(&solution->active_sets);
    algebra_answer_clear(&solution->algebra);
}

slong solution_distinct(const critd_solution *solution) {
    return solution->algebra.dimension < 0 ? 0 : solution->algebra.distinct;
}
