/* The sign of a quadratic form on a cone, at a real point. */
#ifndef CRITD_SOLVER_POINTS_COPOSITIVITY_H
#define CRITD_SOLVER_POINTS_COPOSITIVITY_H

#include "solver/algebraic/point_set.h"
#include "solver/points/derivatives.h"

/* The combinations of independent vectors in which only the first `lines` may have a negative
 * weight. Each vector is n formulas. */
typedef struct {
    algebraic_point *point;
    derivatives *table;
    formula *vectors;
    slong count, lines;
} cone;

typedef enum {
    FORM_POSITIVE, /* on the whole cone but 0 */
    FORM_NEGATIVE, /* somewhere on it */
    FORM_UNDECIDED,
} form_verdict;

/* For `sign` times a symmetric n by n matrix. It is undecided if the form's least value on the
 * cone's directions is 0, and may be so when four or more of the vectors are not lines. */
form_verdict copositivity_test(const cone *directions, const formula *matrix, int sign);

#endif
