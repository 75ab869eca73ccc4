/* The short cuts to a parametrization over Q, each against the plain way. */
#include "tests/unit/engine_fixture.h"

#include "solver/algebra/fields.h"
#include "solver/algebra/image.h"
#include "solver/algebra/point_images.h"
#include "solver/algebra/separation.h"
#include "solver/base/memory.h"
#include "solver/fglm/forms.h"

static const solver_environment ALONE = {.threads = 1};
static const problem_options OPTIONS = {.outputs = OUTPUT_PARAMETRIZATION};
static const residue REFERENCE_PRIME = 1073741789, OTHER_PRIME = 1073741783;

typedef struct {
    test_system test;
    ideal_definition ideal;
    modular_request request;
    modular_solution reference;
} solved_system;

static void solve_reference(solved_system *solved, const char *const *equations) {
    test_system_of_equations(&solved->test, equations);
    critd_error error;
    assert_true(definition_init(&solved->ideal, &solved->test.system,
                                (definition_options){.codimension = 3}, &error));
    solved->request = (modular_request){.basis = {&solved->ideal, &OPTIONS, true, NULL, NULL},
                                        .outputs = OUTPUT_PARAMETRIZATION};
    assert_true(modular_solve(&solved->reference, solved->request, REFERENCE_PRIME, &error));
    solved->request.basis.record = false;
    solved->request.reference = &solved->reference;
}

static void solved_clear(solved_system *solved) {
    modular_solution_clear(&solved->reference);
    definition_clear(&solved->ideal), test_system_clear(&solved->test);
}

static void assert_plain_image(const point_images *images, const solved_system *solved) {
    const size_t length = points_image_length(&solved->reference.points);
    residue *expected = array_new(2 * length, sizeof *expected), *found = expected + length;
    modular_solution plain;
    critd_error error;
    assert_true(modular_solve(&plain, solved->request, OTHER_PRIME, &error));
    assert_true(points_image_write(expected, &solved->reference.points, &plain.points,
                                   &plain.ideal.grevlex.basis.mod));
    for (int afresh = 0; afresh <= solved->reference.points.cyclic; afresh++) {
        assert_true(point_images_write(found, images, OTHER_PRIME, afresh));
        assert_memory_equal(found, expected, length * sizeof *found);
    }
    modular_solution_clear(&plain);
    flint_free(expected);
}

static void each_route_gives_the_plain_image(void **state) {
    (void)state;
    const struct {
        const char *equations[4];
        size_t order;
        bool adjoined, lifted;
    } cases[] = {
        {{"x^2+3*y*z-1", "y^2-x*z+2*x*y-5", "z^2+x*y+y*z-7"}, 2, false, false},
        {{"x^3+y*z^2-2*y", "y^3-x*y*z+3*z+x", "z^3+x^2*y-5*x+y"}, 2, false, false}, /* the origin */
        {{"x^4+y*z^3-2*y", "y^3-x*y*z+3", "z^6+x^2*y+x*z^2-5"}, 3, false, false},
        {{"x-z^6", "y-z-2*z^6", "z^10+3*z^5-1"}, 5, false, false},
        {{"x-z", "y-z^3", "z^4-z^2"}, 1, false, false}, /* a double origin */
        {{"x^3+y*z-2*z^2", "y^3-3*x*z+x*y", "z^3+5*x^2-y^2"}, 1, false, false}, /* no cyclic form */
        {{"x^5+y*z-1", "y^5+x*z-1", "z^5+x*y-1"}, 1, true, false},
        {{"x^6+y^2*z-1", "y^6+z^2*x-1", "z^6+x^2*y-1"}, 3, true, false},
        {{"x^5+y-z^2", "y^5+z+x*y-1", "z^5+x-y*z+2"}, 1, false, true},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        solved_system solved;
        solve_reference(&solved, cases[i].equations);
        point_images images;
        assert_true(point_images_init(&images, &solved.reference, solved.request.basis));
        point_images_lift_matrix(
            &images, &(lift_task){.environment = &ALONE, .observed = &(observations){0}});
        if (images.grading.order != cases[i].order ||
            (images.replayed->adjoined_form != NULL) != cases[i].adjoined ||
            (images.lifted.digits != NULL) != cases[i].lifted)
            fail_msg("case %zu takes another route", i);
        assert_plain_image(&images, &solved);
        point_images_clear(&images), solved_clear(&solved);
    }
}

static void a_form_separates_exactly_if_it_is_cyclic(void **state) {
    (void)state;
    const char *systems[][4] = {{"x^2-1", "y^2-4", "z^3-z"},
                                {"x^2+y+z-4", "y^2+x+z-4", "z^2+x+y-4"},
                                {"x^3-y-3", "y^3-z", "z^2-2"}};
    int separating = 0, others = 0;
    for (size_t i = 0; i < sizeof systems / sizeof *systems; i++) {
        solved_system solved;
        solve_reference(&solved, systems[i]);
        groebner_basis *basis = &solved.reference.ideal.grevlex.basis;
        const staircase *stairs = &solved.reference.ideal.stairs;
        const slong known_form[] = {1009, 101, 1};
        krylov_form known, tried;
        krylov_solve(&known, multiplication_by(basis, stairs, known_form), &basis->mod,
                     (krylov_options){0});
        for (uint32_t number = 0; number < FIRST_DENSE_FORM + 3;
             number = form_after(number, 3, 1)) {
            slong form[3];
            form_numbered(form, 3, number, 0);
            krylov_solve(&tried, multiplication_by(basis, stairs, form), &basis->mod,
                         (krylov_options){0});
            assert_int_equal(form_separates(form, &known, known_form, &basis->mod), tried.cyclic);
            *(tried.cyclic ? &separating : &others) += 1;
            krylov_form_clear(&tried);
        }
        krylov_form_clear(&known), solved_clear(&solved);
    }
    assert_true(separating > 5 && others > 5);
}

static void a_digit_table_reduces_as_its_vector_does(void **state) {
    (void)state;
    uint64_t seed = 1;
    const modulus mod = modulus_of(OTHER_PRIME);
    for (ulong bits = 1; bits < 300; bits += 7) {
        rational_vector vector;
        rational_vector_init(&vector, 37);
        for (size_t i = 1; i < vector.length; i++) {
            fmpz_set_si(vector.numerators + i, (slong)mix_next(&seed));
            fmpz_pow_ui(vector.numerators + i, vector.numerators + i, 5);
            fmpz_tdiv_q_2exp(vector.numerators + i, vector.numerators + i, 315 - bits);
        }
        fmpz_set_ui(vector.denominator, bits == 8 ? OTHER_PRIME : bits);
        digit_table table;
        digit_table_init(&table, &vector);
        residue image[37];
        assert_int_equal(digit_table_reduce(image, &table, &mod), bits != 8);
        assert_true(bits == 8 || rational_vector_matches(&vector, image, OTHER_PRIME));
        digit_table_clear(&table), rational_vector_clear(&vector);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_route_gives_the_plain_image),
        cmocka_unit_test(a_form_separates_exactly_if_it_is_cyclic),
        cmocka_unit_test(a_digit_table_reduces_as_its_vector_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
