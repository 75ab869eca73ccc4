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
    if (source->refuse_one_in > 0 && p / 2 % source->refuse_one_in == 0)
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

/* Returns the number of primes, or 0 if the lift gave up. */
static long lift_and_compare(const oracle *source, uint64_t key, const char *directory,
                             long *resumed) {
    observations observed = {0};
    solver_environment environment = {.threads = 1, .checkpoint_directory = directory};
    lift_task task = {source->truth.length, key, image_of_truth, source, &environment, &observed};
    rational_vector lifted;
    bool done = lift_vector(&lifted, &task);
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

static void a_wrong_model_is_outvoted(void **state) {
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

static void a_lift_goes_on_from_the_whole_records_of_its_checkpoint(void **state) {
    (void)state;
    enum { LENGTH = 30, SAVED = 9, KEY = 5 };
    char directory[] = "/tmp/critd-test-XXXXXX";
    assert_non_null(mkdtemp(directory));
    uint64_t seed = 4;
    oracle source;
    draw_truth(&source, LENGTH, 20, &seed);
    long primes = lift_and_compare(&source, KEY, NULL, NULL), resumed = 0;

    checkpoint saved;
    checkpoint_open(&saved, directory, KEY, LENGTH);
    prime_stream stream = primes_from_seed(KEY);
    for (int i = 0; i < SAVED; i++) {
        residue image[LENGTH], p = primes_next(&stream);
        image_of_truth(image, &source, p, false);
        checkpoint_append(&saved, p, image);
    }
    assert_int_equal(truncate(saved.path, (off_t)sizeof(residue) * SAVED * (LENGTH + 2) - 5), 0);
    assert_int_equal(lift_and_compare(&source, KEY, directory, &resumed), primes);
    assert_int_equal(resumed, SAVED - 1);
    assert_int_equal(lift_and_compare(&source, KEY, directory, &resumed), primes);
    assert_true(resumed > primes - SAVED);

    /* Damage in the fourth record. */
    assert_int_equal(fseek(saved.file, (long)sizeof(residue) * (3 * (LENGTH + 2) + 4), SEEK_SET),
                     0);
    assert_true(fputs("rot", saved.file) >= 0 && fflush(saved.file) == 0);
    assert_int_equal(lift_and_compare(&source, KEY, directory, &resumed), primes);
    assert_int_equal(resumed, 3);

    assert_int_equal(unlink(saved.path), 0);
    assert_int_equal(rmdir(directory), 0);
    checkpoint_close(&saved);
    rational_vector_clear(&source.truth);
}

int main(void) {
    omp_set_num_threads(1);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vectors_of_every_kind_come_back),
        cmocka_unit_test(denominators_around_a_word_come_back_in_their_proper_form),
        cmocka_unit_test(a_shared_denominator_saves_primes_at_any_thread_count),
        cmocka_unit_test(a_wrong_model_is_outvoted),
        cmocka_unit_test(a_lift_goes_on_from_the_whole_records_of_its_checkpoint),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
