/* The boxes that are still open. The one with the least bound comes first. Once they fill a fixed
 * amount of memory, new ones go on a stack, which the depth of the tree bounds. */
#ifndef CRITD_SOLVER_SEARCH_POOL_H
#define CRITD_SOLVER_SEARCH_POOL_H

#include "solver/interval/interval.h"

/* What a box inherits besides its ranges. */
typedef struct {
    int depth;
    int descent_wait, descents;       /* levels until the next local solve; those above it */
    int tightening_wait, tightenings; /* the same for tightenings in a row that gained little */
    bool was_stuck;
} box_history;

typedef struct {
    double bound; /* of the objective */
    size_t number;
    box_history history;
    interval ranges[]; /* for each node of the graph */
} open_box;

typedef struct {
    open_box **heap, **stack;
    size_t heap_length, heap_capacity, stack_length, stack_capacity;
    size_t most_in_heap, pushed;
} box_pool;

/* Release with flint_free. */
open_box *box_new(const interval *ranges, int node_count, box_history history);

void pool_init(box_pool *pool, int node_count, size_t bytes);
void pool_clear(box_pool *pool);
/* Takes over the box. */
void pool_push(box_pool *pool, open_box *box);
/* NULL if it is empty. */
open_box *pool_pop(box_pool *pool);
size_t pool_size(const box_pool *pool);
double pool_least_bound(const box_pool *pool);

#endif
