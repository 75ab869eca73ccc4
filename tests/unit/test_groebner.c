#include "tests/unit/engine_fixture.h"

#include <flint/nmod_mpoly.h>

#include "solver/base/memory.h"
#include "solver/generic/series.h"
#include "solver/groebner/symbolic_matrix.h"
#include "solver/ideal/generators.h"

static const system_shape SMALL[] = {{2, 2, {3, 2}}, {2, 2, {2, 4}},    {3, 2, {2, 2}},
                                     {3, 2, {3, 2}}, {3, 3, {1, 2, 2}}, {3, 1, {3}},
                                     {3, 2, {3, 1}}, {2, 3, {2, 3, 2}}, {1, 1, {5}}};
static const system_shape LARGE[] = {{4, 2, {3, 3}},    {3, 3, {4, 3, 2}}, {5, 3, {2, 2, 2}},
                                     {4, 3, {1, 3, 2}}, {5, 3, {3, 1, 2}}, {4, 4, {2, 2, 2, 2}}};
/* Their blocks fall into long runs. */
static const system_shape STEEP[] = {
    {2, 2, {9, 8}}, {2, 1, {12}}, {2, 2, {3, 11}}, {3, 2, {2, 6}}, {3, 1, {6}}};

/* A basis in FLINT's arithmetic, which shares nothing with the engine's. */
typedef struct {
    nmod_mpoly_ctx_t ring;
    slong count;
    nmod_mpoly_struct *polys; /* the elements, as many quotients, and three for scratch */
    nmod_mpoly_struct **pointers;
} divisor_set;

static void convert(nmod_mpoly_t to, const divisor_set *set, const fmpz_mpoly_t from,
                    const fmpz_mpoly_ctx_t ring) {
    ulong exponents[8];
    nmod_mpoly_zero(to, set->ring);
    for (slong t = 0; t < from->length; t++) {
        fmpz_mpoly_get_term_exp_ui(exponents, from, t, ring);
        nmod_mpoly_push_term_ui_ui(to, fmpz_fdiv_ui(from->coeffs + t, set->ring->mod.n), exponents,
                                   set->ring);
    }
    nmod_mpoly_sort_terms(to, set->ring);
    nmod_mpoly_combine_like_terms(to, set->ring);
}

static void divisors_init(divisor_set *set, const integer_basis *basis, ulong p) {
    nmod_mpoly_ctx_init(set->ring, fmpz_mpoly_ctx_nvars(basis->ring),
                        fmpz_mpoly_ctx_ord(basis->ring), p);
    set->count = basis->length;
    set->polys = array_new(2 * set->count + 3, sizeof *set->polys);
    set->pointers = array_new(2 * set->count + 3, sizeof(nmod_mpoly_struct *));
    for (slong i = 0; i < 2 * set->count + 3; i++)
        nmod_mpoly_init(set->pointers[i] = set->polys + i, set->ring);
    for (slong i = 0; i < set->count; i++)
        convert(set->polys + i, set, basis->elements + i, basis->ring);
}

static void divisors_clear(divisor_set *set) {
    for (slong i = 0; i < 2 * set->count + 3; i++)
        nmod_mpoly_clear(set->polys + i, set->ring);
    flint_free(set->polys), flint_free(set->pointers);
    nmod_mpoly_ctx_clear(set->ring);
}

static nmod_mpoly_struct *scratch(const divisor_set *set, slong i) {
    return set->polys + 2 * set->count + i;
}

static const nmod_mpoly_struct *remainder_of(const divisor_set *set, const nmod_mpoly_t poly) {
    if (set->count == 0)
        return poly;
    nmod_mpoly_divrem_ideal(set->pointers + set->count, scratch(set, 2), poly, set->pointers,
                            set->count, set->ring);
    return scratch(set, 2);
}

static void assert_in_ideal(const divisor_set *set, const fmpz_mpoly_t poly,
                            const fmpz_mpoly_ctx_t ring) {
    convert(scratch(set, 0), set, poly, ring);
    assert_int_equal(remainder_of(set, scratch(set, 0))->length, 0);
}

static void assert_reduced_groebner_basis(const divisor_set *set) {
    nmod_mpoly_struct *a = scratch(set, 0), *b = scratch(set, 1), *common = scratch(set, 2);
    for (slong i = 0; i < set->count; i++) {
        assert_int_equal(set->polys[i].coeffs[0], 1);
        nmod_mpoly_get_term(a, set->polys + i, 0, set->ring);
        nmod_mpoly_sub(a, set->polys + i, a, set->ring);
        assert_true(nmod_mpoly_equal(remainder_of(set, a), a, set->ring));
        for (slong j = 0; j < i; j++) {
            nmod_mpoly_get_term(a, set->polys + i, 0, set->ring);
            nmod_mpoly_get_term(b, set->polys + j, 0, set->ring);
            assert_true(nmod_mpoly_cmp(b, a, set->ring) < 0);
            assert_true(nmod_mpoly_gcd_cofactors(common, a, b, a, b, set->ring));
            assert_false(nmod_mpoly_is_one(b, set->ring));
            if (nmod_mpoly_is_one(common, set->ring))
                continue;
            nmod_mpoly_mul(a, a, set->polys + j, set->ring);
            nmod_mpoly_mul(b, b, set->polys + i, set->ring);
            nmod_mpoly_sub(a, a, b, set->ring);
            assert_int_equal(remainder_of(set, a)->length, 0);
        }
    }
}

static void s_polynomials_and_generators_reduce_to_zero(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int round = 0; round < test_rounds(90); round++) {
        test_system test;
        ulong p = PICK(CHARACTERISTICS, &seed);
        system_shape shape = round % 3 == 0 ? PICK(STEEP, &seed) : PICK(LARGE, &seed);
        test_system_random(&test, shape, p, PICK(PERCENTS_OF_TERMS, &seed), round);
        algebra_answer answer;
        solve_system(&answer, &test, (problem_options){.outputs = OUTPUT_GREVLEX_BASIS});
        divisor_set set;
        divisors_init(&set, &answer.grevlex, p);
        assert_reduced_groebner_basis(&set);
        poly_list generators = {0};
        critd_error error;
        assert_true(critical_generators(&generators, &test.system, &error));
        for (slong g = 0; g < generators.length; g++)
            assert_in_ideal(&set, generators.items[g].zpoly, test.ring->zctx);
        poly_list_clear(&generators, test.ring);
        divisors_clear(&set), algebra_answer_clear(&answer), test_system_clear(&test);
    }
}

static void both_orders_give_bases_of_one_ideal(void **state) {
    (void)state;
    uint64_t seed = 2;
    int out_of_shape = 0;
    for (int round = 0; round < test_rounds(250); round++) {
        test_system test;
        ulong p = PICK(CHARACTERISTICS, &seed);
        system_shape shape = PICK(SMALL, &seed);
        test_system_random(&test, shape, p, PICK(PERCENTS_OF_TERMS, &seed), round);
        algebra_answer answer;
        solve_system(&answer, &test, (problem_options){.outputs = ALGEBRAIC_OUTPUTS});
        assert_int_equal(answer.lex.present, answer.dimension <= 0);
        if (answer.lex.present) {
            divisor_set lex, grevlex;
            divisors_init(&lex, &answer.lex, p);
            divisors_init(&grevlex, &answer.grevlex, p);
            assert_reduced_groebner_basis(&lex);
            for (slong e = 0; e < lex.count; e++)
                assert_in_ideal(&grevlex, answer.lex.elements + e, answer.lex.ring);
            for (slong e = 0; e < grevlex.count; e++)
                assert_in_ideal(&lex, answer.grevlex.elements + e, answer.grevlex.ring);
            out_of_shape += lex.count > shape.n;
            divisors_clear(&lex), divisors_clear(&grevlex);
        }
        algebra_answer_clear(&answer), test_system_clear(&test);
    }
    assert_true(out_of_shape >= 10);
}

static void f4_agrees_with_the_macaulay_matrix(void **state) {
    (void)state;
    uint64_t seed = 3;
    for (int round = 0; round < test_rounds(200); round++) {
        test_system test;
        ulong p = round % 10 == 0 ? 0 : PICK(CHARACTERISTICS, &seed);
        system_shape shape = PICK(SMALL, &seed);
        test_system_random(&test, shape, p, PICK(PERCENTS_OF_TERMS, &seed), round);
        algebra_answer f4, plain;
        problem_options options = {.outputs = OUTPUT_GREVLEX_BASIS};
        solve_system(&f4, &test, options);
        options.algorithm = ALGORITHM_MACAULAY;
        solve_system(&plain, &test, options);
        assert_bases_equal(&f4.grevlex, &plain.grevlex);
        assert_int_equal(f4.dimension, plain.dimension);
        assert_true(
            fmpz_poly_equal(f4.observed.hilbert_numerator, plain.observed.hilbert_numerator));
        assert_int_equal(f4.observed.witness_degree, -1);
        if (f4.observed.generic && p > 7 && f4.dimension == 0)
            assert_in_range(plain.observed.witness_degree, 1,
                            f4.observed.hilbert_numerator->length + shape.degrees[0]);
        algebra_answer_clear(&f4), algebra_answer_clear(&plain), test_system_clear(&test);
    }
}

/* Without the forecast, F4 finds the same series by itself: repeated equations turn it off. */
static void generic_input_meets_the_prediction_with_no_zero_row(void **state) {
    (void)state;
    for (size_t i = 0; i < sizeof LARGE / sizeof *LARGE; i++) {
        test_system test, unforeseen;
        test_system_random(&test, LARGE[i], 1073741827, 100, i);
        algebra_answer answer, check;
        solve_system(&answer, &test, (problem_options){.outputs = OUTPUT_COUNT});
        assert_true(answer.observed.generic);
        assert_true(fmpz_equal_si(answer.degree, answer.distinct));
        for (long s = 0; s < answer.observed.step_count; s++)
            assert_int_equal(answer.observed.steps[s].rows, answer.observed.steps[s].new_elements);

        test_system_random(&unforeseen, (system_shape){LARGE[i].n, 1, {0}}, 1073741827, 0, 0);
        critd_error error;
        for (slong copies = 0; copies < LARGE[i].n; copies++)
            assert_true(critical_generators(&unforeseen.system.equations, &test.system, &error));
        solve_system(&check, &unforeseen, (problem_options){0});
        fmpz_poly_t predicted;
        fmpz_poly_init(predicted);
        shape_hilbert_series(predicted,
                             &(problem_shape){LARGE[i].n, LARGE[i].count - 1, LARGE[i].degrees});
        assert_false(check.observed.generic);
        assert_true(fmpz_poly_equal(check.observed.hilbert_numerator, predicted));
        assert_int_equal(answer.observed.max_degree, predicted->length);
        fmpz_poly_clear(predicted);
        algebra_answer_clear(&answer), algebra_answer_clear(&check);
        test_system_clear(&test), test_system_clear(&unforeseen);
    }
}

static void a_growing_table_stays_sorted(void **state) {
    (void)state;
    uint64_t seed = 5;
    monomial_table *table = monomial_table_new(5, ORDER_GREVLEX);
    for (int round = 0; round < 40; round++) {
        for (uint64_t added = mix_next(&seed) % 60; added > 0; added--) {
            ulong exponents[5];
            for (size_t v = 0; v < 5; v++)
                exponents[v] = mix_next(&seed) % (1 + round / 8);
            monomial_from_exponents(table, exponents);
        }
        const monomial *all = monomial_table_increasing(table);
        assert_int_equal(all[0], MONOMIAL_ONE);
        for (size_t i = 1; i < table->count; i++)
            assert_true(monomial_greater(table, all[i], all[i - 1]));
    }
    assert_true(table->count > 300);
    monomial_table_free(table);
}

static void a_run_past_the_degree_limit_writes_nothing(void **state) {
    (void)state;
    enum { WIDTH = 100, DEGREE = 20000 };
    groebner_basis basis;
    basis_init(&basis, 2, ORDER_GREVLEX, 65521);
    monomial support[WIDTH];
    for (ulong i = 0; i < WIDTH; i++)
        support[i] = monomial_from_exponents(basis.table, (ulong[]){DEGREE - i, i});
    uint32_t block = basis_add_block(&basis, NULL, 1, support, WIDTH);
    assert_int_equal(basis.blocks[block].run_count, 1);
    for (size_t i = 0; i < WIDTH; i++)
        basis.blocks[block].coefficients[i] = 1;
    row_list rows = {0};
    row_list_begin(&rows,
                   (row_part){.place = {block, 0}, .multiplier = *support, .coefficient = 1});
    symbolic_matrix symbolic;
    symbolic_matrix_init(&symbolic, &basis, &rows, (symbolic_options){0});
    assert_true(basis.table->overflowed);
    assert_int_equal(symbolic.output_count, 1);
    residue out = 1;
    symbolic_matrix_reduce((row_set){&out, 1, NULL}, &symbolic, &basis, 0, 1);
    assert_int_equal(out, 0);
    symbolic_matrix_clear(&symbolic), row_list_clear(&rows), basis_clear(&basis);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(s_polynomials_and_generators_reduce_to_zero),
        cmocka_unit_test(both_orders_give_bases_of_one_ideal),
        cmocka_unit_test(f4_agrees_with_the_macaulay_matrix),
        cmocka_unit_test(generic_input_meets_the_prediction_with_no_zero_row),
        cmocka_unit_test(a_growing_table_stays_sorted),
        cmocka_unit_test(a_run_past_the_degree_limit_writes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
