#include "solver/search/pool.h"

#include "solver/base/memory.h"

static size_t box_bytes(int node_count) {
    return sizeof(open_box) + node_count * sizeof(interval);
}

open_box *box_new(const interval *ranges, int node_count, box_history history) {
    open_box *box = array_new(1, box_bytes(node_count));
    *box = (open_box){.bound = -INFINITY, .history = history};
    memcpy(box->ranges, ranges, node_count * sizeof *ranges);
    return box;
}

void pool_init(box_pool *pool, int node_count, size_t bytes) {
    *pool = (box_pool){.most_in_heap = bytes / box_bytes(node_count)};
}

void pool_clear(box_pool *pool) {
    for (size_t k = 0; k < pool->heap_length; k++)
        flint_free(pool->heap[k]);
    for (size_t k = 0; k < pool->stack_length; k++)
        flint_free(pool->stack[k]);
    flint_free(pool->heap);
    flint_free(pool->stack);
}

/* Among equal bounds the older box is first, so that none waits for ever. */
static bool precedes(const open_box *a, const open_box *b) {
    return a->bound != b->bound ? a->bound < b->bound : a->number < b->number;
}

void pool_push(box_pool *pool, open_box *box) {
    box->number = pool->pushed++;
    if (pool->heap_length >= pool->most_in_heap) {
        pool->stack = array_reserve(pool->stack, &pool->stack_capacity, pool->stack_length + 1,
                                    sizeof(open_box *));
        pool->stack[pool->stack_length++] = box;
        return;
    }
    pool->heap =
        array_reserve(pool->heap, &pool->heap_capacity, pool->heap_length + 1, sizeof(open_box *));
    size_t at = pool->heap_length++;
    for (; at > 0 && precedes(box, pool->heap[(at - 1) / 2]); at = (at - 1) / 2)
        pool->heap[at] = pool->heap[(at - 1) / 2];
    pool->heap[at] = box;
}

open_box *pool_pop(box_pool *pool) {
    if (pool->stack_length > 0)
        return pool->stack[--pool->stack_length];
    if (pool->heap_length == 0)
        return NULL;
    open_box *first = pool->heap[0], *last = pool->heap[--pool->heap_length];
    size_t at = 0;
    for (size_t child = 1; child < pool->heap_length; child = 2 * at + 1) {
        child +=
            child + 1 < pool->heap_length && precedes(pool->heap[child + 1], pool->heap[child]);
        if (!precedes(pool->heap[child], last))
            break;
        pool->heap[at] = pool->heap[child];
        at = child;
    }
    pool->heap[at] = last;
    return first;
}

size_t pool_size(const box_pool *pool) {
    return pool->heap_length + pool->stack_length;
}

double pool_least_bound(const box_pool *pool) {
    double least = pool->heap_length > 0 ? pool->heap[0]->bound : INFINITY;
    for (size_t k = 0; k < pool->stack_length; k++)
        least = lesser(least, pool->stack[k]->bound);
    return least;
}
