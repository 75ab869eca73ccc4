#include "solver/base/parallel.h"

#include <math.h>
#include <omp.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

#include "solver/base/assertion.h"
#include "solver/base/clock.h"
#include "solver/base/flint_compat.h"
#include "solver/base/team.h"

/* Below this share of multiplications, waking a thread costs more than it saves. */
static const double WORK_PER_THREAD = 3e5;

/* On a crowded machine, a short task can wait a whole time slice for its other threads. Once such
 * waits have cost more than threads lately saved, short tasks run alone for many times the loss.
 * With ten processes on two cores, that makes jobs on two threads 2.7 times as fast. */
static const double SHORT_TASK = 1e8, REMEMBERED_SECONDS = 0.05, ALONE_PER_LOSS = 16;
static _Thread_local double saved_seconds = 0.002, alone_until;

/* Set while this thread works for a job of this file's. */
static _Thread_local team *own_team;

int threads_for(double multiplications) {
    if (multiplications < 2 * WORK_PER_THREAD)
        return 1;
    double worthwhile = multiplications / WORK_PER_THREAD;
    if (own_team != NULL)
        return (int)fmin(1 + own_team->idle, worthwhile);
    if (omp_in_parallel() ||
        (multiplications < SHORT_TASK && alone_until > 0 && clock_seconds() < alone_until))
        return 1;
    return (int)fmin(omp_get_max_threads(), worthwhile);
}

int threads_in_time_for(double multiplications) {
    if (own_team == NULL)
        return threads_for(multiplications);
    return (int)fmax(1, fmin(omp_get_num_threads(), multiplications / WORK_PER_THREAD));
}

/* What is left of a worker's stretch, in grains: the first in the low half, the end in the high. */
typedef struct {
    _Alignas(64) _Atomic uint64_t bounds;
} stretch;

typedef struct {
    team_job offer; /* first, so that the two share an address */
    piece_function body;
    void *context;
    size_t count, grain;
    bool by_halves; /* otherwise grain by grain */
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

static void work_on(team_job *offer, int worker) {
    const shared_job *job = (const shared_job *)offer;
    work_piece taken;
    for (int i = 0; i < offer->workers; i++)
        while (take_grains(&taken, job->stretches + (worker + i) % offer->workers, i == 0,
                           job->by_halves))
            job->body(job->context,
                      (work_piece){taken.first * job->grain,
                                   FLINT_MIN(taken.end * job->grain, job->count), worker});
}

static void start_team(team_job *job) {
    double started = clock_seconds(), worked = 0;
    team peers;
    team_init(&peers);
#pragma omp parallel reduction(+ : worked)
    {
        double joined = clock_seconds();
        own_team = &peers;
        if (omp_get_thread_num() < job->workers)
            work_on(job, omp_get_thread_num());
        worked += clock_seconds() - joined;
        team_help(&peers, omp_get_num_threads());
        own_team = NULL;
    }
    team_clear(&peers);
    double ended = clock_seconds();
    saved_seconds = fmin(REMEMBERED_SECONDS, saved_seconds + worked - (ended - started));
    if (saved_seconds < 0) {
        alone_until = ended - ALONE_PER_LOSS * saved_seconds;
        saved_seconds = 0;
    }
}

static void share_job(shared_job job, int threads) {
    uint64_t grains = (job.count + job.grain - 1) / job.grain;
    uint64_t workers = FLINT_MIN((uint64_t)threads, grains);
    ASSERT(grains <= UINT32_MAX && workers > 1);
    stretch stretches[workers];
    for (uint64_t w = 0; w < workers; w++)
        atomic_init(&stretches[w].bounds, grains * w / workers | grains * (w + 1) / workers << 32);
    job.offer = (team_job){.work = work_on, .workers = (int)workers};
    job.stretches = stretches;
    if (own_team != NULL)
        team_run(own_team, &job.offer);
    else
        start_team(&job.offer);
}

void run_ranges(int threads, size_t count, size_t grain, piece_function body, void *context) {
    if (threads > 1 && count > grain)
        share_job((shared_job){{0}, body, context, count, grain, true, NULL}, threads);
    else if (count > 0)
        body(context, (work_piece){0, count, 0});
}

void run_items(int threads, size_t count, piece_function body, void *context) {
    if (threads > 1 && count > 1)
        share_job((shared_job){{0}, body, context, count, 1, false, NULL}, threads);
    else
        for (size_t item = 0; item < count; item++)
            body(context, (work_piece){item, item + 1, 0});
}

typedef struct {
    piece_function read, write;
    void *context;
    size_t count;
    atomic_size_t started, read_count;
} ordered_job;

static void work_in_order(void *context, work_piece turn) {
    ordered_job *job = context;
    for (size_t index = job->started++; index < job->count; index = job->started++) {
        work_piece item = {index, index + 1, turn.worker};
        job->read(job->context, item);
        spin_until(&job->read_count, index);
        job->read_count = index + 1;
        job->write(job->context, item);
    }
}

void run_in_order(int threads, size_t count, piece_function read, piece_function write,
                  void *context) {
    ordered_job job = {.read = read, .write = write, .context = context, .count = count};
    run_items(threads, FLINT_MIN((size_t)threads, count), work_in_order, &job);
}
