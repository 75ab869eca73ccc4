/* Where to split a box: at a fractional integer, between the factors of a product that must vanish,
 * or in the variable that most spoils the relaxation [BLLMW09]. */
#ifndef CRITD_SOLVER_SEARCH_BRANCHING_H
#define CRITD_SOLVER_SEARCH_BRANCHING_H

#include "solver/search/blame.h"

/* The parts of a box that have nodes[0] in ranges[0], or nodes[1] in ranges[1]. */
typedef struct {
    int nodes[2];
    interval ranges[2];
} split;

/* Fails if doubles can split the box no further. */
bool choose_split(split *chosen, const landscape *land, const interval *box,
                  const relaxed_point *point, int depth, double *work);

#endif
