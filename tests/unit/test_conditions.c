#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "solver/parse/statement.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

static bool read_problem(critd_problem *problem, const char *constraint, const char *variable,
                         critd_error *error) {
    problem_statement statement = {.goal = GOAL_MINIMIZE, .options.outputs = OUTPUT_INFIMUM};
    if (variable != NULL)
        assert_true(variables_declare(&statement.variables, "x", error) &&
                    variables_declare(&statement.variables, variable, error));
    statement_add(&statement, ROLE_CONSTRAINT, constraint);
    bool read = statement_check(&statement, error) && statement_expand(problem, &statement, error);
    statement_clear(&statement);
    return read;
}

static void read_valid(critd_problem *problem, const char *constraint, const char *variable) {
    critd_error error;
    if (read_problem(problem, constraint, variable, &error))
        return;
    fail_msg("%s: %s", constraint, error.detail);
    abort(); /* cmocka does not declare that it never returns */
}

static void print_relation(FILE *out, const fmpq_mpoly_t poly, const char *sign,
                           const critd_problem *problem) {
    char *printed =
        fmpq_mpoly_get_str_pretty(poly, (const char **)problem->variables, problem->ring);
    for (const char *at = printed; *at != '\0'; at++)
        if (*at != ' ')
            fputc(*at, out);
    fprintf(out, "%s0 ", sign);
    flint_free(printed);
}

static void assert_means(const char *text, const char *variable, const char *expected) {
    critd_problem problem = {0};
    read_valid(&problem, text, variable);
    char meaning[400] = "";
    FILE *out = fmemopen(meaning, sizeof meaning, "w");
    for (slong i = 0; i < problem.constraints.length; i++) {
        const char *inequality = problem.details[i].is_strict ? ">" : ">=";
        print_relation(out, problem.constraints.items + i,
                       problem.is_inequality[i] ? inequality : "=", &problem);
    }
    for (slong i = 0; i < problem.nonzero.length; i++)
        print_relation(out, problem.nonzero.items + i, "!=", &problem);
    for (slong i = 0; i < problem.stated_count; i++)
        if (problem.is_integer[i])
            fprintf(out, "Z:%s ", problem.variables[i]);
    fclose(out);
    if (meaning[0] != '\0')
        meaning[strlen(meaning) - 1] = '\0';
    if (strcmp(meaning, expected) != 0)
        fail_msg("%s was read as %s", text, meaning);
    assert_int_equal(problem.stated_constraints, 1);
    problem_clear(&problem);
}

static void splits_conditions(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"0<=x<=1", "x>=0 -x+1>=0"},
        {"2 > x >= -3", "-x+2>0 x+3>=0"},
        {"0 <= 2x <= 1", "2*x>=0 -2*x+1>=0"},
        {"x = y = 1", "x-y=0 y-1=0"},
        {"x ≠ 2", "x-2!=0"},
        {"x ∈ (0, 1]", "x>0 -x+1>=0"},
        {"x in[0,1]", "x>=0 -x+1>=0"},
        {"x + y \\in \\left[-1, \\infty\\right)", "x+y+1>=0"},
        {"x, y > 0", "x>0 y>0"},
        {"0 <= x, y", "x>=0 y>=0"},
        {"0 <= x, y <= 1", "x>=0 y>=0 -x+1>=0 -y+1>=0"},
        {"0 <= x,\ny <= 1", "x>=0 -y+1>=0"},
        {"0 <= x, y >= 1", "x>=0 y-1>=0"},
        {"x <= y, z <= 1", "-x+y>=0 -z+1>=0"},
        {"x <= y, y <= z", "-x+y>=0 -y+z>=0"},
        {"x = y, z = 1", "x-y=0 z-1=0"},
        {"x >= 0, y >= 1, and z = 2;", "x>=0 y-1>=0 z-2=0"},
        {"x >= 0 AND y >= 1 && z = 2 ∧ x < 3; y < 4", "x>=0 y-1>=0 z-2=0 -x+3>0 -y+4>0"},
        {"(x >= 0) & (y <= 1)", "x>=0 -y+1>=0"},
        {"{x >= 0, y <= 1}", "x>=0 -y+1>=0"},
        {"x >= 2\r\n-y >= 5", "x-2>=0 -y-5>=0"},
        {"x = 2\n - y\n z > 0", "x+y-2=0 z>0"},
        {"x\n + y\n <= 1", "-x-y+1>=0"},
        {"subject to x = 1", "x-1=0"},
        {"Such that: x = 1", "x-1=0"},
        {"s.t.x = 1", "x-1=0"},
        {"st -x = 1", "-x-1=0"},
        {"st - 1", "st-1=0"},
        {"s t >= 3", "s*t-3>=0"},
        {"x binary", "x>=0 -x+1>=0 Z:x"},
        {"x \\in \\{0, 1\\}", "x>=0 -x+1>=0 Z:x"},
        {"x, y are integers", "Z:x Z:y"},
        {"integer x, y, z >= 0", "z>=0 Z:x Z:y"},
        {"x is a non-negative integer\ny positive", "x>=0 y>0 Z:x"},
        {"x ∈ ℤ, y in Reals, z free", "Z:x"},
        {"x in {0, 1, ..., 5}", "x>=0 -x+5>=0 Z:x"},
        {"x in {-1, 1/2}", "x^2+1/2*x-1/2=0"},
        {"-oo < x <= Infinity", ""},
        {"real^2 + 2 free = in", "real^2+2*free-in=0"},
        {"alpha beta x = cost + t", "alpha*beta*x-cost-t=0"},
        {"mass speed = mass + speed", "mass*speed-mass-speed=0"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_means(cases[i][0], NULL, cases[i][1]);
}

static void splits_after_a_long_side(void **state) {
    (void)state;
    static const char *const endings[][2] = {
        {" >= 0", "x>=0"},
        {"+0*(y-1)+1e-1 in [0, 1]", "x+1/10>=0 -x+9/10>=0"},
        {" > 0+0and -y+1 > 0+0 AND +z = 1+0\n-y < 0", "x>0 -y+1>0 z-1=0 y>0"},
    };
    for (size_t i = 0; i < COUNT(endings); i++) {
        char text[2000] = "x", *end = text + 1;
        for (const char *at = endings[i][0]; *at != '\0'; at++) {
            for (int term = 0; term < 20 && (at == endings[i][0] || *at == '+'); term++)
                end = stpcpy(end, "-0*(x + 1)");
            *end++ = *at;
        }
        assert_means(text, NULL, endings[i][1]);
    }
}

static void declared_names_are_variables(void **state) {
    (void)state;
    assert_means("x integer", "integer", "x*integer=0");
    assert_means("x <= oo", "oo", "-x+oo>=0");
    assert_means("st x = 1", "st", "x*st-1=0");
    assert_means("x and x", "and", "x^2*and=0");
    assert_means("sqrt(x) = 1", "sqrt", "x*sqrt-1=0");
    assert_means("sqrt2 = x", "sqrt2", "-x+sqrt2=0");
    assert_means("1/x = aux1", "aux1", "-aux1+aux2=0 x*aux2-1=0");
}

static void lifts_to_added_variables(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"1/x + x^-2 + 1/(2x^3)", "1/2*aux1^3+aux1^2+aux1=0 x*aux1-1=0"},
        {"1/(x+1) + 4/(-2-2x)", "-aux1=0 x*aux1+aux1-1=0"},
        {"0/x + y", "y=0 x*aux1-1=0"},
        {"sqrt(x)^0", "1=0 aux1^2-x=0 aux1>=0"},
        {"Sqrt[x] + x^0.5 + √x + \\sqrt{x} + pow(x, 1/2)", "5*aux1=0 aux1^2-x=0 aux1>=0"},
        {"x^(2/3) + cbrt(x) + \\sqrt[3]{x}", "aux1^2+2*aux1=0 aux1^3-x=0"},
        {"x^(-1/2)", "aux2=0 aux1^2-x=0 aux1>=0 aux1*aux2-1=0"},
        {"√2 x + Sqrt[2]", "x*aux1+aux1=0 aux1^2-2=0 aux1>0"},
        {"x + sqrt(9/4) + (-8)^(1/3) + |-2| + 1/(x-x+2)", "x+2=0"},
        {"2|x-1| + abs(3-3x) + \\left|1-x\\right|", "6*aux1=0 -x^2+aux1^2+2*x-1=0 aux1>=0"},
        {"||x|-1|", "aux2=0 -x^2+aux1^2=0 aux1>=0 -aux1^2+aux2^2+2*aux1-1=0 aux2>=0"},
        {"sqrt(x) < inf", "aux1^2-x=0 aux1>=0"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_means(cases[i][0], NULL, cases[i][1]);
}

static void refuses_what_could_be_misread(void **state) {
    (void)state;
    static const struct {
        const char *text, *cause;
        long column;
    } cases[] = {
        {"x >= 0 or y >= 0", "\"or\"", 8},
        {"x >= 0 || y >= 0", "\"or\"", 8},
        {"x >= 0 for all y", "\"for\"", 8},
        {"x even", "\"even\"", 3},
        {"x <= 5 kg", "\"kg\"", 8},
        {"0 <= x <= 5 integer", "\"integer\"", 13},
        {"x >= 0, integer", "\",\"", 7},
        {"provided x = 1", "\"provided\"", 1},
        {"x - sqrt2", "sqrt(2)", 5},
        {"y = sint + t", "sin(t)", 5},
        {"sqrt x", "brackets", 1},
        {"x = oo", "Infinity", 3},
        {"x >= inf", "Infinity", 3},
        {"x <= 2*oo", "bound", 8},
        {"x in N", "0 or at 1", 6},
        {"x in S", "interval", 6},
        {"x in [0, 1, 2]", "interval", 6},
        {"x in [0, 1]^2", "interval", 12},
        {"x in {0, 2, ..., 8}", "range", 6},
        {"x + y in Z", "variable", 1},
        {"x1, ..., x5 >= 0", "every name", 5},
        {"x1 + ... + x5 = 1", "every term", 6},
        {"x >= 0,5", "\",\"", 7},
        {"x >= 1,5*y <= 3", "\",\"", 7},
        {"x + y, z >= 0", "\",\"", 6},
        {"a <= x, y <= b", "comma", 7},
        {"x >= 0 y >= 0", "nothing between", 10},
        {"x >= 2 -y <= 5", "nothing between", 11},
        {"x != y != z", "pair", 8},
        {"0 <= x\n+ y <= 1", "line", 8},
        {"x = 1; y - 2", "comparison", 8},
        {"x <= ", "ends", 6},
        {"<= 1", "\"<=\"", 1},
        {"√2x", "under the root", 3},
        {"1/x y", "division", 5},
        {"|y - 2|x| - 1|", "paired", 9},
        {"x - sqrt(-1)", "not real", 5},
        {"1/(x-x)", "zero", 2},
        {"x^sqrt(2)", "exponent", 2},
        {"x^0.333333", "denominator", 2},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        critd_problem problem;
        critd_error error;
        if (read_problem(&problem, cases[i].text, NULL, &error))
            fail_msg("%s was accepted", cases[i].text);
        if (error.column != cases[i].column || strstr(error.detail, cases[i].cause) == NULL)
            fail_msg("%s: at %ld: %s", cases[i].text, error.column, error.detail);
    }
}

static void every_kind_of_bracket_counts_as_nesting(void **state) {
    (void)state;
    static const char *const pairs[][2] = {
        {"sqrt(", ")"}, {"|", "|"}, {"\\frac{1}{", "}"}, {"√(", ")"}, {"pow(", ",1)"}};
    static char text[12 * (LIMIT_NESTING + 1)];
    for (size_t i = 0; i < COUNT(pairs); i++) {
        char *end = text;
        for (int level = 0; level < 2 * LIMIT_NESTING + 3; level++)
            end = stpcpy(end, level == LIMIT_NESTING + 1 ? "x" : pairs[i][level > LIMIT_NESTING]);
        critd_problem problem;
        critd_error error;
        assert_false(read_problem(&problem, text, NULL, &error));
        assert_non_null(strstr(error.detail, "nesting"));
    }
}

static void expand_node(fmpq_mpoly_t value, const critd_problem *problem, expr index) {
    const expr_node *node = problem->written.nodes + index;
    fmpq_mpoly_t operand;
    fmpq_mpoly_init(operand, problem->ring);
    if (node->kind == EXPR_VARIABLE)
        fmpq_mpoly_gen(value, node->index, problem->ring);
    else if (node->kind == EXPR_SUM)
        fmpq_mpoly_set_fmpq(value, node->constant, problem->ring);
    else
        fmpq_mpoly_one(value, problem->ring);
    for (slong i = 0; i < node->count; i++) {
        assert_true(node->operands[i] < index);
        expand_node(operand, problem, node->operands[i]);
        if (node->kind == EXPR_SUM)
            fmpq_mpoly_scalar_mul_fmpq(operand, operand, node->weights + i, problem->ring);
        if (node->kind == EXPR_POWER)
            fmpq_mpoly_pow_ui(operand, operand, node->index, problem->ring);
        (node->kind == EXPR_SUM ? fmpq_mpoly_add : fmpq_mpoly_mul)(value, value, operand,
                                                                   problem->ring);
    }
    fmpq_mpoly_clear(operand, problem->ring);
}

static void assert_written(const critd_problem *problem, expr written, const fmpq_mpoly_t poly) {
    if (written == EXPR_NONE)
        return;
    fmpq_mpoly_t value;
    fmpq_mpoly_init(value, problem->ring);
    expand_node(value, problem, written);
    assert_true(fmpq_mpoly_equal(value, poly, problem->ring));
    fmpq_mpoly_clear(value, problem->ring);
}

static const double POINT[] = {0.7310585786, -1.6180339887};

/* Writes a random expression, and returns its value at POINT. */
static double random_expression(FILE *text, int depth, flint_rand_t random) {
    static const char *const openers[] = {"(", "(", "(", "(", "(", "(", "sqrt(", "cbrt(", "abs("};
    if (depth == 0 || n_randint(random, 8) == 0) {
        ulong leaf = n_randint(random, 4);
        fputc("xy23"[leaf], text);
        return leaf < 2 ? POINT[leaf] : (double)leaf;
    }
    ulong kind = n_randint(random, COUNT(openers));
    fputs(openers[kind], text);
    double left = random_expression(text, depth - 1, random), right = 0;
    if (kind < 4) {
        fputc("+-*/"[kind], text);
        right = random_expression(text, depth - 1, random);
    }
    fputs(kind == 4 ? "^2)" : kind == 5 ? "^-3)" : ")", text);
    const double values[] = {left + right,  left - right, left * right, left / right, left * left,
                             pow(left, -3), sqrt(left),   cbrt(left),   fabs(left)};
    /* Rounding could hide a zero. */
    return fabs(values[kind]) > 1e-3 && fabs(values[kind]) < 1e3 ? values[kind] : NAN;
}

static double evaluate(const fmpq_mpoly_t poly, const double *point, const critd_problem *problem) {
    double sum = 0;
    for (slong i = 0; i < fmpq_mpoly_length(poly, problem->ring); i++) {
        double term = fmpz_get_d(poly->zpoly->coeffs + i);
        for (slong j = 0; j < fmpq_mpoly_ctx_nvars(problem->ring); j++)
            term *=
                pow(point[j], (double)fmpq_mpoly_get_term_var_exp_ui(poly, i, j, problem->ring));
        sum += term;
    }
    return sum * fmpq_get_d(poly->content);
}

static void assert_lifted_value(const critd_problem *problem, double expected) {
    double point[40] = {POINT[0], POINT[1]};
    for (slong i = 0; i < problem->added_count; i++) {
        const added_variable *added = problem->added + i;
        assert_written(problem, added->written_argument, added->argument);
        assert_written(problem, added->written_divisor, added->divisor);
        double value =
            evaluate(added->argument, point, problem) / evaluate(added->divisor, point, problem);
        if (added->kind == ADDED_ROOT)
            value = added->index == 2 ? sqrt(value) : cbrt(value);
        point[2 + i] = added->kind == ADDED_ABSOLUTE ? fabs(value) : value;
    }
    assert_true(fabs(evaluate(problem->constraints.items, point, problem) - expected) < 1e-5);
    for (slong i = 1; i < problem->constraints.length; i++) {
        double value = evaluate(problem->constraints.items + i, point, problem);
        assert_true(problem->is_inequality[i] ? value > 0 : fabs(value) < 1e-5);
        assert_int_equal(problem->details[i].stated, NOT_STATED);
    }
}

static void lifted_and_written_forms_keep_the_value(void **state) {
    (void)state;
    flint_rand_t random;
    flint_rand_init(random);
    for (int checked = 0; checked < 2000;) {
        char text[512];
        FILE *stream = fmemopen(text, sizeof text, "w");
        double value = random_expression(stream, 4, random);
        fclose(stream);
        if (isnan(value))
            continue;
        critd_problem problem = {0};
        read_valid(&problem, text, "y");
        assert_int_equal(fmpq_mpoly_ctx_nvars(problem.ring), 2 + problem.added_count);
        assert_int_not_equal(problem.details[0].written, EXPR_NONE);
        assert_written(&problem, problem.details[0].written, problem.constraints.items);
        assert_lifted_value(&problem, value);
        problem_clear(&problem);
        checked++;
    }
    flint_rand_clear(random);
}

static void equal_subexpressions_are_one_node(void **state) {
    (void)state;
    critd_problem problem = {0};
    read_valid(&problem, "(x-y)^2 + 3*(-y+x)*(x-y)", NULL);
    const expr_node *sum = problem.written.nodes + problem.details[0].written;
    assert_int_equal(sum->count, 1);
    assert_true(fmpq_equal_si(sum->weights, 4));
    assert_int_equal(problem.written.nodes[sum->operands[0]].kind, EXPR_POWER);
    problem_clear(&problem);
}

static void write_term(FILE *text, bool in_bracket, flint_rand_t random) {
    static const char *const factors[] = {
        "x", "y^3", "x**2", "7", "0", "2.50", "3x", "x/6", "999999999999999999"};
    for (ulong left = 1 + n_randint(random, 3); left-- > 0; fputs(left > 0 ? "*" : "", text)) {
        ulong kind = n_randint(random, COUNT(factors) + (in_bracket ? 0 : 3));
        fputs(kind < COUNT(factors) ? factors[kind] : "(", text);
        for (int i = 0; kind >= COUNT(factors) && i < 2; i++) {
            write_term(text, true, random);
            fputs(i == 0 ? " - " : kind % 2 ? ")" : ")^2", text);
        }
    }
}

/* All but the first and last terms of these sums take the fast way. */
static void bounds_of_a_long_sum_hold(void **state) {
    (void)state;
    flint_rand_t random;
    flint_rand_init(random);
    for (int trial = 0; trial < 500; trial++) {
        char text[2048];
        FILE *stream = fmemopen(text, sizeof text, "w");
        fputs("x", stream);
        for (int i = 0; i < 3; i++) {
            fputs(i % 2 ? " - " : "+", stream);
            write_term(stream, false, random);
        }
        fputs("+x", stream);
        fclose(stream);
        variable_table table = {.count = 0};
        condition sum = condition_of_expression(text);
        poly_measure measure = {0};
        critd_problem problem = {0};
        critd_error error;
        assert_true(variables_add(&table, "x", &error) && variables_add(&table, "y", &error) &&
                    poly_measure_text(&measure, &(expansion_cost){0}, &sum, &table, &error));
        read_valid(&problem, text, "y");
        const fmpq_mpoly_struct *poly = problem.constraints.items;
        assert_true(fmpq_mpoly_total_degree_si(poly, problem.ring) <= measure.size.degree);
        assert_true(fmpq_mpoly_length(poly, problem.ring) <= measure.size.terms + 0.5);
        assert_true(labs(fmpz_mpoly_max_bits(poly->zpoly)) <= measure.size.coefficient_bits + 2);
        problem_clear(&problem);
        variables_clear(&table);
    }
    flint_rand_clear(random);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(splits_conditions),
        cmocka_unit_test(splits_after_a_long_side),
        cmocka_unit_test(declared_names_are_variables),
        cmocka_unit_test(lifts_to_added_variables),
        cmocka_unit_test(refuses_what_could_be_misread),
        cmocka_unit_test(every_kind_of_bracket_counts_as_nesting),
        cmocka_unit_test(lifted_and_written_forms_keep_the_value),
        cmocka_unit_test(bounds_of_a_long_sum_hold),
        cmocka_unit_test(equal_subexpressions_are_one_node),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup();
    return failed;
}
