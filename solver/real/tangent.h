/* Linear algebra at a real point: the tangent space of some constraints, their Lagrange
 * multipliers, and the signs that a quadratic form takes on that space. */
#ifndef CRITD_SOLVER_REAL_TANGENT_H
#define CRITD_SOLVER_REAL_TANGENT_H

#include "solver/real/derivatives.h"
#include "solver/real/point_set.h"

/* A basis of n directions. Direction i is orthogonal to the gradients of rows 0..i-1 and, for
 * i < rank, not to that of row i. So the directions from `rank` on span the tangent space. */
typedef struct {
    algebraic_point *point;
    derivatives *table;
    formula *directions;
    slong *rows; /* indices of constraints */
    slong rank;
} tangent_frame;

/* `null` means something only if the form is semidefinite. */
typedef struct {
    bool positive, negative, null;
} form_signs;

void frame_init(tangent_frame *frame, algebraic_point *point, derivatives *table);
void frame_clear(tangent_frame *frame);
/* Returns false, and changes nothing, if the constraint's gradient depends on the rows so far. */
bool frame_add(tangent_frame *frame, slong constraint);

/* At a critical point, sets the multiplier of each row in an array indexed by constraint, so that
 * the objective's gradient is the sum of the multipliers times the rows' gradients. */
void frame_multipliers(formula *multipliers, const tangent_frame *frame);
/* Of a symmetric n by n matrix, on the tangent space. */
form_signs frame_form_signs(const tangent_frame *frame, const formula *matrix);

#endif
