/* The closure of the graph of a model's map, with the variables in projective space. */
#ifndef CRITD_SOLVER_MODEL_CLOSURE_H
#define CRITD_SOLVER_MODEL_CLOSURE_H

#include "solver/model/fit.h"

/* The variables are the model's, its images, and last one that makes the former homogeneous. The
 * reciprocals are cleared from every polynomial, and are 0. It must not move. */
typedef struct {
    /* The same data for the images as variables, in a ring with no constraints. */
    critd_problem problem;
    model source;
    fit task;

    slong homogeniser;
    poly_list equations;    /* the closure is their zeros, saturated by `divisors` */
    poly_list divisors;     /* irreducible, the homogeniser first; no feasible point has one 0 */
    poly_list inequalities; /* the stated ones, which hold on the closure without being strict */
} graph_closure;

void closure_init(graph_closure *closure, const fit *task);
void closure_clear(graph_closure *closure);

#endif
