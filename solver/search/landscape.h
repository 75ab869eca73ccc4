/* What all boxes of one search share. It changes only between batches. */
#ifndef CRITD_SOLVER_SEARCH_LANDSCAPE_H
#define CRITD_SOLVER_SEARCH_LANDSCAPE_H

#include "solver/presolve/optimality.h"
#include "solver/search/incumbent.h"

typedef struct {
    program p;
    factorable f;
    incumbent found;
    interval *root;     /* the box before the first split; widths are relative to it */
    double *units;      /* for each variable, a size below which it counts as small */
    bool *is_nonlinear; /* for each variable */
    bool is_linear;     /* so the relaxation is the problem, but for the integers */
    loose_variable *loose;
} landscape;

/* Presolves. Returns false if that or propagation shows that there is no feasible point; it must be
 * cleared either way. */
bool landscape_init(landscape *land, const critd_problem *problem, double *work);
void landscape_clear(landscape *land);
void landscape_set_root(landscape *land, const interval *box);

/* Propagates the rows and the cutoff. Returns false if the box holds no better point. */
bool landscape_contract(interval *box, const landscape *land, double *work);

/* The same, and applies the conditions on loose variables. Only some best point is sure to stay. */
bool landscape_reduce(interval *box, const landscape *land, double *work);

/* The share of the root's range that a node still has. */
double relative_width(const landscape *land, const interval *box, int node);

/* Runs the local solver from x, with the variables that the box fixes and the integers held. The
 * candidate has no arrays if it ends infeasible. */
candidate descend_from(const landscape *land, const interval *box, const double *x, double *work);

/* The k-th of a sequence of points that spreads over the box, starting at its middle. */
void spread_point(double *x, const landscape *land, const interval *box, size_t k);

#endif
