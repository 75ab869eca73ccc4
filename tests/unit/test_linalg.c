#include "tests/unit/engine_fixture.h"

#include <flint/nmod_mat.h>
#include <omp.h>
#include <string.h>

#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/linalg/echelon.h"
#include "solver/linalg/transpose.h"

/* The ends of each kernel's range of primes. */
static const residue PRIMES[] = {2,     3,     251,        257,        32749,
                                 65521, 65537, 1073741789, 1073741827, 2147483647};
enum { PRIME_COUNT = sizeof PRIMES / sizeof *PRIMES, FILLINGS = 10, PADDING = 3 };

/* Filling 0 is random. The others are constant, at the residues that stretch the sums furthest. */
static residue *filled(size_t count, int filling, residue p, uint64_t *seed) {
    const residue extremes[FILLINGS] = {0,
                                        p - 1,
                                        p / 2,
                                        (p / 2 + 1) % p,
                                        1,
                                        (p / 2 - 1) % p,
                                        ((p / 2 & ~255U) + p - 1) % p,
                                        32638 % p,
                                        32639 % p,
                                        (65521 - 32639) % p};
    residue *entries = array_new(count, sizeof *entries);
    for (size_t i = 0; i < count; i++)
        entries[i] = filling == 0 ? (residue)(mix_next(seed) % p) : extremes[filling];
    return entries;
}

static const kernel *kernel_or_skip(void **state) {
    const kernel *tested = *state;
    if (!tested->supported())
        skip();
    return tested;
}

static void compare_products(const kernel *tested, product task, int fill_a, int fill_b, residue p,
                             uint64_t *seed) {
    modulus mod = modulus_of(p);
    size_t c_size = task.m * (task.n + PADDING);
    uint32_t *backwards = array_new(task.m, sizeof *backwards);
    for (size_t i = 0; i < task.m; i++)
        backwards[i] = (uint32_t)(task.m - 1 - i);
    residue *before = filled(c_size, fill_a == 0 ? 0 : 1, p, seed);
    task.a = (row_set){filled(task.k * task.m, fill_a, p, seed), task.m, NULL};
    task.b = (row_set){filled(task.k * task.n, fill_b, p, seed), task.n, NULL};
    task.c = (row_set){array_copy(before, c_size, sizeof *before), task.n + PADDING, backwards};
    kernel_reference.subtract_product(&task, &mod);
    residue *expected = task.c.data;
    task.c.data = array_copy(before, c_size, sizeof *before);
    tested->subtract_product(&task, &mod);
    if (memcmp(task.c.data, expected, c_size * sizeof *before) != 0)
        fail_msg("%s differs at p = %u, %zu by %zu by %zu", tested->name, p, task.m, task.n,
                 task.k);
    flint_free(task.c.data);
    flint_free(expected), flint_free(before), flint_free(backwards);
    flint_free(task.a.data), flint_free(task.b.data);
}

static void products_agree_at_odd_sizes(void **state) {
    const kernel *tested = kernel_or_skip(state);
    const size_t depths[] = {0, 1, 2, 3, 4, 5, 7, 8, 9, 27, 28, 55, 127, 247, 248, 249, 515};
    uint64_t seed = 1;
    for (int round = 0; round < test_rounds(400); round++) {
        product task = {.m = 1 + mix_next(&seed) % 35,
                        .n = round % 40 == 0 ? 801 : 1 + mix_next(&seed) % 70,
                        .k = depths[mix_next(&seed) % (sizeof depths / sizeof *depths)]};
        compare_products(tested, task, 0, 0, PRIMES[mix_next(&seed) % PRIME_COUNT], &seed);
    }
}

static void products_agree_at_extreme_residues(void **state) {
    const kernel *tested = kernel_or_skip(state);
    const size_t depths[] = {3, 4, 7, 8, 24, 240, 248, 496};
    uint64_t seed = 2;
    for (size_t i = 0; i < PRIME_COUNT; i++)
        for (int fills = 0; fills < FILLINGS * FILLINGS; fills++)
            for (size_t d = 0; d < sizeof depths / sizeof *depths; d++)
                compare_products(tested,
                                 (product){.m = d % 3 == 0 ? 2 : 10, .n = 5, .k = depths[d]},
                                 fills / FILLINGS, fills % FILLINGS, PRIMES[i], &seed);
}

static void row_operations_are_exact(void **state) {
    const kernel *tested = kernel_or_skip(state);
    uint64_t seed = 3;
    for (int round = 0; round < PRIME_COUNT * FILLINGS * 3; round++) {
        modulus mod = modulus_of(PRIMES[round % PRIME_COUNT]);
        size_t length = mix_next(&seed) % 50;
        residue *other = filled(length + 1, round % FILLINGS, mod.p, &seed);
        residue *before = filled(length + 1, 0, mod.p, &seed), factor = other[length];
        residue *row = array_copy(before, length + 1, sizeof *row);
        tested->scale(row, length, factor, &mod);
        tested->subtract_multiple(row, other, length, factor, &mod);
        for (size_t j = 0; j < length; j++)
            assert_int_equal(row[j],
                             nmod_mul(nmod_sub(before[j], other[j], mod.flint), factor, mod.flint));
        assert_int_equal(row[length], before[length]);
        if (factor != 0)
            assert_int_equal(residue_inverse(factor, &mod), n_invmod(factor, mod.p));
        flint_free(other), flint_free(before), flint_free(row);
    }
}

static void threads_share_a_product(void **state) {
    (void)state;
    uint64_t seed = 4;
    modulus mod = modulus_of(65521);
    omp_set_num_threads(3);
    /* So large that it gets its threads on a crowded machine too. */
    for (size_t m = 337; m < 2000; m += 1000) {
        size_t n = 1700 - m, k = 250;
        product task = {m,
                        n,
                        k,
                        {filled(m * n, 0, mod.p, &seed), n, NULL},
                        {filled(k * m, 0, mod.p, &seed), m, NULL},
                        {filled(k * n, 0, mod.p, &seed), n, NULL}};
        product alone = task;
        alone.c.data = array_copy(task.c.data, m * n, sizeof(residue));
        assert_int_equal(threads_for((double)(m * n * k)), 3);
        matrix_subtract_product(&task, &mod);
        kernel_in_use()->subtract_product(&alone, &mod);
        assert_memory_equal(task.c.data, alone.c.data, m * n * sizeof(residue));
        flint_free(task.a.data), flint_free(task.b.data), flint_free(task.c.data),
            flint_free(alone.c.data);
    }
    omp_set_num_threads(1);
}

/* Columns are mostly adjacent, so that blocks and single entries alternate. */
static void transpositions_move_every_entry(void **state) {
    (void)state;
    uint64_t seed = 6;
    for (int round = 0; round < test_rounds(300); round++) {
        const residue p = round % 2 == 0 ? 3 : 2147483647;
        const size_t rows = mix_next(&seed) % 45, count = mix_next(&seed) % 45, width = 2 * count;
        uint32_t columns[45];
        for (size_t j = 0; j < count; j++)
            columns[j] = (j > 0 ? columns[j - 1] + 1 : 0) + (mix_next(&seed) % 12 == 0);
        row_set from = {filled(rows * width, 0, p, &seed), width, NULL};
        row_set to = {array_new(count * rows, sizeof(residue)), rows, NULL};
        matrix_transpose_columns(to, from, rows, columns, count);
        matrix_add_transpose(to, from, rows, count, round % 3 == 0, p);
        for (size_t i = 0; i < rows; i++)
            for (size_t j = 0; j < count; j++) {
                uint64_t added = round % 3 == 0 ? p - row_at(from, i)[j] : row_at(from, i)[j];
                assert_int_equal(row_at(to, j)[i], (row_at(from, i)[columns[j]] + added) % p);
            }
        flint_free(from.data), flint_free(to.data);
    }
}

/* A product of two random factors, with some columns zero. */
static void draw_low_rank(nmod_mat_t matrix, uint64_t *seed) {
    slong inner = 1 + (slong)(mix_next(seed) % 70);
    nmod_mat_t left, right;
    nmod_mat_init(left, matrix->r, inner, matrix->mod.n);
    nmod_mat_init(right, inner, matrix->c, matrix->mod.n);
    for (slong l = 0; l < inner; l++) {
        for (slong i = 0; i < matrix->r; i++)
            nmod_mat_entry(left, i, l) = mix_next(seed) % 3 ? mix_next(seed) % matrix->mod.n : 0;
        for (slong j = 0; j < matrix->c; j++)
            nmod_mat_entry(right, l, j) = j % 7 != 2 ? mix_next(seed) % matrix->mod.n : 0;
    }
    nmod_mat_mul(matrix, left, right);
    nmod_mat_clear(left), nmod_mat_clear(right);
}

static void echelon_form_is_flints(void **state) {
    (void)state;
    uint64_t seed = 5;
    echelon form = {0};
    for (int round = 0; round < test_rounds(100); round++) {
        modulus mod = modulus_of(PRIMES[round % PRIME_COUNT]);
        nmod_mat_t matrix;
        nmod_mat_init(matrix, 1 + (slong)(mix_next(&seed) % 80), 1 + (slong)(mix_next(&seed) % 90),
                      mod.p);
        draw_low_rank(matrix, &seed);
        echelon_reset(&form, matrix->c, matrix->c);
        for (slong first = 0, count = 0; first < matrix->r; first += count) {
            count = 1 + (slong)(mix_next(&seed) % (matrix->r - first));
            residue *rows = echelon_new_rows(&form, count).data;
            for (slong i = 0; i < count * matrix->c; i++)
                rows[i] = (residue)nmod_mat_entry(matrix, first + i / matrix->c, i % matrix->c);
            echelon_absorb(&form, count, &mod);
        }
        assert_int_equal(form.rank, nmod_mat_rref(matrix));
        for (size_t row = 0; row < form.rank; row++) {
            slong sorted = 0;
            for (size_t other = 0; other < form.rank; other++)
                sorted += form.pivots[other] < form.pivots[row];
            for (slong j = 0; j < matrix->c; j++)
                assert_int_equal(echelon_row(&form, row)[j], nmod_mat_entry(matrix, sorted, j));
        }
        nmod_mat_clear(matrix);
    }
    echelon_clear(&form);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(row_operations_are_exact, (void *)&kernel_reference),
        cmocka_unit_test(threads_share_a_product),
        cmocka_unit_test(transpositions_move_every_entry),
        cmocka_unit_test(echelon_form_is_flints),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    for (const kernel *const *each = kernels; *each != &kernel_reference; each++) {
        const struct CMUnitTest of_kernel[] = {
            cmocka_unit_test_prestate(products_agree_at_odd_sizes, (void *)*each),
            cmocka_unit_test_prestate(products_agree_at_extreme_residues, (void *)*each),
            cmocka_unit_test_prestate(row_operations_are_exact, (void *)*each),
        };
        failures += cmocka_run_group_tests_name((*each)->name, of_kernel, NULL, NULL);
    }
    return failures;
}
