/* From parametrizations to the list of feasible real critical points. */
#ifndef CRITD_SOLVER_POINTS_REAL_POINTS_H
#define CRITD_SOLVER_POINTS_REAL_POINTS_H

#include "solver/algebra/answer.h"
#include "solver/algebraic/point_set.h"
#include "solver/points/points.h"
#include "solver/poly/parametrization.h"
#include "solver/problem/problem.h"

/* The critical points with some inequalities taken as equations. */
typedef struct {
    const parametrization *points;
    const slong *active; /* indices of constraints */
    slong active_count;
} point_source;

typedef struct {
    const critd_problem *problem;
    /* Every active set with finitely many points, or a subset of it that has them all. A point
     * that is in several gets the multiplicity that it has in the first. */
    const point_source *sources;
    slong source_count;
    slong codimension;   /* of the equations, as in algebra_answer */
    value_proofs effort; /* with less than all, the caller must read the list's `doubt` */
    /* Optional. Called, from one thread, for each point whose `type` leaves `local` open. It may
     * add formulas to the point's graph, which is over the problem's ring. */
    local_type (*decide_local)(void *context, algebraic_point *point, formula_graph *graph,
                               const bool *is_tight);
    void *context;
} real_point_task;

/* Values are proved equal as far as the points themselves are proved, or were asked to be. */
static inline value_proofs value_proofs_for(const algebra_answer *algebra,
                                            const problem_options *options) {
    return options->certify ? PROVE_ALL : algebra->proved ? PROVE_CHEAP : PROVE_NONE;
}

void find_real_points(real_point_list *list, const real_point_task *task);

#endif
