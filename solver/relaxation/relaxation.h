/* The linear relaxation of a graph on a box. It has a column for each variable, product and power,
 * and a row for each cut. */
#ifndef CRITD_SOLVER_RELAXATION_RELAXATION_H
#define CRITD_SOLVER_RELAXATION_RELAXATION_H

#include "solver/relaxation/cuts.h"
#include "solver/relaxation/lp.h"

typedef struct {
    const graph *g;
    interval *box; /* may shrink, which leaves the cuts true */
    cut_list cuts;
    linear_program lp;
    /* CLP sees (node - shift) / scale and rows divided by their scale, so that its tolerances suit
     * boxes of any size. */
    int *column_of; /* for each node; -1 if it has none */
    double *shifts, *scales, *row_scales;
    double *dense; /* scratch for a row */
    /* Of the last solve. */
    double *values;      /* for each node */
    double *multipliers; /* for each cut */
    bool has_solution;
} relaxation;

void relaxation_init(relaxation *r, const graph *g, interval *box);
void relaxation_clear(relaxation *r);

/* Each returns a proved lower bound of sign * node on the box: infinite if it holds no point. */

/* The first solve. It adds violated cuts for some rounds, or until the bound reaches `enough`. */
double relaxation_minimise(relaxation *r, int node, int rounds, double enough);
/* From the last basis, for a node with a column. */
double relaxation_extreme(relaxation *r, int node, double sign);

/* Looks for any solution, where the objective was unbounded. It sets no multipliers. */
void relaxation_find_point(relaxation *r);

/* Moves out, for CLP, the ends of columns that look rounded. A bound that leans on one of them
 * misses the optimum by that rounding. Returns whether there were any. */
bool relaxation_loosen_rounded(relaxation *r);

/* Tells CLP that the box has shrunk at this node. */
void relaxation_update(relaxation *r, int node);

#endif
