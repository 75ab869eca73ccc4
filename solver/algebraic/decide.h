/* Exact answers about a formula at a point. Balls answer what they can, and algebra the rest. */
#ifndef CRITD_SOLVER_ALGEBRAIC_DECIDE_H
#define CRITD_SOLVER_ALGEBRAIC_DECIDE_H

#include "solver/algebraic/number.h"
#include "solver/algebraic/point_set.h"

/* Whether the formula is rational at the point; if so, `value` is set. */
bool point_rational(fmpq_t value, algebraic_point *point, formula item);

/* The value's minimal polynomial over Q: primitive, with a positive leading coefficient. It
 * succeeds if the degree is at most `effort_degree`, and may fail otherwise. */
bool point_minimal_polynomial(fmpz_poly_t minimal, algebraic_point *point, formula item,
                              slong effort_degree);

/* The rest is for real points. */

/* The sign if the present ball shows it, else 0. */
int point_clear_sign(algebraic_point *point, formula item);
int point_sign(algebraic_point *point, formula item);
/* The index of a formula that does not vanish, or -1. It prefers one that balls can vouch for. */
slong point_find_nonzero(algebraic_point *point, const formula *items, slong count);
/* The sign of the formula at `a` minus the formula at `b`. */
int point_compare(algebraic_point *a, algebraic_point *b, formula item);
/* The same for two formulas, at points that may belong to different graphs and rings. */
int point_compare_formulas(algebraic_point *a, formula at_a, algebraic_point *b, formula at_b);
void point_number(certified_number *number, algebraic_point *point, formula item, slong digits);

#endif
