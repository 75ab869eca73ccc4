#include "solver/parse/statement.h"

#include <math.h>
#include <string.h>

#include "solver/parse/assemble.h"
#include "solver/parse/names.h"
#include "solver/parse/sources.h"
#include "solver/poly/monomials.h"
#include "solver/poly/random.h"

/* Within both, expanding takes a fraction of a second. */
static const expansion_cost CHEAP = {.bytes = 32e6, .operations = 2e7};

source_polynomial *statement_add(problem_statement *statement, source_role role, const char *text) {
    slong count = statement->source_count++;
    if ((count & (count - 1)) == 0)
        statement->sources =
            flint_realloc(statement->sources, (2 * count + 1) * sizeof(source_polynomial));
    statement->sources[count] = (source_polynomial){
        .role = role,
        .text = text,
        .stated = role == ROLE_CONSTRAINT ? statement->stated_constraints++ : NOT_STATED};
    return statement->sources + count;
}

void statement_clear(problem_statement *statement) {
    variables_clear(&statement->variables);
    variables_clear(&statement->parameters);
    flint_free(statement->sources);
}

bool source_blame(const source_polynomial *culprit, critd_error *error) {
    snprintf(error->pointer, sizeof error->pointer, "%s", culprit->pointer);
    return false;
}

/* Those that `variables` lists too stay parameters. */
static bool append_parameters(problem_statement *statement, critd_error *error) {
    const variable_table *parameters = &statement->parameters;
    variables_remove(&statement->variables, parameters);
    for (slong i = 0; i < parameters->count; i++)
        if (!variables_add(&statement->variables, parameters->names[i], error))
            return false;
    return true;
}

static bool find_variables(problem_statement *statement, critd_error *error) {
    name_census *census = names_begin(&statement->variables);
    slong culprit = 0;
    bool found = true;
    bool has_own_names = false;
    for (slong i = 0; found && i < statement->source_count; i++) {
        const source_polynomial *next = statement->sources + i;
        /* A name that only `bounds` has is likely misspelt, and its bound would be lost. */
        if (next->bounded == NULL || !has_own_names)
            found = names_collect(census, &next->parsed, culprit = i, error);
        has_own_names |= next->bounded == NULL && statement->variables.count > 0;
    }
    found = found && names_check(census, &culprit, error);
    flint_free(census);
    return found ? append_parameters(statement, error)
                 : source_blame(statement->sources + culprit, error);
}

static void measure_random(poly_size *size, slong variables) {
    size->terms = monomials_up_to((double)variables, (double)size->degree);
    /* The mean of log2 k is log2(bound!) / bound. */
    for (int k = 1; k <= RANDOM_COEFFICIENT_BOUND; k++)
        size->coefficient_bits += log2(k) / RANDOM_COEFFICIENT_BOUND;
}

static bool measure_source(problem_statement *statement, source_polynomial *source,
                           critd_error *error) {
    if (source->text == NULL) {
        measure_random(&source->measure.size, statement->variables.count);
        return true;
    }
    bool is_bare = source->role == ROLE_CONSTRAINT && source->parsed.relation.kind == RELATION_NONE;
    if (!poly_measure_text(&source->measure, &statement->cost, &source->parsed,
                           &statement->variables, error))
        return false;
    /* A bare list is read as generators of an ideal, where 1/x and x^-1 suggest another ring. */
    if (is_bare && statement->goal == GOAL_SOLUTIONS && source->measure.divisor_column > 0)
        return error_at(error, source->measure.divisor_column, "not_polynomial",
                        "With a variable in a divisor or under a negative exponent, this is not a "
                        "polynomial. To solve it as an equation, write = 0 after it.");
    if (source->role == ROLE_DECLARATION)
        source->measure.size = (poly_size){.degree = 0};
    return true;
}

static slong count_role(const problem_statement *statement, source_role role) {
    slong count = 0;
    for (slong i = 0; i < statement->source_count; i++)
        count += statement->sources[i].role == role;
    return count;
}

static bool check_data_length(const problem_statement *statement, critd_error *error) {
    slong data = count_role(statement, ROLE_DATUM), images = count_role(statement, ROLE_MAP);
    slong wanted = images > 0 ? images : statement->variables.count - statement->parameters.count;
    if (data == 0 || data == wanted)
        return true;
    const char *key = statement->goal == GOAL_DISTANCE ? "distance" : "likelihood";
    error_set(error, "invalid_value",
              "The length of `%s` is %ld, but it needs %ld numbers: one for each %s.", key, data,
              wanted, images > 0 ? "expression of `map`" : "variable");
    snprintf(error->pointer, sizeof error->pointer, "/%s", key);
    return false;
}

/* Strict inequalities only remove points, so alone they leave nothing to compute. */
static bool check_not_open(const problem_statement *statement, critd_error *error) {
    bool is_open =
        statement->goal == GOAL_SOLUTIONS && (statement->options.outputs & ~OUTPUT_IDEAL) == 0;
    for (slong i = 0; i < statement->source_count; i++)
        is_open &= statement->sources[i].parsed.relation.is_strict;
    if (!is_open || statement->source_count == 0)
        return true;
    error_set(
        error, "invalid_value",
        "Strict inequalities alone give nothing to solve: add an objective or an equation, or "
        "write <= or >=. To learn whether they can be met, minimize 0.");
    error->column = statement->sources[0].parsed.relation.column;
    return source_blame(statement->sources, error);
}

bool statement_check(problem_statement *statement, critd_error *error) {
    bool declared = statement->variables.count > 0;
    if (!append_parameters(statement, error) || !sources_split(statement, error) ||
        (!declared && !find_variables(statement, error)))
        return false;
    for (slong i = 0; i < statement->source_count; i++)
        if (!measure_source(statement, statement->sources + i, error))
            return source_blame(statement->sources + i, error);
    if (statement->variables.count == statement->parameters.count)
        return error_set(error, "invalid_value",
                         "The problem has no variables: give an `objective` or `constraints` "
                         "that use some, or `random`.");
    bool cheap =
        statement->cost.bytes <= CHEAP.bytes && statement->cost.operations <= CHEAP.operations;
    /* Terms may cancel, so only the expansion has the true degrees. */
    return check_data_length(statement, error) && check_not_open(statement, error) &&
           (!cheap || assemble_measures(statement, error));
}

bool statement_check_random(problem_statement *statement, critd_error *error) {
    for (slong i = 0; i < statement->source_count; i++) {
        const source_polynomial *next = statement->sources + i;
        if (next->text == NULL && !poly_size_admit(&statement->cost, &next->measure.size,
                                                   statement->variables.count, error))
            return source_blame(next, error);
    }
    return true;
}

bool statement_is_plain(const problem_statement *statement) {
    return (statement->options.outputs & OUTPUT_IDEAL) != 0 && statement->goal != GOAL_DISTANCE &&
           statement->goal != GOAL_LIKELIHOOD && statement->parameters.count == 0 &&
           statement->cost.added_variables == 0;
}

bool statement_expand(critd_problem *problem, const problem_statement *statement,
                      critd_error *error) {
    return assemble_problem(problem, statement, error);
}
