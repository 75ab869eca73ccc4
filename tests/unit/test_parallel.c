#include "tests/unit/engine_fixture.h"

#include <omp.h>
#include <sched.h>
#include <stdatomic.h>

#include "solver/base/clock.h"
#include "solver/base/parallel.h"

enum { MOST_INDICES = 500, MOST_THREADS = 4, PATIENCE_SECONDS = 60 };

/* Work of this size is never left to one thread for its shortness. */
static const double LONG_TASK = 1e12;

typedef struct {
    atomic_int visits[MOST_INDICES];
    atomic_int users[MOST_THREADS];
    atomic_int clashes;
    int threads;
} tally;

static void visit(void *context, work_piece piece) {
    tally *seen = context;
    if (piece.worker >= seen->threads) {
        seen->clashes++;
        return;
    }
    seen->clashes += seen->users[piece.worker]++ != 0;
    for (size_t i = piece.first; i < piece.end; i++)
        seen->visits[i]++;
    sched_yield();
    seen->users[piece.worker]--;
}

static void assert_covered_once(const tally *seen, size_t count) {
    assert_int_equal(seen->clashes, 0);
    for (size_t i = 0; i < MOST_INDICES; i++)
        assert_int_equal(seen->visits[i], i < count);
}

/* The team may be smaller or larger than the number of workers. */
static void every_index_is_run_once_by_a_worker_of_its_own(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int round = 0; round < test_rounds(100); round++) {
        omp_set_num_threads(1 + (int)(mix_next(&seed) % MOST_THREADS));
        tally seen = {.threads = 1 + (int)(mix_next(&seed) % MOST_THREADS)};
        size_t count = mix_next(&seed) % (round % 3 == 0 ? MOST_INDICES : 6);
        if (round % 2 == 0)
            run_ranges(seen.threads, count, 1 + mix_next(&seed) % 20, visit, &seen);
        else
            run_items(seen.threads, count, visit, &seen);
        assert_covered_once(&seen, count);
    }
}

typedef struct {
    atomic_int arrived, gave_up;
    double deadline;
} meeting;

static void wait_for_the_other(void *context, work_piece item) {
    meeting *both = context;
    (void)item;
    for (both->arrived++; both->arrived < 2 && !both->gave_up; sched_yield())
        both->gave_up = clock_seconds() > both->deadline;
}

static void meet_from_the_first_item(void *context, work_piece item) {
    meeting *both = context;
    if (item.first > 0)
        return;
    while (threads_for(LONG_TASK) < 2 && clock_seconds() < both->deadline)
        sched_yield();
    run_items(threads_for(LONG_TASK), 2, wait_for_the_other, both);
}

static void an_idle_thread_helps_an_inner_call(void **state) {
    (void)state;
    omp_set_num_threads(2);
    meeting both = {.deadline = clock_seconds() + PATIENCE_SECONDS};
    run_items(2, 2, meet_from_the_first_item, &both);
    assert_int_equal(both.arrived, 2);
    assert_false(both.gave_up);
}

static void offer_before_the_other_is_free(void *context, work_piece item) {
    meeting *both = context;
    if (item.first == 0)
        run_items(threads_in_time_for(LONG_TASK), 2, wait_for_the_other, both);
    while (both->arrived == 0 && clock_seconds() < both->deadline)
        sched_yield();
}

static void a_thread_joins_an_inner_call_that_began_while_it_was_busy(void **state) {
    (void)state;
    omp_set_num_threads(2);
    meeting both = {.deadline = clock_seconds() + PATIENCE_SECONDS};
    run_items(2, 2, offer_before_the_other_is_free, &both);
    assert_int_equal(both.arrived, 2);
    assert_false(both.gave_up);
}

/* Each item moves a cell one place up, in place, which is right only if reads come first. */
typedef struct {
    size_t cells[MOST_INDICES], held[MOST_THREADS];
    size_t count;
    tally inner;
} shift;

static void count_visits(void *context, work_piece piece) {
    ((tally *)context)->visits[piece.first]++;
    sched_yield();
}

static void read_cell(void *context, work_piece item) {
    shift *work = context;
    if (item.first % 3 == 0)
        run_items(threads_in_time_for(LONG_TASK), 2, count_visits, &work->inner);
    work->held[item.worker] = work->cells[work->count - item.end];
}

static void write_cell(void *context, work_piece item) {
    shift *work = context;
    work->cells[work->count - item.first] = work->held[item.worker];
}

static void run_shift(void *shifts, work_piece item) {
    shift *work = (shift *)shifts + item.first;
    run_in_order(MOST_THREADS, work->count, read_cell, write_cell, work);
}

static void writes_wait_for_earlier_reads_at_any_depth(void **state) {
    (void)state;
    uint64_t seed = 2;
    for (int round = 0; round < test_rounds(40); round++) {
        omp_set_num_threads(1 + (int)(mix_next(&seed) % MOST_THREADS));
        shift shifts[2] = {{.count = mix_next(&seed) % 40}, {.count = mix_next(&seed) % 3}};
        for (size_t i = 0; i < MOST_INDICES; i++)
            shifts[0].cells[i] = shifts[1].cells[i] = i;
        run_items(1 + round % 2, 2, run_shift, shifts);
        for (const shift *work = shifts; work < shifts + 2; work++) {
            for (size_t i = 0; i < work->count; i++)
                assert_int_equal(work->cells[i + 1], i);
            assert_int_equal(work->inner.visits[1], (work->count + 2) / 3);
        }
    }
}

static void another_parallel_region_keeps_its_threads(void **state) {
    (void)state;
    omp_set_num_threads(2);
    assert_int_equal(threads_for(LONG_TASK), 2);
    atomic_int offered = 0;
#pragma omp parallel
    offered += threads_for(LONG_TASK);
    assert_int_equal(offered, 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_index_is_run_once_by_a_worker_of_its_own),
        cmocka_unit_test(an_idle_thread_helps_an_inner_call),
        cmocka_unit_test(a_thread_joins_an_inner_call_that_began_while_it_was_busy),
        cmocka_unit_test(writes_wait_for_earlier_reads_at_any_depth),
        cmocka_unit_test(another_parallel_region_keeps_its_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
