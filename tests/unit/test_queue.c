#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "server/dispatch/queue.h"

static const job_plan HOUR = {.threads = 1,
                              .time_limit = 86400,
                              .memory_limit = 100,
                              .estimated_seconds = 3600,
                              .dense = true};

static job_queue *queue_with(int workers, int user_workers) {
    return queue_new(&(queue_limits){.local = {workers, workers, 1000},
                                     .user_jobs = user_workers,
                                     .job_threads = 3,
                                     .displace_after = 60,
                                     .cluster_jobs = 1,
                                     .capacity = 100,
                                     .user_capacity = 100});
}

static job_plan lasting(double seconds) {
    job_plan plan = HOUR;
    plan.estimated_seconds = seconds;
    return plan;
}

/* 0 if nothing starts. */
static int64_t start(job_queue *queue, double now) {
    queued_job *job = queue_start_next(queue, now);
    return job == NULL ? 0 : job->number;
}

static void finish(job_queue *queue, int64_t number, double now) {
    queued_job *job = queue_find(queue, number);
    queue_stop(queue, job, now);
    queue_remove(queue, job);
}

static void test_positions_foretell_the_order_of_equal_jobs(void **state) {
    (void)state;
    static const char *const owners[] = {"a", "a", "a", "b", "b", "c"};
    enum { COUNT = sizeof owners / sizeof *owners };
    job_queue *queue = queue_with(1, 1);
    long positions[COUNT];
    for (int i = 0; i < COUNT; i++)
        queue_add(queue, owners[i], i + 1, &HOUR);
    for (int i = 0; i < COUNT; i++)
        positions[i] = queue_position(queue, queue_find(queue, i + 1));
    assert_int_equal(positions[2], COUNT);
    for (int turn = 0; turn < COUNT; turn++) {
        int64_t number = start(queue, turn);
        assert_int_equal(positions[number - 1], turn + 1);
        assert_int_equal(start(queue, turn), 0);
        finish(queue, number, turn + 1);
    }
    queue_free(queue);
}

static void test_the_share_is_of_time_and_not_of_jobs(void **state) {
    (void)state;
    job_queue *queue = queue_with(1, 1);
    for (int number = 1; number <= 8; number++)
        queue_add(queue, number <= 2 ? "slow" : "brisk", number, &HOUR);
    static const int64_t order[] = {3, 1, 4, 5, 6, 2, 7};
    double now = 0;
    for (size_t i = 0; i < sizeof order / sizeof *order; i++) {
        assert_int_equal(start(queue, now), order[i]);
        now += order[i] <= 2 ? 35 : 10;
        finish(queue, order[i], now);
    }
    queue_free(queue);
}

static void test_a_user_holds_no_more_than_allowed(void **state) {
    (void)state;
    job_queue *queue = queue_with(3, 1);
    queue_add(queue, "a", 1, &HOUR);
    queue_add(queue, "a", 2, &HOUR);
    assert_int_equal(start(queue, 0), 1);
    assert_int_equal(start(queue, 0), 0);
    queue_add(queue, "b", 3, &HOUR);
    assert_int_equal(start(queue, 0), 3);
    queue_free(queue);
}

static void test_a_large_job_is_passed_only_by_one_that_cannot_delay_it(void **state) {
    (void)state;
    job_queue *queue = queue_with(4, 4);
    job_plan large = HOUR, brief = lasting(60), longer = lasting(7200);
    large.memory_limit = 1000;
    queue_add(queue, "running", 1, &HOUR);
    assert_int_equal(start(queue, 0), 1);
    queue_add(queue, "brief", 2, &brief);
    queue_add(queue, "longer", 3, &longer);
    queue_add(queue, "large", 4, &large);
    assert_int_equal(start(queue, 1), 2);
    assert_int_equal(start(queue, 1), 0);
    finish(queue, 2, 60);
    finish(queue, 1, 3600);
    assert_int_equal(start(queue, 3600), 4);
    assert_int_equal(start(queue, 3600), 0);
    queue_free(queue);
}

static void test_trials_go_to_the_likeliest_first_and_only_once(void **state) {
    (void)state;
    job_queue *queue = queue_with(1, 1);
    job_plan sparse = HOUR, tiny = lasting(0.001);
    sparse.dense = false;
    queue_add(queue, "a", 1, &HOUR);
    queue_add(queue, "a", 2, &sparse);
    queue_add(queue, "a", 3, &HOUR);
    queue_add(queue, "a", 4, &tiny);
    assert_int_equal(start(queue, 0), 1);
    assert_int_equal(start(queue, 0), 4);
    finish(queue, 4, 0);
    queued_job *trial = queue_start_next(queue, 0);
    assert_int_equal(trial->number, 2);
    assert_int_equal(trial->place, PLACE_EXPRESS);
    assert_int_equal(queue_position(queue, queue_find(queue, 3)), 2);
    queue_stop(queue, trial, 1);
    assert_int_equal(start(queue, 1), 0);
    finish(queue, 1, 2);
    assert_int_equal(start(queue, 2), 2);
    queue_free(queue);
}

static void test_a_sparse_job_is_tried_before_it_goes_to_the_cluster(void **state) {
    (void)state;
    job_queue *queue = queue_with(1, 1);
    job_plan sparse = HOUR;
    sparse.dense = false;
    sparse.on_cluster = true;
    queued_job *job = queue_add(queue, "a", 1, &sparse);
    assert_int_equal(queue_start_next(queue, 0)->place, PLACE_EXPRESS);
    assert_int_equal(start(queue, 0), 0);
    queue_stop(queue, job, 1);
    assert_int_equal(queue_start_next(queue, 1)->place, PLACE_CLUSTER);
    queue_free(queue);
}

static int loan(const job_queue *queue, int64_t number) {
    return queue_loan(queue, queue_find(queue, number));
}

static void test_idle_threads_are_lent_and_taken_back(void **state) {
    (void)state;
    static const int loans[][4] = {{2}, {1, 1}, {1, 0, 0}, {0, 0, 0, 0}};
    job_queue *queue = queue_with(4, 4);
    for (int count = 1; count <= 4; count++) {
        queue_add(queue, "a", count, &HOUR);
        assert_int_equal(start(queue, 0), count);
        for (int number = 1; number <= count; number++)
            assert_int_equal(loan(queue, number), loans[count - 1][number - 1]);
    }
    finish(queue, 2, 1);
    assert_int_equal(loan(queue, 1), 1);
    queue_find(queue, 1)->refuses_loans = true;
    assert_int_equal(loan(queue, 1), 0);
    queue_free(queue);
}

/* Job n starts at n seconds. */
static job_queue *queue_held_by_one_user(int workers) {
    job_queue *queue = queue_with(workers, workers);
    for (int number = 1; number <= workers; number++) {
        queue_add(queue, "first", number, &HOUR);
        assert_int_equal(start(queue, number), number);
    }
    return queue;
}

static void test_displacing_ends_at_a_fair_share(void **state) {
    (void)state;
    job_queue *queue = queue_held_by_one_user(5);
    for (int number = 6; number <= 9; number++)
        queue_add(queue, "second", number, &HOUR);
    int displaced = 0;
    for (int now = 10; now < 10000; now++) {
        queued_job *job = queue_next_displaced(queue, now);
        if (job == NULL)
            continue;
        assert_int_equal(now, 70 + 61 * displaced);
        assert_int_equal(job->number, 5 - displaced);
        queue_stop(queue, job, now);
        assert_int_equal(start(queue, now), 6 + displaced++);
    }
    assert_int_equal(displaced, 2);
    queue_free(queue);
}

static void test_much_work_is_displaced_only_after_a_long_wait(void **state) {
    (void)state;
    job_queue *queue = queue_held_by_one_user(2);
    queue_add(queue, "second", 3, &HOUR);
    assert_null(queue_next_displaced(queue, 9000));
    assert_null(queue_next_displaced(queue, 9990));
    assert_int_equal(queue_next_displaced(queue, 10010)->number, 2);
    queue_free(queue);
}

static void test_no_job_is_displaced_in_vain(void **state) {
    (void)state;
    job_queue *queue = queue_held_by_one_user(2);
    job_plan large = HOUR;
    large.memory_limit = 1000;
    queue_add(queue, "first", 3, &HOUR);
    queue_add(queue, "second", 4, &large);
    assert_null(queue_next_displaced(queue, 10));
    assert_null(queue_next_displaced(queue, 10000));
    queue_free(queue);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_positions_foretell_the_order_of_equal_jobs),
        cmocka_unit_test(test_the_share_is_of_time_and_not_of_jobs),
        cmocka_unit_test(test_a_user_holds_no_more_than_allowed),
        cmocka_unit_test(test_a_large_job_is_passed_only_by_one_that_cannot_delay_it),
        cmocka_unit_test(test_trials_go_to_the_likeliest_first_and_only_once),
        cmocka_unit_test(test_a_sparse_job_is_tried_before_it_goes_to_the_cluster),
        cmocka_unit_test(test_idle_threads_are_lent_and_taken_back),
        cmocka_unit_test(test_displacing_ends_at_a_fair_share),
        cmocka_unit_test(test_much_work_is_displaced_only_after_a_long_wait),
        cmocka_unit_test(test_no_job_is_displaced_in_vain),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
