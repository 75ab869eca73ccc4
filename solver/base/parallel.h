/* Sharing work among OpenMP's threads. No thread has a fixed part, because cores of a shared
 * machine differ in speed from moment to moment. Calls may nest: an inner one gets the threads that
 * the outer one has no more work for. */
#ifndef CRITD_SOLVER_BASE_PARALLEL_H
#define CRITD_SOLVER_BASE_PARALLEL_H

#include <stddef.h>

/* How many threads are free for, and worth waking for, a task of this many multiplications. */
int threads_for(double multiplications);

/* The same, but counting those that are busy now, and would join when they are done. */
int threads_in_time_for(double multiplications);

/* The indices [first, end). Pieces that run at the same time have different workers, all below
 * `threads`, so a worker can own scratch. */
typedef struct {
    size_t first, end;
    int worker;
} work_piece;

typedef void (*piece_function)(void *context, work_piece piece);

/* Covers [0, count), under 2^32, in few pieces, which stop shrinking at `grain`. A thread starts on
 * the same stretch each time, so it finds its data in its own cache. */
void run_ranges(int threads, size_t count, size_t grain, piece_function body, void *context);

/* The same, one index at a time. A single thread goes in increasing order. */
void run_items(int threads, size_t count, piece_function body, void *context);

/* Items start in increasing order, each with a short `read`. Its `write` begins once all reads up
 * to its own are done, so it may overwrite what they took. */
void run_in_order(int threads, size_t count, piece_function read, piece_function write,
                  void *context);

#endif
