/* The exact order of real points by value. */
#ifndef CRITD_SOLVER_POINTS_RANKING_H
#define CRITD_SOLVER_POINTS_RANKING_H

#include "solver/algebraic/point_set.h"
#include "solver/points/derivatives.h"
#include "solver/points/points.h"

/* Sorts the list by value and then by coordinates, and sets each point's level. The list must be
 * whole, with its boxes apart; `located` stands beside its items as they were. */
void rank_points(real_point_list *list, algebraic_point *const *located, derivatives *table);

#endif
