/* Linear algebra at a real point: the tangent space of some constraints and their multipliers. */
#ifndef CRITD_SOLVER_POINTS_TANGENT_H
#define CRITD_SOLVER_POINTS_TANGENT_H

#include "solver/algebraic/point_set.h"
#include "solver/points/derivatives.h"

/* A basis of n directions. Direction i is orthogonal to the gradients of rows 0..i-1 and, for
 * i < rank, not to that of row i. So the directions from `rank` on span the tangent space. */
typedef struct {
    algebraic_point *point;
    derivatives *table;
    formula *directions;
    slong *rows; /* indices of constraints */
    slong rank;
} tangent_frame;

void frame_init(tangent_frame *frame, algebraic_point *point, derivatives *table);
void frame_clear(tangent_frame *frame);
/* Returns false, and changes nothing, if the constraint's gradient depends on the rows so far. */
bool frame_add(tangent_frame *frame, slong constraint);

/* At a critical point, sets the multiplier of each row in an array indexed by constraint, so that
 * the objective's gradient is the sum of the multipliers times the rows' gradients. */
void frame_multipliers(formula *multipliers, const tangent_frame *frame);
/* A direction along which one row's constraint grows and the other rows' stay level. */
void frame_inward_direction(formula *direction, const tangent_frame *frame, slong constraint);

#endif
