/* Any text is either refused with a column, or expands within its bounds and survives printing. */
#undef NDEBUG
#include <assert.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "solver/parse/statement.h"
#include "solver/poly/print.h"

static const double QUICK_OPERATIONS = 1e6;

static void check_round_trip(const fmpq_mpoly_t poly, const critd_problem *problem) {
    char *printed = poly_to_text(poly->zpoly, problem->variables, problem->ring->zctx);
    problem_statement statement = {.goal = GOAL_CRITICAL_POINTS};
    critd_problem again;
    critd_error error;
    for (slong i = 0; i < fmpq_mpoly_ctx_nvars(problem->ring); i++)
        variables_add(&statement.variables, problem->variables[i], &error);
    statement_add(&statement, ROLE_OBJECTIVE, printed);
    bool read = statement_check(&statement, &error) && statement_expand(&again, &statement, &error);
    assert(read && fmpz_mpoly_equal(again.objective->zpoly, poly->zpoly, problem->ring->zctx));
    problem_clear(&again);
    statement_clear(&statement);
    free(printed);
}

static void check_bounds(const fmpq_mpoly_t poly, const critd_problem *problem,
                         const source_polynomial *source, const variable_table *variables) {
    poly_measure measure;
    expansion_cost cost = {0};
    critd_error error;
    bool measured = poly_measure_text(&measure, &cost, &source->parsed, variables, &error);
    fmpq_mpoly_assert_canonical(poly, problem->ring);
    assert(measured && fmpq_mpoly_total_degree_si(poly, problem->ring) <= measure.size.degree);
    assert(fmpq_mpoly_length(poly, problem->ring) <= measure.size.terms + 0.5);
    assert(labs(fmpz_mpoly_max_bits(poly->zpoly)) <= 1.05 * measure.size.coefficient_bits + 2);
}

static void check_expansion(const problem_statement *statement) {
    critd_problem problem;
    critd_error error;
    if (!statement_expand(&problem, statement, &error))
        return;
    const fmpq_mpoly_struct *poly = problem.constraints.items;
    for (slong i = 0; i < statement->source_count; i++) {
        if (statement->sources[i].role != ROLE_CONSTRAINT)
            continue;
        check_bounds(poly, &problem, statement->sources + i, &statement->variables);
        check_round_trip(poly++, &problem);
    }
    problem_clear(&problem);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = strndup((const char *)data, size);
    problem_statement statement = {.goal = GOAL_MINIMIZE, .options.outputs = OUTPUT_INFIMUM};
    critd_error error;
    /* Texts of odd length get declared variables, so that names are split into products. */
    if (size % 2 == 1 && variables_add(&statement.variables, "x", &error))
        variables_add_numbered(&statement.variables, 'y', 1, 11, &error);
    statement_add(&statement, ROLE_CONSTRAINT, text);
    if (!statement_check(&statement, &error))
        assert(error.column <= (long)size + 1 && (error.column > 0 || statement.cost.bytes > 0));
    else if (statement.cost.operations < QUICK_OPERATIONS)
        check_expansion(&statement);
    statement_clear(&statement);
    free(text);
    return 0;
}
