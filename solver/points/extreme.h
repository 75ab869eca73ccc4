/* The lowest or the highest critical value, and whether it is the global one. */
#ifndef CRITD_SOLVER_POINTS_EXTREME_H
#define CRITD_SOLVER_POINTS_EXTREME_H

#include "solver/points/points.h"
#include "solver/problem/problem.h"

typedef enum { EXTREME_LOWEST = 1, EXTREME_HIGHEST = -1 } extreme_side;

typedef struct {
    slong first, count; /* the points that attain it; none without real points */
    bool is_global;
    char reason[400];               /* the proof, or why there is none */
    fmpz_poly_t minimal_polynomial; /* of the value; zero if that is rational, or if not known */
} extreme;

/* The points alone, with no claim and no reason. */
void locate_extreme(extreme *result, extreme_side side, const real_point_list *points);
/* `all_sets_listed` says that no active set was left out of `points`. */
void find_extreme(extreme *result, extreme_side side, const critd_problem *problem,
                  const real_point_list *points, bool all_sets_listed);
/* Also for one that is all zeros. */
void extreme_clear(extreme *result);

#endif
