/* The limit on active sets, and a count that finds it passed before any set is solved. */
#ifndef CRITD_SOLVER_FORMULATE_SET_COUNT_H
#define CRITD_SOLVER_FORMULATE_SET_COUNT_H

#include "solver/base/error.h"
#include "solver/problem/problem.h"

/* The second holds where each set is a linear system: a linear or quadratic program. */
enum { MAX_ACTIVE_SETS = 10000, MAX_LINEAR_ACTIVE_SETS = 100000 };

/* Fails with "too_large" if `count` sets are more than the problem may have. */
bool check_set_count(const critd_problem *problem, slong count, critd_error *error);
/* The same for the sets that pruning leaves, counted from the constraints alone. */
bool check_expected_sets(const critd_problem *problem, critd_error *error);

#endif
