/* A program as a graph. A function may be there in several forms: as written, multiplied out, and
 * as a sum of squares. Each form bounds it best on some boxes. */
#ifndef CRITD_SOLVER_PRESOLVE_FACTORABLE_H
#define CRITD_SOLVER_PRESOLVE_FACTORABLE_H

#include "solver/interval/graph.h"
#include "solver/presolve/program.h"

/* scale * node + offset */
typedef struct {
    int node;
    interval scale, offset;
} node_multiple;

typedef struct {
    const program *source;
    graph g;
    int objective;       /* one more variable, which equals the objective */
    node_multiple *rows; /* the value of each row of the program */
    /* For each added variable the divisor of a quotient, or else its argument; or NO_NODE. */
    int *argument_nodes;
} factorable;

void factorable_init(factorable *f, const program *source);
void factorable_clear(factorable *f);

/* Chooses what the relaxation holds, given a box with every point of interest. Adds the products of
 * linear rows with variables [SA99], and returns the box
 * resized for their nodes. */
interval *factorable_plan_relaxation(factorable *f, interval *box);

static inline interval node_multiple_range(node_multiple multiple, const interval *box) {
    return interval_add(interval_mul(multiple.scale, box[multiple.node]), multiple.offset);
}

#endif
