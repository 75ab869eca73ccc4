/* Quadratic irrationals as text. */
#include "solver/algebraic/closed_form.h"
#include "tests/unit/real_fixture.h"

#include <stdlib.h>

/* The form of the root that lies between low and high tenths. */
static void assert_form(const char *minimal, slong low, slong high, const char *expected) {
    fmpz_poly_t poly;
    fixture_polynomial(poly, minimal);
    certified_number number = {.low = {low}, .high = {high}, .exponent = -1};
    char *text = closed_form(&number, poly);
    if (expected == NULL)
        assert_null(text);
    else
        assert_string_equal(text, expected);
    free(text);
    fmpz_poly_clear(poly);
}

static void forms_are_in_lowest_terms(void **state) {
    (void)state;
    assert_form("T^2-2", -15, -14, "-sqrt(2)");
    assert_form("T^2-T-1", 16, 17, "(1+sqrt(5))/2");
    assert_form("T^2-T-1", -7, -6, "(1-sqrt(5))/2");
    assert_form("T^2+2*T-17", 32, 33, "-1+3*sqrt(2)");
    assert_form("27*T^2-4", -4, -3, "-2*sqrt(3)/9");
    assert_form("T^2-3*1000003^2", 17320559, 17320560, "1000003*sqrt(3)");
    assert_form("T^2-1000033*100003^2", 1000000000, 1001000000, "100003*sqrt(1000033)");
}

static void no_form_without_one_quadratic_root(void **state) {
    (void)state;
    assert_form("T^3-2", 12, 13, NULL);
    assert_form("10000*T^2-2", -1, 1, NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(forms_are_in_lowest_terms),
        cmocka_unit_test(no_form_without_one_quadratic_root),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
