#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "solver/parse/statement.h"
#include "solver/poly/print.h"
#include "solver/poly/random.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

typedef struct {
    const char *text;
    const char *expected;  /* in FLINT's notation; for a refusal, a part of the message */
    const char *variables; /* one letter each; NULL to find them */
    ulong characteristic;
} reading;

static bool read_constraint(critd_problem *problem, const reading *input, critd_error *error) {
    problem_statement statement = {.characteristic = input->characteristic};
    for (const char *at = input->variables; at != NULL && *at != '\0'; at++)
        assert_true(variables_declare(&statement.variables, (char[]){*at, '\0'}, error));
    statement_add(&statement, ROLE_CONSTRAINT, input->text);
    bool read = statement_check(&statement, error) && statement_expand(problem, &statement, error);
    statement_clear(&statement);
    return read;
}

static void assert_reads(const reading *input) {
    critd_problem problem = {0};
    critd_error error;
    if (!read_constraint(&problem, input, &error))
        fail_msg("%.60s: %s", input->text, error.detail);
    char *printed = fmpq_mpoly_get_str_pretty(problem.constraints.items,
                                              (const char **)problem.variables, problem.ring);
    char *end = printed;
    for (const char *at = printed; *at != '\0'; at++)
        if (*at != ' ')
            *end++ = *at;
    *end = '\0';
    assert_string_equal(printed, input->expected);
    flint_free(printed);
    problem_clear(&problem);
}

static void assert_refused(const reading *input, const char *code, long column) {
    critd_problem problem;
    critd_error error;
    if (read_constraint(&problem, input, &error))
        fail_msg("%.60s was accepted", input->text);
    if (strcmp(error.code, code) != 0 || (column > 0 && error.column != column) ||
        strstr(error.detail, input->expected) == NULL)
        fail_msg("%.60s: %s at %ld: %s", input->text, error.code, error.column, error.detail);
}

static void reads_what_people_type(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"5*x+3-x", "4*x+3"},
        {"x/2 - 3", "1/2*x-3"},
        {"x-(3+1)*(2-5)", "x+12"},
        {"x**2 - 2", "x^2-2"},
        {"x - 0.1", "x-1/10"},
        {"x - 2.5e-3 + 1E+2", "x+39999/400"},
        {".5x + 2. + 007", "1/2*x+9"},
        {"x - 0.1234567890123456789012345", "x-246913578024691357802469/2000000000000000000000000"},
        {"x - 123456789012345678901234567890", "x-123456789012345678901234567890"},
        {"x^2 = 3*x", "x^2-3*x"},
        {"x^2 == 3;", "x^2-3"},
        {"x <= 1", "-x+1"},
        {"x ≥ 1 - y", "x+y-1"},
        {"2x(x+1) - 3 x", "2*x^2-x"},
        {"(x+1)(x-1)y", "x^2*y-y"},
        {"x^2y", "x^2*y"},
        {"1/2x^2 + 1/3 (y)", "1/2*x^2+1/3*y"},
        {"\tx^2\r\n - 2\n", "x^2-2"},
        {"x\u00a0+\u20091\u200b", "x+1"},
        {"3·x² − 2×x", "3*x^2-2*x"},
        {"x¹⁰ – 10⁻²⋅𝑦 ÷ 2 + ½", "x^10-1/200*y+1/2"},
        {"（x＋1）＾2", "x^2+2*x+1"},
        {"-x^2+4", "-x^2+4"},
        {"x - -2^2 + x*-3", "-2*x+4"},
        {"x^(2)-x^{3}", "-x^3+x^2"},
        {"x^(2^2) + (x^2)^3 + x^(4/2) + x^2.0 + x^0", "x^6+x^4+2*x^2+1"},
        {"10^-3*x + (1/2)^(-2)", "1/1000*x+4"},
        {"x - 1//3", "x-1/3"},
        {"x.^2 + x.*y./2", "x^2+1/2*x*y"},
        {"\\frac{x}{2} \\cdot \\left(y+2\\right) \\leq 0", "-1/2*x*y-x"},
        {"$\\dfrac{1}{2}\\,\\alpha_{1}^2 \\leqslant \\left[\\omega\\right]$", "-1/2*α_1^2+ω"},
        {"2\\frac{x}{3} + x^2\\frac{1}{2}", "1/2*x^2+2/3*x"},
        {"x[[1]]^2 - x[[2,3]]", "x_1^2-x_2_3"},
        {"2d1 + 1.5d + 0.5f", "3/2*d+2*d1+1/2*f"},
        {"[x+1]*{y}", "x*y+y"},
        {"λ^2-2", "λ^2-2"},
        {"x_{1} + x_1 + x[1] + x[1,2]", "3*x_1+x_1_2"},
        {"x₁ + x1", "2*x1"},
        {"x10 + 2*x2 + 3*x1", "3*x1+2*x2+x10"},
        {"2*e-1", "2*e-1"},
        {"2e + r*rho", "r*rho+2*e"},
        {"(x+1)^2 - x^2", "2*x+1"},
        {"0*x + (x-x)^3", "0"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_reads(&(reading){.text = cases[i][0], .expected = cases[i][1]});
}

static void uses_the_variables_and_the_field(void **state) {
    (void)state;
    static const reading cases[] = {
        {"2xy^2 + yx", "2*x*y^2+x*y", "xy", 0},
        {"x + y", "y+x", "yx", 0},
        {"f(x+1)", "f*x+f", "fx", 0},
        {"x-1/2", "x+3", NULL, 7},
        {"14x^2/7 + 7y - 0.5", "2*x^2+3", NULL, 7},
        {"x-100000000000000000000000", "x+21238", NULL, 65521},
        {"(x+1)^(4/2)", "x^2+1", NULL, 2},
        {"-x/3", "715827882*x", NULL, 2147483647},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_reads(cases + i);
}

static void refuses_with_cause_and_column(void **state) {
    (void)state;
    static const struct {
        reading input;
        const char *code;
        long column;
    } cases[] = {
        {{"x+w", "w is not", "xy", 0}, "unknown_variable", 3},
        {{"*x", "\"*\"", NULL, 0}, "syntax_error", 1},
        {{" ", "ends", "x", 0}, "syntax_error", 2},
        {{"λ²+", "ends", NULL, 0}, "syntax_error", 4},
        {{"(x+1", "\")\"", NULL, 0}, "syntax_error", 5},
        {{"(x+1]", "column 1", NULL, 0}, "syntax_error", 5},
        {{"x+1)", "closes no", NULL, 0}, "syntax_error", 4},
        {{"x-0,5", "\",\"", NULL, 0}, "syntax_error", 4},
        {{"\frac{1}{2}x", "\\frac", NULL, 0}, "ambiguous", 1},
        {{"2\times x", "\\times", NULL, 0}, "ambiguous", 2},
        {{"x-2\\frac{1}{2}", "mixed number", NULL, 0}, "ambiguous", 4},
        {{"x-1.5d0", "in place of d", NULL, 0}, "ambiguous", 3},
        {{"1.5f-3*x", "in place of f", NULL, 0}, "ambiguous", 1},
        {{"x^2e1", "exponent", NULL, 0}, "ambiguous", 3},
        {{"x-\\pi", "not a real algebraic", NULL, 0}, "ambiguous", 3},
        {{"x+2im", "not a real algebraic", NULL, 0}, "ambiguous", 4},
        {{"p(x) = x^2-1", "function", NULL, 0}, "ambiguous", 1},
        {{"QQ(1/2)*x", "function", NULL, 0}, "ambiguous", 1},
        {{"x+O(x^3)", "function", NULL, 0}, "ambiguous", 3},
        {{"x+\u0445^2", "Latin", NULL, 0}, "ambiguous", 3},
        {{"x^2_1", "x_1^2", NULL, 0}, "syntax_error", 4},
        {{"x<1", "<=", NULL, 0}, "invalid_value", 2},
        {{"xÂ²", "encoding", NULL, 0}, "syntax_error", 2},
        {{"x/0", "zero", NULL, 0}, "division_by_zero", 2},
        {{"x/(1-1)", "zero", NULL, 0}, "division_by_zero", 2},
        {{"x/(10^900-10^900)", "zero", NULL, 0}, "division_by_zero", 2},
        {{"x+0^-1", "zero", NULL, 0}, "division_by_zero", 4},
        {{"x-1/7", "GF(7)", NULL, 7}, "division_by_zero", 4},
        {{"x-0.1", "GF(5)", NULL, 5}, "division_by_zero", 3},
        {{"x>=1", "Q", NULL, 7}, "unsupported", 2},
        {{"1/x-1", "polynomial", NULL, 0}, "not_polynomial", 2},
        {{"x^-1", "exponent", NULL, 0}, "not_polynomial", 2},
        {{"2^x", "exponent", NULL, 0}, "not_polynomial", 2},
        {{"1+sin(x)", "sin", NULL, 0}, "not_polynomial", 3},
        {{"sin x", "sin", "sinx", 0}, "not_polynomial", 1},
        {{"x^2^3", "^", NULL, 0}, "ambiguous", 4},
        {{"x+y+xy", "x*y", NULL, 0}, "ambiguous", 5},
        {{"a^2+ab", "`variables`", NULL, 0}, "ambiguous", 5},
        {{"x1x2-1", "product", NULL, 0}, "ambiguous", 1},
        {{"x1+x_1", "alike", NULL, 0}, "ambiguous", 4},
        {{"x(1)^2+x(2)", "x_1", NULL, 0}, "ambiguous", 1},
        {{"g(x) = x^2", "function", NULL, 0}, "ambiguous", 1},
        {{"x - 2pi", "algebraic", NULL, 0}, "ambiguous", 6},
        {{"e^2+2e-1", "2e-1", NULL, 0}, "ambiguous", 5},
        {{"x/2y", "division", NULL, 0}, "ambiguous", 4},
        {{"(x+1)2", "power", NULL, 0}, "ambiguous", 6},
        {{"x - 1 000", "spaces", NULL, 0}, "ambiguous", 7},
        {{"x-1\ny-2", "own string", NULL, 0}, "ambiguous", 5},
        {{"(x+y+z+1)^1000000", "limit", NULL, 0}, "too_large", 10},
        {{"(a+b+c+d+u+v+1)^60", "terms", NULL, 0}, "too_large", 16},
        {{"x^99999999999999999999", "limit", NULL, 0}, "too_large", 2},
        {{"x+((9^999)^999)^999", "digits", NULL, 0}, "too_large", 16},
        {{"x+1e999999999", "digits", NULL, 0}, "too_large", 3},
        {{"(10^9999x+y+1)^199", "MiB", NULL, 0}, "too_large", 15},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_refused(&cases[i].input, cases[i].code, cases[i].column);
}

static void nests_up_to_the_limit(void **state) {
    (void)state;
    char text[2 * LIMIT_NESTING + 4] = "";
    memset(text, '(', LIMIT_NESTING + 1);
    text[LIMIT_NESTING + 1] = 'x';
    memset(text + LIMIT_NESTING + 2, ')', LIMIT_NESTING);
    assert_reads(&(reading){.text = text + 1, .expected = "x"});
    assert_refused(&(reading){.text = text, .expected = "nesting"}, "too_large", LIMIT_NESTING + 1);
}

/* Writes the same random expression as text and, by FLINT's arithmetic, as a polynomial. */
static void random_expression(fmpq_mpoly_t value, FILE *text, int depth, flint_rand_t random,
                              const fmpq_mpoly_ctx_t ring) {
    ulong kind = n_randint(random, depth == 0 ? 2 : 7), small = n_randint(random, 3);
    if (kind < 2) {
        if (kind == 0)
            fmpq_mpoly_gen(value, (slong)small, ring);
        else
            fmpq_mpoly_set_ui(value, small, ring);
        fputc((kind == 0 ? "xyz" : "012")[small], text);
        return;
    }
    fputc('(', text);
    random_expression(value, text, depth - 1, random, ring);
    if (kind == 2) {
        fprintf(text, "^%lu", small);
        fmpq_mpoly_pow_ui(value, value, small, ring);
    } else if (kind == 3) {
        fprintf(text, "/-%lu", small + 2);
        fmpq_mpoly_scalar_div_si(value, value, -(slong)small - 2, ring);
    } else {
        fmpq_mpoly_t right;
        fmpq_mpoly_init(right, ring);
        fputc("+-*"[kind - 4], text);
        random_expression(right, text, depth - 1, random, ring);
        (kind == 4   ? fmpq_mpoly_add
         : kind == 5 ? fmpq_mpoly_sub
                     : fmpq_mpoly_mul)(value, value, right, ring);
        fmpq_mpoly_clear(right, ring);
    }
    fputc(')', text);
}

static void assert_expands_to(const char *text, const char *variables, const fmpq_mpoly_t wanted) {
    critd_problem problem = {0};
    critd_error error;
    assert_true(
        read_constraint(&problem, &(reading){.text = text, .variables = variables}, &error));
    assert_true(fmpq_mpoly_equal(problem.constraints.items, wanted, problem.ring));
    problem_clear(&problem);
}

static void agrees_with_arithmetic_on_random_expressions(void **state) {
    (void)state;
    flint_rand_t random;
    fmpq_mpoly_ctx_t ring;
    fmpq_mpoly_t value;
    flint_rand_init(random);
    fmpq_mpoly_ctx_init(ring, 3, ORD_DEGREVLEX);
    fmpq_mpoly_init(value, ring);
    for (int trial = 0; trial < 3000; trial++) {
        char text[1024];
        FILE *stream = fmemopen(text, sizeof text, "w");
        random_expression(value, stream, 6, random, ring);
        fclose(stream);
        assert_expands_to(text, "xyz", value);
    }
    fmpq_mpoly_clear(value, ring);
    fmpq_mpoly_ctx_clear(ring);
    flint_rand_clear(random);
}

static void reads_back_a_printed_dense_polynomial(void **state) {
    (void)state;
    char *names[] = {"a", "b", "c", "d", "e", "f"};
    uint64_t seed = 1;
    fmpq_mpoly_ctx_t ring;
    fmpq_mpoly_t dense;
    fmpq_mpoly_ctx_init(ring, COUNT(names), ORD_DEGREVLEX);
    fmpq_mpoly_init(dense, ring);
    poly_random_dense(dense, 17, 0, &seed, ring);
    fmpq_mpoly_assert_canonical(dense, ring);
    assert_int_equal(fmpq_mpoly_length(dense, ring), 100947);
    fmpq_one(dense->content);
    char *text = poly_to_text(dense->zpoly, names, ring->zctx);
    assert_expands_to(text, "abcdef", dense);
    free(text);
    fmpq_mpoly_clear(dense, ring);
    fmpq_mpoly_ctx_clear(ring);
}

static void prints_long_coefficients_alike_on_any_threads(void **state) {
    (void)state;
    flint_rand_t random;
    fmpz_poly_t poly;
    flint_rand_init(random);
    fmpz_poly_init(poly);
    for (int trial = 0; trial < 40; trial++) {
        fmpz_poly_randtest(poly, random, trial < 30 ? trial : 2000, trial < 30 ? 2 : 9000);
        char *text = NULL, *expected = fmpz_poly_get_str_pretty(poly, "T");
        size_t length = 0;
        FILE *stream = open_memstream(&text, &length);
        poly_print_univariate(stream, poly, "T", 1 + trial % 3);
        fclose(stream);
        assert_string_equal(text, expected);
        free(text);
        flint_free(expected);
    }
    fmpz_poly_clear(poly);
    flint_rand_clear(random);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_what_people_type),
        cmocka_unit_test(uses_the_variables_and_the_field),
        cmocka_unit_test(refuses_with_cause_and_column),
        cmocka_unit_test(nests_up_to_the_limit),
        cmocka_unit_test(agrees_with_arithmetic_on_random_expressions),
        cmocka_unit_test(reads_back_a_printed_dense_polynomial),
        cmocka_unit_test(prints_long_coefficients_alike_on_any_threads),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup_master();
    return failed;
}
