/* The real critical points of a model with data. */
#ifndef CRITD_SOLVER_MODEL_FIT_POINTS_H
#define CRITD_SOLVER_MODEL_FIT_POINTS_H

#include "solver/base/environment.h"
#include "solver/model/fit.h"
#include "solver/points/points.h"

/* The feasible ones on the smooth part of each face, whose equations must be reduced and of one
 * dimension. Where a map is not an immersion they are listed if they are finitely many. `list`
 * comes zeroed; `*is_whole` says that no face was left out for having infinitely many. */
bool find_fit_points(real_point_list *list, bool *is_whole, const fit *task,
                     const solver_environment *environment, critd_error *error);

#endif
