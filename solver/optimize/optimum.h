/* The infimum or the supremum of a problem, with its bounds in every report of progress. */
#ifndef CRITD_SOLVER_OPTIMIZE_OPTIMUM_H
#define CRITD_SOLVER_OPTIMIZE_OPTIMUM_H

#include "solver/base/environment.h"
#include "solver/verdict/verdict.h"

typedef enum { SIDE_INFIMUM, SIDE_SUPREMUM, SIDE_COUNT } optimum_side;

/* As find_infimum. The listener too is told of the side that was asked for. */
bool find_optimum(verdict *result, optimum_side side, const critd_problem *problem,
                  const verdict_listener *listener, const solver_environment *environment,
                  critd_error *error);

#endif
