/* A problem near one of its algebraic points, moved to the origin and written over Q. */
#ifndef CRITD_SOLVER_INFIMUM_GERM_H
#define CRITD_SOLVER_INFIMUM_GERM_H

#include "solver/algebraic/point_set.h"
#include "solver/sample/semialgebraic.h"

/* The ring has the displacements from the point, and then a generator of the point's field, which
 * the set fixes by its minimal polynomial and an isolating interval. */
typedef struct {
    fmpq_mpoly_ctx_t ring;
    geometry space;
    semialgebraic_set set; /* the equations and tight inequalities, in a small ellipsoid */
    slong tight_count;     /* its first inequalities are the problem's */
    arb_t generator;
    fmpq_mpoly_t objective; /* less its value at the point */
    fmpq_mpoly_t norm;      /* the ellipsoid's quadratic form */
} germ;

/* False, with nothing to clear, if the field's degree is high and `certify` is not set. `graph` is
 * the point's. */
bool germ_init(germ *near, const critd_problem *problem, algebraic_point *point,
               const bool *is_tight, formula_graph *graph, const solver_environment *environment);
void germ_clear(germ *near);

#endif
