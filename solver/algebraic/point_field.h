/* The number field of a point. */
#ifndef CRITD_SOLVER_ALGEBRAIC_POINT_FIELD_H
#define CRITD_SOLVER_ALGEBRAIC_POINT_FIELD_H

#include "solver/algebraic/point_set.h"

/* True proves, without the field, that the formula is irrational at the point. */
bool point_plainly_irrational(algebraic_point *point, formula item);

/* It lives as long as the point's set. Any point of that set may be refined on the way. */
number_field *point_field(algebraic_point *point);
/* Whether point_field would have no long polynomial to factor. */
bool point_field_is_cheap(algebraic_point *point);

#endif
