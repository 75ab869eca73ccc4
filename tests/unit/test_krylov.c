#include "tests/unit/engine_fixture.h"

#include <flint/nmod_mat.h>
#include <omp.h>
#include <string.h>

#include "solver/base/memory.h"
#include "solver/fglm/krylov.h"
#include "solver/fglm/univariate.h"

enum { MAX_CHAINS = 45, EXTRAS = 2 };

static chain_matrix draw_matrix(uint32_t *lengths, size_t room, residue p, int percent,
                                uint64_t *seed) {
    chain_matrix matrix = {
        .chain_count = 1 + mix_next(seed) % MAX_CHAINS, .lengths = lengths, .extra_count = EXTRAS};
    uint32_t longest = 1 + mix_next(seed) % (1 + room / matrix.chain_count);
    for (size_t c = 0; c < matrix.chain_count; c++)
        matrix.size += lengths[c] = 1 + mix_next(seed) % longest;
    chain_matrix_allocate(&matrix);
    for (size_t row = 0; row < matrix.chain_count + EXTRAS; row++)
        for (size_t j = 0; j < matrix.size; j++)
            row_at(matrix.rows, row)[j] =
                (int)(mix_next(seed) % 100) < percent ? mix_next(seed) % p : 0;
    return matrix;
}

static chain_matrix copy_of(chain_matrix matrix) {
    matrix.rows.data = array_copy(matrix.rows.data, matrix.chain_count + EXTRAS,
                                  matrix.rows.stride * sizeof(residue));
    return matrix;
}

/* Row k is the form to the k-th power, for k up to the size. `whole` is the multiplication. */
static void write_out(nmod_mat_t powers, nmod_mat_t whole, const chain_matrix *matrix,
                      const modulus *mod) {
    residue *vector = array_zeroed(matrix->size, sizeof *vector),
            *next = array_new(matrix->size, sizeof *next);
    for (size_t i = 0; i < matrix->size; i++) {
        vector[i] = 1;
        chain_matrix_apply(next, matrix, vector, mod);
        vector[i] = 0;
        for (size_t j = 0; j < matrix->size; j++)
            nmod_mat_entry(whole, i, j) = next[j];
    }
    nmod_mat_entry(powers, 0, 0) = 1;
    for (slong k = 1; k < powers->r; k++)
        nmod_mat_nmod_vec_mul(&nmod_mat_entry(powers, k, 0), &nmod_mat_entry(powers, k - 1, 0),
                              whole->r, whole);
    flint_free(vector), flint_free(next);
}

static void assert_evaluates_to(const nmod_poly_t poly, const nmod_mat_t powers,
                                const residue *expected) {
    for (slong j = 0; j < powers->c; j++) {
        ulong sum = 0;
        for (slong k = 0; k < poly->length; k++)
            sum = (sum + poly->coeffs[k] * nmod_mat_entry(powers, k, j)) % poly->mod.n;
        assert_int_equal(sum, expected != NULL ? expected[j] : 0);
    }
}

/* Tiny primes and sparse rows make every kind of rank defect common. */
static void polynomials_are_those_of_the_matrix(void **state) {
    (void)state;
    const residue primes[] = {2, 3, 5, 65521, 2147483647};
    const int densities[] = {100, 100, 30, 8, 3, 1, 0};
    uint64_t seed = 1;
    int cyclic = 0, rounds = test_rounds(350);
    for (int round = 0; round < rounds; round++) {
        modulus mod = modulus_of(primes[round % 5]);
        uint32_t lengths[MAX_CHAINS];
        chain_matrix matrix = draw_matrix(lengths, 90, mod.p, densities[round % 7], &seed);
        slong size = (slong)matrix.size;

        nmod_mat_t powers, whole;
        nmod_mat_init(powers, size + 1, size, mod.p);
        nmod_mat_init(whole, size, size, mod.p);
        write_out(powers, whole, &matrix, &mod);
        krylov_form form;
        krylov_solve(&form, copy_of(matrix), &mod, (krylov_options){.characteristic = true});

        assert_int_equal(nmod_poly_degree(form.minimal), nmod_mat_rank(powers));
        assert_evaluates_to(form.minimal, powers, NULL);
        assert_int_equal(form.cyclic, nmod_poly_degree(form.minimal) == size);
        for (slong e = 0; e < EXTRAS && form.cyclic; e++)
            assert_evaluates_to(form.extras + e, powers,
                                row_at(matrix.rows, matrix.chain_count + e));
        nmod_poly_t characteristic;
        nmod_poly_init(characteristic, mod.p);
        nmod_mat_charpoly(characteristic, whole);
        assert_true(nmod_poly_equal(characteristic, form.characteristic));

        cyclic += form.cyclic;
        nmod_poly_clear(characteristic), krylov_form_clear(&form);
        nmod_mat_clear(powers), nmod_mat_clear(whole), flint_free(matrix.rows.data);
    }
    assert_in_range(cyclic, rounds / 5, rounds * 4 / 5);
}

static void assert_horner_gives(const nmod_poly_t poly, const chain_matrix *matrix,
                                const residue *expected, const modulus *mod) {
    residue *value = array_zeroed(matrix->size, sizeof *value),
            *next = array_new(matrix->size, sizeof *next);
    for (slong k = poly->length - 1; k >= 0; k--) {
        chain_matrix_apply(next, matrix, value, mod);
        memcpy(value, next, matrix->size * sizeof *value);
        value[0] = residue_add(value[0], (residue)poly->coeffs[k], mod->p);
    }
    for (size_t j = 0; j < matrix->size; j++)
        assert_int_equal(value[j], expected != NULL ? expected[j] : 0);
    flint_free(value), flint_free(next);
}

/* Long chains take blocks of steps, which the small primes often interrupt. */
static void long_chains_give_the_same(void **state) {
    (void)state;
    const residue primes[] = {13, 29, 251, 65521, 1073741827, 2147483647};
    uint64_t seed = 3;
    int cyclic = 0, rounds = test_rounds(24);
    for (int round = 0; round < rounds; round++) {
        modulus mod = modulus_of(primes[round % 6]);
        uint32_t lengths[MAX_CHAINS];
        chain_matrix matrix = draw_matrix(lengths, round % 5 == 0 ? 4000 : 1200, mod.p, 100, &seed);
        krylov_form form;
        omp_set_num_threads(1 + round % 3);
        krylov_solve(&form, copy_of(matrix), &mod, (krylov_options){0});
        omp_set_num_threads(1);
        assert_horner_gives(form.minimal, &matrix, NULL, &mod);
        for (size_t e = 0; e < EXTRAS && form.cyclic; e++)
            assert_horner_gives(form.extras + e, &matrix,
                                row_at(matrix.rows, matrix.chain_count + e), &mod);
        cyclic += form.cyclic;
        krylov_form_clear(&form), flint_free(matrix.rows.data);
    }
    assert_true(cyclic > rounds * 3 / 4);
}

static void draw_monic(nmod_poly_t poly, slong degree, uint64_t *seed) {
    nmod_poly_zero(poly);
    for (slong k = 0; k <= degree; k++)
        nmod_poly_set_coeff_ui(poly, k, k == degree ? 1 : mix_next(seed) % poly->mod.n);
}

static void univariate_routines_agree_with_flint(void **state) {
    (void)state;
    const residue primes[] = {2, 3, 7, 1073741827};
    uint64_t seed = 2;
    for (int round = 0; round < test_rounds(200); round++) {
        modulus mod = modulus_of(primes[round % 4]);
        nmod_poly_t w, other, expected;
        nmod_poly_init(w, mod.p), nmod_poly_init(other, mod.p), nmod_poly_init(expected, mod.p);
        draw_monic(w, 1 + (slong)(mix_next(&seed) % 40), &seed);
        draw_monic(other, 2, &seed);
        nmod_poly_pow(other, other, round % 9);
        nmod_poly_mul(w, w, other);

        nmod_poly_factor_t parts;
        nmod_poly_factor_init(parts);
        univariate_squarefree_parts(parts, w, &mod);
        univariate_product_of_parts(other, parts, 1);
        assert_true(nmod_poly_is_squarefree(other));
        nmod_poly_one(expected);
        for (slong i = 0; i < parts->num; i++) {
            nmod_poly_pow(other, parts->p + i, parts->exp[i]);
            nmod_poly_mul(expected, expected, other);
        }
        assert_true(nmod_poly_equal(expected, w));

        residue scaled[64];
        draw_monic(other, w->length - 2, &seed);
        univariate_times_derivative(scaled, other, 1, w, &mod);
        nmod_poly_derivative(expected, w);
        nmod_poly_mulmod(expected, expected, other, w);
        univariate_set(other, scaled, w->length - 1);
        assert_true(nmod_poly_equal(expected, other));
        nmod_poly_factor_clear(parts);
        nmod_poly_clear(w), nmod_poly_clear(other), nmod_poly_clear(expected);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(polynomials_are_those_of_the_matrix),
        cmocka_unit_test(long_chains_give_the_same),
        cmocka_unit_test(univariate_routines_agree_with_flint),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
