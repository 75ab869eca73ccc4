/* The type and the Lagrange multipliers of a real critical point. */
#ifndef CRITD_SOLVER_POINTS_CLASSIFY_H
#define CRITD_SOLVER_POINTS_CLASSIFY_H

#include "solver/algebraic/point_set.h"
#include "solver/points/derivatives.h"
#include "solver/points/points.h"

typedef struct {
    algebraic_point *point;
    derivatives *table;
    const bool *is_tight; /* for each constraint; false for equations */
    /* The equations' gradients are regular at this rank too, not only at full rank. */
    slong codimension;
    bool rank_is_known; /* to be the codimension, which saves proving the other rows dependent */
} local_problem;

/* Fills one multiplier for each constraint, which means nothing at a singular point. */
point_type classify_point(formula *multipliers, const local_problem *local);

#endif
