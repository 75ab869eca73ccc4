/* Lehmer's method: the divisions run on the highest coefficients alone, and their cofactors are
 * applied to the whole polynomials. Cofactors have determinant 1 or -1, so the gcd is kept. */
#include "solver/fglm/euclid.h"

#include <string.h>

#include "solver/base/memory.h"
#include "solver/base/parallel.h"
#include "solver/fglm/univariate.h"
#include "solver/linalg/matrix.h"
#include "solver/linalg/transpose.h"

enum {
    BLOCK_STEPS = 192, /* degrees that one set of cofactors goes down */
    COFACTOR_LENGTH = BLOCK_STEPS + 1,
    LEAST_BLOCKED_LENGTH = 3000,
    WINDOW = 32,                  /* coefficients of a result that are one column of the product */
    REACH = BLOCK_STEPS + WINDOW, /* coefficients of an input that they depend on */
    WINDOWS_AT_ONCE = 192,
};

typedef struct {
    residue *coefficients;
    size_t length;
} remainder_poly;

static remainder_poly trimmed(residue *coefficients, size_t length) {
    while (length > 0 && coefficients[length - 1] == 0)
        length--;
    return (remainder_poly){coefficients, length};
}

/* From (a, b) to (b, a mod b). */
static void divide(remainder_poly pair[2], const modulus *mod) {
    remainder_poly a = pair[0], b = pair[1];
    const residue inverse = residue_inverse(b.coefficients[b.length - 1], mod);
    for (; a.length >= b.length; a = trimmed(a.coefficients, a.length))
        kernel_in_use()->subtract_multiple(
            a.coefficients + a.length - b.length, b.coefficients, b.length,
            residue_multiply(a.coefficients[a.length - 1], inverse, mod->p), mod);
    pair[0] = b;
    pair[1] = a;
}

/* By input and place in its reach, then by result and place in its window. */
typedef residue cofactor_matrix[2][REACH][2][WINDOW];

static void spread_cofactor(cofactor_matrix matrix, size_t input, size_t result,
                            const residue *cofactor) {
    residue padded[REACH + WINDOW] = {0};
    memcpy(padded + WINDOW - 1, cofactor, COFACTOR_LENGTH * sizeof *padded);
    for (size_t place = 0; place < REACH; place++)
        memcpy(matrix[input][place][result], padded + REACH - 1 - place, WINDOW * sizeof *padded);
}

/* Each remainder carries its two cofactors as lower terms, so dividing updates them too. */
static void find_cofactors(cofactor_matrix matrix, const remainder_poly pair[2],
                           const modulus *mod) {
    enum { TOP = 2 * COFACTOR_LENGTH, TOP_LENGTH = 2 * BLOCK_STEPS + 1 };
    residue storage[2][TOP + TOP_LENGTH] = {0};
    remainder_poly small[2];
    for (size_t i = 0; i < 2; i++) {
        storage[i][i * COFACTOR_LENGTH] = 1;
        memcpy(storage[i] + TOP, pair[i].coefficients + pair[0].length - TOP_LENGTH,
               TOP_LENGTH * sizeof(residue));
        small[i] = trimmed(storage[i], TOP + TOP_LENGTH);
    }
    while (small[1].length > TOP + BLOCK_STEPS)
        divide(small, mod);
    for (size_t result = 0; result < 2; result++)
        for (size_t input = 0; input < 2; input++)
            spread_cofactor(matrix, input, result,
                            small[result].coefficients + input * COFACTOR_LENGTH);
}

/* Each array has LEAP zeros before it, and zeros from its length to the end of the first's. */
typedef struct {
    remainder_poly pair[2];
    residue *results[2];
    residue *cofactors;
    const modulus *mod;
} euclid_run;

static void apply_cofactors(void *context, work_piece piece) {
    enum { STRIDE = WINDOWS_AT_ONCE + VECTOR_LANES, BEFORE = BLOCK_STEPS / WINDOW };
    const euclid_run *run = context;
    residue turned[2][WINDOW * STRIDE], sums[2][WINDOW * STRIDE];
    uint32_t rows[2][REACH];
    for (uint32_t input = 0; input < 2; input++)
        for (uint32_t place = 0; place < REACH; place++)
            rows[input][place] = (input * WINDOW + place % WINDOW) * STRIDE + place / WINDOW;
    for (size_t first = piece.first; first < piece.end; first += WINDOWS_AT_ONCE) {
        const size_t count = FLINT_MIN(WINDOWS_AT_ONCE, piece.end - first);
        for (size_t i = 0; i < 2; i++)
            matrix_transpose(
                (row_set){turned[i], STRIDE, NULL},
                (row_set){run->pair[i].coefficients + first * WINDOW - BLOCK_STEPS, WINDOW, NULL},
                BEFORE + count, WINDOW);
        memset(sums, 0, sizeof sums);
        product task = {.m = (size_t)2 * WINDOW,
                        .n = count,
                        .k = (size_t)2 * REACH,
                        .c = {(residue *)sums, STRIDE, NULL},
                        .a = {run->cofactors, (size_t)2 * WINDOW, NULL},
                        .b = {(residue *)turned, 1, (uint32_t *)rows}};
        kernel_in_use()->subtract_product(&task, run->mod);
        for (size_t i = 0; i < 2; i++)
            matrix_transpose((row_set){run->results[i] + first * WINDOW, WINDOW, NULL},
                             (row_set){sums[i], STRIDE, NULL}, WINDOW, count);
    }
}

static void leap(euclid_run *run) {
    const size_t windows = divide_up(run->pair[0].length, WINDOW);
    find_cofactors((void *)run->cofactors, run->pair, run->mod);
    const int threads = threads_for(4.0 * REACH * (double)run->pair[0].length);
    run_ranges(threads, windows, round_up(divide_up(windows, threads), VECTOR_LANES),
               apply_cofactors, run);
    for (size_t i = 0; i < 2; i++) {
        residue *old = run->pair[i].coefficients;
        run->pair[i] = trimmed(run->results[i], windows * WINDOW);
        run->results[i] = old;
    }
}

static bool blocking_pays(const remainder_poly pair[2]) {
    return pair[0].length >= LEAST_BLOCKED_LENGTH && pair[1].length < pair[0].length &&
           pair[1].length + BLOCK_STEPS / 2 > pair[0].length;
}

slong euclid_gcd_degree(const nmod_poly_t a, const nmod_poly_t b, const modulus *mod) {
    const size_t stride = BLOCK_STEPS + round_up(a->length, WINDOW);
    const bool blocks = a->length >= LEAST_BLOCKED_LENGTH;
    residue *storage = array_zeroed(4 * stride, sizeof *storage), *first = storage + BLOCK_STEPS;
    euclid_run run = {.pair = {{first, a->length}, {first + stride, b->length}},
                      .results = {first + 2 * stride, first + 3 * stride},
                      .cofactors = array_new(blocks, sizeof(cofactor_matrix)),
                      .mod = mod};
    univariate_get(run.pair[0].coefficients, a, a->length);
    univariate_get(run.pair[1].coefficients, b, b->length);
    while (run.pair[1].length > 0)
        if (blocking_pays(run.pair))
            leap(&run);
        else
            divide(run.pair, mod);
    flint_free(run.cofactors);
    flint_free(storage);
    return (slong)run.pair[0].length - 1;
}
