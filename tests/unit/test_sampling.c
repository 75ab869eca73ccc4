#include "tests/unit/engine_fixture.h"

#include "solver/fglm/confirmation.h"
#include "solver/groebner/f4.h"
#include "solver/groebner/pairs.h"
#include "solver/groebner/row_combinations.h"
#include "solver/ideal/generators.h"
#include "solver/ideal/layout.h"

static void place_generators(groebner_basis *basis, system_shape shape, ulong p, int percent,
                             uint64_t seed) {
    test_system test;
    test_system_random(&test, shape, p, percent, seed);
    poly_list generators = {0};
    critd_error error;
    assert_true(critical_generators(&generators, &test.system, &error));
    basis_init(basis, shape.n, ORDER_GREVLEX, p);
    generator_layout layout;
    layout_place(&layout, basis, &generators, test.ring);
    layout_clear(&layout), poly_list_clear(&generators, test.ring), test_system_clear(&test);
}

static void assert_same_echelon_form(groebner_basis *basis, const row_list *rows) {
    symbolic_matrix symbolic;
    symbolic_matrix_init(&symbolic, basis, rows, (symbolic_options){0});
    sorted_echelon whole, sampled;
    sorted_echelon_of_matrix(&whole, &symbolic, basis);
    sorted_echelon_of_combinations(&sampled, &symbolic, basis, NULL);
    assert_int_equal(sampled.form.rank, whole.form.rank);
    for (size_t i = 0; i < whole.form.rank; i++) {
        assert_int_equal(sampled.pivots[i], whole.pivots[i]);
        assert_memory_equal(row_at(sampled.tails, i), row_at(whole.tails, i),
                            symbolic.output_count * sizeof(residue));
    }
    sorted_echelon_clear(&whole), sorted_echelon_clear(&sampled), symbolic_matrix_clear(&symbolic);
}

/* Leaves the generators waiting. */
static void run_steps(groebner_basis *basis, int count) {
    row_list rows = {0};
    for (uint32_t b = 0; b < basis->block_count; b++)
        for (uint32_t row = 0; row < basis->blocks[b].count; row++)
            row_list_begin(&rows, (row_part){.place = {b, row}, .coefficient = 1});
    pair_set pairs = {0};
    for (; count > 0 && rows.lanes > 0 && !basis_is_unit(basis); count--) {
        assert_same_echelon_form(basis, &rows);
        step_reduce_rows(basis, &rows, (step_options){0});
        row_list_clear(&rows);
        pairs_update(&pairs, basis);
        pairs_take(&rows, &pairs, basis, pairs_least_degree(&pairs, basis));
    }
    row_list_clear(&rows), pairs_clear(&pairs);
}

static void combinations_span_the_rows_over_every_field(void **state) {
    (void)state;
    const system_shape shapes[] = {{4, 2, {3, 3}}, {5, 3, {2, 2, 2}}, {2, 2, {9, 8}}, {4, 1, {4}}};
    uint64_t seed = 1;
    for (int round = 0; round < test_rounds(40); round++) {
        groebner_basis basis;
        place_generators(&basis, PICK(shapes, &seed), PICK(CHARACTERISTICS, &seed),
                         PICK(PERCENTS_OF_TERMS, &seed), round);
        run_steps(&basis, 8);
        basis_clear(&basis);
    }
}

static void solve_last_variable(krylov_form *form, staircase *stairs, groebner_basis *basis) {
    slong last[8] = {0};
    last[basis->table->variables - 1] = 1;
    staircase_init(stairs, basis);
    krylov_solve(form, multiplication_by(basis, stairs, last), &basis->mod, (krylov_options){0});
}

static void sample_basis(groebner_basis *basis, ulong p) {
    place_generators(basis, (system_shape){5, 3, {3, 3, 3}}, p, 60, 1);
    critd_error error;
    assert_int_equal(f4_complete(basis, (f4_options){.may_sample = true}, &error), F4_COMPLETE);
    assert_true(basis_is_unconfirmed(basis));
}

/* Another ideal, with the same basis: the last generator changes by a constant. */
static void spoil_generator(groebner_basis *basis) {
    size_t b = 0;
    while (basis->blocks[b + 1].leads == NULL)
        b++;
    residue *last = block_row(basis->blocks + b, basis->blocks[b].count) - 1;
    *last = residue_add(*last, 1, basis->mod.p);
}

static void substitution_confirms_only_a_basis_of_the_generators(void **state) {
    (void)state;
    groebner_basis basis;
    sample_basis(&basis, 1073741827);
    staircase stairs;
    krylov_form form;
    solve_last_variable(&form, &stairs, &basis);
    assert_true(form.cyclic);
    assert_true(generators_vanish_on(&basis, &form));
    spoil_generator(&basis);
    assert_false(generators_vanish_on(&basis, &form));
    confirm_by_substitution(&basis, &stairs, &form, NULL);
    assert_true(basis_is_unconfirmed(&basis));
    krylov_form_clear(&form), staircase_clear(&stairs), basis_clear(&basis);
}

static void reducing_skipped_rows_confirms_only_a_complete_basis(void **state) {
    (void)state;
    groebner_basis basis;
    critd_error error;
    sample_basis(&basis, 65521);
    assert_true(f4_confirm(&basis, NULL, &error));
    assert_false(basis_is_unconfirmed(&basis));
    basis_clear(&basis);

    /* As if a step had missed all its new elements. */
    place_generators(&basis, (system_shape){3, 1, {4}}, 65521, 100, 1);
    run_steps(&basis, 1);
    pair_set pairs = {0};
    pairs_update(&pairs, &basis);
    pairs_take(&basis.skipped, &pairs, &basis, pairs_least_degree(&pairs, &basis));
    assert_false(f4_confirm(&basis, NULL, &error));
    assert_string_equal(error.code, "internal");
    pairs_clear(&pairs), basis_clear(&basis);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(combinations_span_the_rows_over_every_field),
        cmocka_unit_test(substitution_confirms_only_a_basis_of_the_generators),
        cmocka_unit_test(reducing_skipped_rows_confirms_only_a_complete_basis),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
