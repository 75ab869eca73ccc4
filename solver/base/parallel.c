#include "solver/base/parallel.h"

#include <math.h>
#include <omp.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

#include "solver/base/clock.h"
#include "solver/base/flint_compat.h"

/* Below this share of multiplications, waking a thread costs more than it saves. */
static const double WORK_PER_THREAD = 3e5;

/* On a crowded machine, a short task can wait a whole time slice for its other threads. Once such
 * waits have cost more than threads lately saved, short tasks run alone for many times the loss. */
static const double SHORT_TASK = 1e8, REMEMBERED_SECONDS = 0.05, ALONE_PER_LOSS = 16;
static _Thread_local double saved_seconds = 0.002, alone_until;

/* While this thread works for a team of this file's: how many of the team have nothing to do. */
static _Thread_local atomic_int *idle_peers;

int threads_for(double multiplications) {
    if (multiplications < 2 * WORK_PER_THREAD)
        return 1;
    double worthwhile = multiplications / WORK_PER_THREAD;
    if (idle_peers != NULL)
        return (int)fmin(1 + fmax(0, *idle_peers), worthwhile);
    if (omp_in_parallel() ||
        (multiplications < SHORT_TASK && alone_until > 0 && clock_seconds() < alone_until))
        return 1;
    return (int)fmin(omp_get_max_threads(), worthwhile);
}

/* What is left of a worker's stretch, in grains: the first in the low half, the end in the high. */
typedef struct {
    _Alignas(64) _Atomic uint64_t bounds;
} stretch;

typedef struct {
    piece_function body;
    void *context;
    size_t count, grain;
    bool by_halves; /* otherwise grain by grain */
    int workers;
    stretch *stretches;
} shared_job;

/* The stretch's owner takes from its front, and others from its back. */
static bool take_grains(work_piece *taken, stretch *from, bool owner, bool by_halves) {
    for (uint64_t bounds = from->bounds;;) {
        uint64_t first = bounds & UINT32_MAX, end = bounds >> 32;
        uint64_t count = by_halves ? (end - first + 1) / 2 : 1;
        if (first == end)
            return false;
        taken->first = owner ? first : end - count;
        taken->end = taken->first + count;
        if (atomic_compare_exchange_weak(&from->bounds, &bounds,
                                         owner ? bounds + count : bounds - (count << 32)))
            return true;
    }
}

/* Goes on until no piece is left, so any one worker alone would finish the job. */
static void work_on(shared_job job, int worker, atomic_int *idle) {
    atomic_int *outer = idle_peers;
    idle_peers = idle;
    work_piece taken;
    for (int i = 0; i < job.workers; i++)
        while (
            take_grains(&taken, job.stretches + (worker + i) % job.workers, i == 0, job.by_halves))
            job.body(job.context,
                     (work_piece){taken.first * job.grain,
                                  FLINT_MIN(taken.end * job.grain, job.count), worker});
    idle_peers = outer;
}

/* They wait at the team's barrier, where OpenMP hands them tasks. */
static void borrow_idle_peers(shared_job job) {
    atomic_int *idle = idle_peers;
    *idle -= job.workers - 1;
    for (int worker = 1; worker < job.workers; worker++) {
#pragma omp task
        work_on(job, worker, idle);
    }
    work_on(job, 0, idle);
#pragma omp taskwait
    *idle += job.workers - 1;
}

static void start_team(shared_job job) {
    double started = clock_seconds(), worked = 0;
    _Alignas(64) atomic_int idle = 0;
#pragma omp parallel firstprivate(job) reduction(+ : worked)
    {
        double joined = clock_seconds();
        if (omp_get_thread_num() < job.workers)
            work_on(job, omp_get_thread_num(), &idle);
        worked += clock_seconds() - joined;
        idle++;
    }
    double ended = clock_seconds();
    saved_seconds = fmin(REMEMBERED_SECONDS, saved_seconds + worked - (ended - started));
    if (saved_seconds < 0) {
        alone_until = ended - ALONE_PER_LOSS * saved_seconds;
        saved_seconds = 0;
    }
}

static void share_job(shared_job job) {
    uint64_t grains = (job.count + job.grain - 1) / job.grain;
    uint64_t workers = FLINT_MIN((uint64_t)job.workers, grains);
    stretch stretches[workers];
    for (uint64_t w = 0; w < workers; w++)
        atomic_init(&stretches[w].bounds, grains * w / workers | grains * (w + 1) / workers << 32);
    job.workers = (int)workers;
    job.stretches = stretches;
    if (idle_peers != NULL)
        borrow_idle_peers(job);
    else
        start_team(job);
}

void run_ranges(int threads, size_t count, size_t grain, piece_function body, void *context) {
    if (threads > 1 && count > grain)
        share_job((shared_job){body, context, count, grain, true, threads, NULL});
    else if (count > 0)
        body(context, (work_piece){0, count, 0});
}

void run_items(int threads, size_t count, piece_function body, void *context) {
    if (threads > 1 && count > 1)
        share_job((shared_job){body, context, count, 1, false, threads, NULL});
    else
        for (size_t item = 0; item < count; item++)
            body(context, (work_piece){item, item + 1, 0});
}
