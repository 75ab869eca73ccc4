/* The real critical points of a model with data. */
#ifndef CRITD_SOLVER_MODEL_FIT_POINTS_H
#define CRITD_SOLVER_MODEL_FIT_POINTS_H

#include "solver/base/environment.h"
#include "solver/model/fit.h"
#include "solver/points/points.h"

typedef struct {
    bool has_gaps;       /* a face was left out for having infinitely many points */
    slong complex_count; /* of the distinct ones with no inequality active */
} fit_summary;

/* The feasible ones on the smooth part of each face, whose equations must be reduced and of one
 * dimension. Where a map is not an immersion they are listed if they are finitely many. `list`
 * comes zeroed, as does `summary`. */
bool find_fit_points(real_point_list *list, fit_summary *summary, const fit *task,
                     const solver_environment *environment, critd_error *error);

#endif
