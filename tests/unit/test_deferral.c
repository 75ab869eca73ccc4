#include "tests/unit/engine_fixture.h"

#include "solver/groebner/f4.h"
#include "solver/groebner/terms.h"
#include "solver/ideal/generators.h"
#include "solver/ideal/long_division.h"

static void complete_plainly(groebner_basis *basis, const poly_list *generators,
                             const test_system *test) {
    basis_init(basis, fmpq_mpoly_ctx_nvars(test->ring), ORDER_GREVLEX, test->system.characteristic);
    term_sum sum = {0};
    for (slong g = 0; g < generators->length; g++) {
        term_sum_add_poly(&sum, basis, generators->items[g].zpoly, test->ring->zctx, 1,
                          MONOMIAL_ONE);
        basis_add_sum(basis, &sum);
    }
    term_sum_clear(&sum);
    critd_error error;
    assert_int_equal(f4_complete(basis, (f4_options){0}, &error), F4_COMPLETE);
}

static void assert_remainder(const dense_polys *remainders, size_t row, groebner_basis *basis,
                             const fmpz_mpoly_t poly, const fmpz_mpoly_ctx_t ring) {
    const monomial_list *support = &remainders->support;
    term_sum sum = {0};
    term_sum_add_poly(&sum, basis, poly, ring, basis->mod.p - 1, MONOMIAL_ONE);
    for (size_t c = 0; c < support->count; c++) {
        for (size_t e = 0; e < basis->count; e++)
            if (monomial_exponent(basis->table, basis->elements[e].lead,
                                  basis->table->variables - 1) == 0)
                assert_false(
                    monomial_divides(basis->table, basis->elements[e].lead, support->items[c]));
        term_sum_add(&sum, support->items[c], remainders->coefficients[row * support->count + c],
                     basis->mod.p);
    }
    dense_polys difference = {.count = 1};
    monomial_list_insert_all(&difference.support, sum.monomials.items, sum.monomials.count);
    monomial_list_sort_decreasing(&difference.support, basis->table);
    difference.coefficients = flint_malloc((1 + sum.monomials.count) * sizeof(residue));
    for (size_t c = 0; c < sum.monomials.count; c++)
        difference.coefficients[monomial_list_place(&difference.support, sum.monomials.items[c])] =
            sum.coefficients[c];
    dense_polys_reduce(&difference, basis);
    for (size_t c = 0; c < difference.support.count; c++)
        assert_int_equal(difference.coefficients[c], 0);
    dense_polys_clear(&difference), term_sum_clear(&sum);
}

/* Sparse divisors, and as many as there are variables, have the last variable in some leads. */
static void long_division_leaves_a_remainder(void **state) {
    (void)state;
    static const system_shape SHAPES[] = {
        {2, 2, {40, 5}},      {2, 3, {21, 3, 4}},  {3, 2, {14, 3}},   {3, 3, {17, 4, 2}},
        {3, 3, {5, 4, 7}},    {3, 1, {6}},         {4, 3, {9, 1, 2}}, {4, 4, {8, 2, 3, 2}},
        {3, 4, {9, 1, 1, 2}}, {2, 4, {6, 1, 1, 1}}};
    uint64_t seed = 6;
    for (int round = 0; round < test_rounds(150); round++) {
        test_system test;
        const system_shape shape = PICK(SHAPES, &seed);
        test_system_random(&test, shape, PICK(CHARACTERISTICS, &seed),
                           PICK(PERCENTS_OF_TERMS, &seed), round);
        const fmpz_mpoly_ctx_struct *ring = test.ring->zctx;
        groebner_basis basis;
        complete_plainly(&basis, &test.system.equations, &test);
        fmpz_mpoly_struct polys[3];
        const size_t count = 1 + round % 3;
        for (size_t i = 0; i < count; i++) {
            fmpz_mpoly_init(polys + i, ring);
            fmpz_mpoly_derivative(polys + i, i < 2 ? test.objective->zpoly : polys, i == 1, ring);
        }
        dense_polys remainders =
            long_division_of_lines(&basis, recursive_dense_of_polys(&basis, polys, count, ring));
        if (round % 2 == 0)
            long_division(&remainders, &basis);
        for (size_t i = 0; i < count; i++) {
            assert_remainder(&remainders, i, &basis, polys + i, ring);
            fmpz_mpoly_clear(polys + i, ring);
        }
        dense_polys_clear(&remainders), basis_clear(&basis), test_system_clear(&test);
    }
}

typedef struct {
    system_shape shape;
    /* The top of the last equation is a multiple of the one before. */
    bool common_top;
} lopsided_case;

static const lopsided_case LOPSIDED[] = {
    {{3, 3, {13, 13, 1}}, false},    {{3, 3, {13, 2, 13}}, false},
    {{4, 4, {8, 2, 9, 1}}, false},   {{4, 4, {9, 8, 2, 2}}, true},
    {{2, 2, {31, 24}}, false},       {{3, 2, {11, 4}}, false},
    {{2, 2, {92, 3}}, false},        {{3, 3, {28, 3, 2}}, false},
    {{3, 3, {28, 2, 2}}, true},      {{3, 2, {28, 1}}, false},
    {{3, 4, {1, 28, 2, 2}}, false},  {{2, 3, {1, 2, 90}}, true},
    {{2, 4, {1, 90, 90, 2}}, false}, {{5, 5, {4, 2, 2, 2, 2}}, false},
    {{5, 4, {2, 3, 2, 2}}, true}};

static void share_top(test_system *test, system_shape shape) {
    fmpq_mpoly_struct *last = test->system.equations.items + shape.count - 2;
    const slong degree = shape.degrees[shape.count - 1];
    test_system lower;
    test_system_random(&lower, (system_shape){shape.n, 1, {degree - 1}},
                       test->system.characteristic, 100, 1);
    fmpq_mpoly_gen(last, 0, test->ring);
    fmpq_mpoly_pow_ui(last, last, degree - shape.degrees[shape.count - 2], test->ring);
    fmpq_mpoly_mul(last, last, last - 1, test->ring);
    fmpq_mpoly_add(last, last, lower.objective, test->ring);
    test_system_clear(&lower);
}

static void assert_same_elements(const integer_basis *found, const groebner_basis *expected) {
    assert_int_equal(found->length, expected->count);
    fmpz_mpoly_t element;
    fmpz_mpoly_init(element, found->ring);
    for (size_t e = 0; e < expected->count; e++) {
        basis_element_to_poly(element, expected, e, found->ring);
        assert_true(fmpz_mpoly_equal(element, found->elements + e, found->ring));
    }
    fmpz_mpoly_clear(element, found->ring);
}

static void deferred_generators_give_the_same_ideal_as_exact_ones(void **state) {
    (void)state;
    const int cases = sizeof LOPSIDED / sizeof *LOPSIDED;
    uint64_t seed = 4;
    for (int round = 0; round < test_rounds(2 * cases); round++) {
        const lopsided_case *given = LOPSIDED + round % cases;
        const system_shape shape = given->shape;
        const ulong p = round < cases ? 65521 : PICK(CHARACTERISTICS, &seed);
        test_system test;
        test_system_random(&test, shape, p, round < cases ? 100 : 60, round);
        if (given->common_top)
            share_top(&test, shape);
        poly_list exact = {0};
        critd_error error;
        assert_true(critical_generators(&exact, &test.system, &error));
        groebner_basis expected;
        complete_plainly(&expected, &exact, &test);
        algebra_answer answer;
        solve_system(&answer, &test, (problem_options){.outputs = OUTPUT_GREVLEX_BASIS});
        assert_same_elements(&answer.grevlex, &expected);
        if (round < cases && shape.count - 1 <= shape.n)
            assert_int_equal(answer.observed.generic, !given->common_top);
        algebra_answer_clear(&answer), basis_clear(&expected);
        poly_list_clear(&exact, test.ring), test_system_clear(&test);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(long_division_leaves_a_remainder),
        cmocka_unit_test(deferred_generators_give_the_same_ideal_as_exact_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
