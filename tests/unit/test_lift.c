#include "tests/unit/engine_fixture.h"

#include <omp.h>
#include <stdlib.h>
#include <unistd.h>

#include "solver/multimodular/checkpoint.h"
#include "solver/multimodular/lift.h"
#include "solver/multimodular/primes.h"

typedef struct {
    rational_vector truth;
    int refuse_one_in; /* 0 for none */
    bool replay_is_wrong;
    bool is_slow; /* enough for threads, and unevenly, so that images arrive out of order */
} oracle;

static bool image_of_truth(residue *image, const void *context, residue p, bool afresh) {
    const oracle *source = context;
    if (source->is_slow)
        usleep(300 + p % 1000);
    if (source->refuse_one_in > 0 && p / 2 % source->refuse_one_in == 0 && !afresh)
        return false;
    residue inverse = (residue)n_invmod(fmpz_fdiv_ui(source->truth.denominator, p), p);
    for (size_t i = 0; i < source->truth.length; i++)
        image[i] =
            residue_multiply((residue)fmpz_fdiv_ui(source->truth.numerators + i, p), inverse, p);
    if (source->replay_is_wrong && !afresh)
        image[0] = 0;
    return true;
}

static void draw_integer(fmpz_t value, size_t words, uint64_t *seed) {
    fmpz_set_ui(value, 1 + mix_next(seed) % 9);
    for (size_t w = 0; w < words; w++) {
        fmpz_mul_2exp(value, value, 64);
        fmpz_add_ui(value, value, mix_next(seed));
    }
}

static void draw_truth(oracle *source, size_t length, size_t words, uint64_t *seed) {
    *source = (oracle){0};
    rational_vector_init(&source->truth, length);
    draw_integer(source->truth.denominator, words, seed);
    for (size_t i = 0; i < length; i++) {
        draw_integer(source->truth.numerators + i, words, seed);
        if (i % 3 == 0)
            fmpz_neg(source->truth.numerators + i, source->truth.numerators + i);
    }
}

static lift_task task_of(const oracle *source, uint64_t key, const solver_environment *environment,
                         observations *observed) {
    return (lift_task){.length = source->truth.length,
                       .key = key,
                       .image = image_of_truth,
                       .context = source,
                       .environment = environment,
                       .observed = observed,
                       .afresh_confirmations = 1};
}

/* Returns the number of primes, or 0 if the lift gave up. */
static long lift_and_compare(const oracle *source, uint64_t key, const char *directory,
                             long *resumed) {
    observations observed = {0};
    solver_environment environment = {.threads = 1, .checkpoint_directory = directory};
    lift_task task = task_of(source, key, &environment, &observed);
    rational_vector lifted;
    bool done = lift_vector(&lifted, &task) == LIFT_CONFIRMED;
    fmpz_t difference;
    fmpz_init(difference);
    for (size_t i = 0; done && i < lifted.length; i++) {
        fmpz_mul(difference, lifted.numerators + i, source->truth.denominator);
        fmpz_submul(difference, source->truth.numerators + i, lifted.denominator);
        assert_true(fmpz_is_zero(difference) && fmpz_sgn(lifted.denominator) > 0);
    }
    fmpz_clear(difference);
    /* FLINT's comparisons go wrong on a short integer that is stored as a long one. */
    assert_true(!COEFF_IS_MPZ(*lifted.denominator) || fmpz_bits(lifted.denominator) > 62);
    rational_vector_clear(&lifted);
    if (resumed != NULL)
        *resumed = observed.resumed_primes;
    return done ? observed.primes : 0;
}

/* Repeated and zero entries skew the lattice; small factors in denominators escape the probes. */
static void vectors_of_every_kind_come_back(void **state) {
    (void)state;
    const size_t lengths[] = {1, 2, 7, 8, 30, 120, 1100};
    uint64_t seed = 1;
    for (int round = 0; round < test_rounds(140); round++) {
        oracle source;
        draw_truth(&source, lengths[round % 7], mix_next(&seed) % 12, &seed);
        fmpz *entries = source.truth.numerators;
        for (size_t i = 1; i < source.truth.length; i++)
            if (round % 5 == 1)
                fmpz_mul_ui(entries + i, entries, i % 3);
            else if (round % 5 == 2)
                fmpz_mul_ui(entries + i, entries + i, 30030);
            else if (round % 5 == 3)
                fmpz_mul_ui(entries + i, source.truth.denominator, i);
        if (round % 5 == 2)
            fmpz_mul_ui(source.truth.denominator, source.truth.denominator, 30030);
        source.refuse_one_in = round % 2 * 101;
        assert_true(lift_and_compare(&source, round, NULL, NULL) > 0);
        rational_vector_clear(&source.truth);
    }
}

static void denominators_around_a_word_come_back_in_their_proper_form(void **state) {
    (void)state;
    uint64_t seed = 5;
    for (int bits = 20; bits <= 64; bits++) {
        oracle source;
        draw_truth(&source, 30, 1, &seed);
        fmpz_set_ui(source.truth.denominator, mix_next(&seed) >> (64 - bits) | 1);
        assert_true(lift_and_compare(&source, bits, NULL, NULL) > 0);
        rational_vector_clear(&source.truth);
    }
}

static void a_shared_denominator_saves_primes_at_any_thread_count(void **state) {
    (void)state;
    uint64_t seed = 2;
    oracle source;
    draw_truth(&source, 1000, 90, &seed);
    source.refuse_one_in = 31;
    long primes = lift_and_compare(&source, 7, NULL, NULL), for_one_integer = 90 * 64 / 30;
    assert_in_range(primes, for_one_integer, for_one_integer * 5 / 4);
    omp_set_num_threads(3);
    source.is_slow = true;
    assert_int_equal(lift_and_compare(&source, 7, NULL, NULL), primes);
    source.refuse_one_in = 1;
    assert_int_equal(lift_and_compare(&source, 7, NULL, NULL), 0);
    omp_set_num_threads(1);
    rational_vector_clear(&source.truth);
}

static void a_wrong_reference_is_refuted(void **state) {
    (void)state;
    uint64_t seed = 3;
    oracle source;
    draw_truth(&source, 20, 3, &seed);
    source.replay_is_wrong = true;
    assert_int_equal(lift_and_compare(&source, 1, NULL, NULL), 0);
    source.replay_is_wrong = false;
    source.refuse_one_in = 1;
    assert_int_equal(lift_and_compare(&source, 1, NULL, NULL), 0);
    rational_vector_clear(&source.truth);
}

enum { LENGTH = 30, KEY = 5, RECORD_BYTES = sizeof(residue) * (LENGTH + 2) };

static void save_images(const oracle *source, const char *directory, int task, uint64_t seed,
                        int count) {
    checkpoint saved;
    checkpoint_open(&saved, directory, KEY, LENGTH, task);
    prime_stream stream = primes_from_seed(seed, NULL);
    for (int i = 0; i < count; i++) {
        residue image[LENGTH], p = primes_next(&stream);
        image_of_truth(image, source, p, false);
        checkpoint_append(&saved, p, image);
    }
    checkpoint_close(&saved);
}

static const char *file_in(const char *directory, const char *ending) {
    static char path[100];
    (void)snprintf(path, sizeof path, "%s/%016x.%s", directory, KEY, ending);
    return path;
}

static void a_lift_goes_on_from_the_whole_records_of_its_checkpoint(void **state) {
    (void)state;
    enum { SAVED = 9 };
    char directory[] = "/tmp/critd-test-XXXXXX";
    assert_non_null(mkdtemp(directory));
    uint64_t seed = 4;
    oracle source;
    draw_truth(&source, LENGTH, 20, &seed);
    long primes = lift_and_compare(&source, KEY, NULL, NULL), resumed = 0;

    save_images(&source, directory, 0, KEY, SAVED);
    const char *path = file_in(directory, "primes");
    assert_int_equal(truncate(path, SAVED * RECORD_BYTES - 5), 0);
    assert_int_equal(lift_and_compare(&source, KEY, directory, &resumed), primes);
    assert_int_equal(resumed, SAVED - 1);
    assert_int_equal(lift_and_compare(&source, KEY, directory, &resumed), primes);
    assert_true(resumed > primes - SAVED);

    /* Damage in the fourth record. */
    FILE *file = fopen(path, "r+be");
    assert_int_equal(fseek(file, 3 * RECORD_BYTES + 16, SEEK_SET), 0);
    assert_true(fputs("rot", file) >= 0 && fclose(file) == 0);
    assert_int_equal(lift_and_compare(&source, KEY, directory, &resumed), primes);
    assert_int_equal(resumed, 3);

    assert_true(unlink(path) == 0 && rmdir(directory) == 0);
    rational_vector_clear(&source.truth);
}

/* Tasks 3 and 12 chose the same primes, and task 7 those that the lift would take first. */
static void a_lift_takes_each_prime_of_other_tasks_once(void **state) {
    (void)state;
    char directory[] = "/tmp/critd-test-XXXXXX";
    assert_non_null(mkdtemp(directory));
    uint64_t seed = 6;
    oracle source;
    draw_truth(&source, LENGTH, 20, &seed);
    long primes = lift_and_compare(&source, KEY, NULL, NULL), resumed = 0;
    save_images(&source, directory, 3, KEY + 3, 10);
    save_images(&source, directory, 12, KEY + 3, 14);
    save_images(&source, directory, 7, KEY, 5);
    assert_in_range(lift_and_compare(&source, KEY, directory, &resumed), primes - 1, primes + 1);
    assert_int_equal(resumed, 19);
    const char *endings[] = {"primes", "3.primes", "7.primes", "12.primes"};
    for (size_t i = 0; i < 4; i++)
        assert_int_equal(unlink(file_in(directory, endings[i])), 0);
    assert_int_equal(rmdir(directory), 0);
    rational_vector_clear(&source.truth);
}

static void a_lift_stops_when_its_budget_is_spent(void **state) {
    (void)state;
    uint64_t seed = 7;
    oracle source;
    draw_truth(&source, LENGTH, 20, &seed);
    observations observed = {0};
    solver_environment environment = {.threads = 1, .budget = &(work_budget){.left = 10.5e6}};
    lift_task task = task_of(&source, KEY, &environment, &observed);
    task.image_work = 1e6;
    rational_vector lifted;
    assert_int_equal(lift_vector(&lifted, &task), LIFT_OVER_BUDGET);
    assert_int_equal(observed.primes, 11);
    rational_vector_clear(&lifted);
    rational_vector_clear(&source.truth);
}

static bool always(const void *context, double images, slong height) {
    (void)context, (void)images, (void)height;
    return true;
}

/* The truth is 1 modulo each of the first ten primes. */
static void a_vector_aimed_at_the_primes_is_refuted(void **state) {
    (void)state;
    oracle source = {0};
    rational_vector_init(&source.truth, 1);
    fmpz_one(source.truth.numerators);
    prime_stream stream = primes_from_seed(KEY, NULL);
    for (int i = 0; i < 10; i++)
        fmpz_mul_ui(source.truth.numerators, source.truth.numerators, primes_next(&stream));
    fmpz_add_ui(source.truth.numerators, source.truth.numerators, 1);
    const lift_outcome expected[] = {LIFT_REFUTED, LIFT_CONFIRMED, LIFT_REFUTED, LIFT_PROVED};
    for (int way = 0; way < 4; way++) {
        observations observed = {0};
        solver_environment environment = {.threads = 1};
        lift_task task = task_of(&source, KEY + way % 2, &environment, &observed);
        task.height_bound = 10 * PRIME_BITS;
        task.wants_proof = way >= 2 ? always : NULL;
        rational_vector lifted;
        assert_int_equal(lift_vector(&lifted, &task), expected[way]);
        rational_vector_clear(&lifted);
    }
    rational_vector_clear(&source.truth);
}

static void a_proof_by_height_needs_few_more_primes(void **state) {
    (void)state;
    uint64_t seed = 8;
    for (size_t length = 1; length < 2000; length *= 6) {
        oracle source;
        draw_truth(&source, length, 40, &seed);
        const double height = (double)rational_vector_height(&source.truth);
        observations observed = {0};
        solver_environment environment = {.threads = 1};
        lift_task task = task_of(&source, KEY, &environment, &observed);
        task.height_bound = 2 * height;
        task.wants_proof = always;
        rational_vector lifted;
        assert_int_equal(lift_vector(&lifted, &task), LIFT_PROVED);
        /* With a smaller margin, Dirichlet's principle gives a rival with the same probes. */
        const double margin = (double)observed.primes * PRIME_BITS - task.height_bound;
        const double probes = length < 8 ? 1 : length < 100 ? 2 : length < 1000 ? 4 : 7;
        assert_true(margin > height / probes && margin < height / probes + 0.02 * height + 90);
        rational_vector_clear(&lifted), rational_vector_clear(&source.truth);
    }
}

int main(void) {
    omp_set_num_threads(1);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vectors_of_every_kind_come_back),
        cmocka_unit_test(denominators_around_a_word_come_back_in_their_proper_form),
        cmocka_unit_test(a_shared_denominator_saves_primes_at_any_thread_count),
        cmocka_unit_test(a_wrong_reference_is_refuted),
        cmocka_unit_test(a_lift_goes_on_from_the_whole_records_of_its_checkpoint),
        cmocka_unit_test(a_lift_takes_each_prime_of_other_tasks_once),
        cmocka_unit_test(a_lift_stops_when_its_budget_is_spent),
        cmocka_unit_test(a_vector_aimed_at_the_primes_is_refuted),
        cmocka_unit_test(a_proof_by_height_needs_few_more_primes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
