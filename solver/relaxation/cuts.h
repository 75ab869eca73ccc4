/* Linear inequalities that hold at every point of a box: McCormick's envelopes of products
 * [McCormick76], and tangents and secants of powers and hyperbolas. */
#ifndef CRITD_SOLVER_RELAXATION_CUTS_H
#define CRITD_SOLVER_RELAXATION_CUTS_H

#include "solver/interval/graph.h"

enum { CUT_TERMS = 3 };

/* The sum of weights[k] nodes[k] lies in `range`. */
typedef struct {
    int nodes[CUT_TERMS]; /* the first is the one that it estimates; unused ones have weight 0 */
    double weights[CUT_TERMS];
    interval range;
    /* A corner cut is the product of the distances of nodes[1] and nodes[2] from these ends, so it
     * can be made again from their exact values. */
    bool is_corner;
    unsigned char ends[2];
} cut;

typedef struct {
    cut *items;
    int length;
    size_t capacity;
} cut_list;

void cuts_append(cut_list *cuts, cut item);

/* The rows and envelopes with which a relaxation starts. */
void cuts_initial(cut_list *cuts, const graph *g, const interval *box);

/* Appends cuts that are tight near these values of the nodes. They need not be violated. */
void cuts_near(cut_list *cuts, const graph *g, const interval *box, const double *values);

#endif
