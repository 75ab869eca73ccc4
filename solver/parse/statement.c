#include "solver/parse/statement.h"

#include <math.h>

#include "solver/parse/expand.h"
#include "solver/parse/names.h"
#include "solver/parse/skim.h"
#include "solver/poly/monomials.h"
#include "solver/poly/random.h"

/* Within both, expanding takes a fraction of a second. */
static const expansion_cost CHEAP = {.bytes = 32e6, .operations = 2e7};

source_polynomial *statement_add(problem_statement *statement, source_role role, const char *text) {
    slong count = statement->source_count++;
    if ((count & (count - 1)) == 0)
        statement->sources =
            flint_realloc(statement->sources, (2 * count + 1) * sizeof(source_polynomial));
    statement->sources[count] = (source_polynomial){.role = role, .text = text};
    return statement->sources + count;
}

void statement_clear(problem_statement *statement) {
    variables_clear(&statement->variables);
    flint_free(statement->sources);
}

static bool blame(const source_polynomial *culprit, critd_error *error) {
    snprintf(error->pointer, sizeof error->pointer, "%s", culprit->pointer);
    return false;
}

static bool skim_sources(const problem_statement *statement, critd_error *error) {
    for (slong i = 0; i < statement->source_count; i++) {
        const source_polynomial *next = statement->sources + i;
        if (next->text != NULL && !poly_skim(next->text, error))
            return blame(next, error);
    }
    return true;
}

static bool find_variables(problem_statement *statement, critd_error *error) {
    name_census census = {.table = &statement->variables};
    for (slong i = 0; i < statement->source_count; i++)
        if (!names_collect(&census, statement->sources[i].text, i, error))
            return blame(statement->sources + i, error);
    slong culprit = 0;
    return names_check(&census, &culprit, error) || blame(statement->sources + culprit, error);
}

static bool check_relation(const source_polynomial *checked, ulong characteristic,
                           critd_error *error) {
    relation_kind kind = checked->measure.relation.kind;
    long column = checked->measure.relation.column;
    if (kind == RELATION_NONE)
        return true;
    if (checked->role == ROLE_OBJECTIVE)
        return error_at(error, column, "syntax_error",
                        "The objective is a polynomial with no comparison: equations and "
                        "inequalities go in `constraints`.");
    if (checked->role == ROLE_NONZERO && kind != RELATION_NONZERO)
        return error_at(error, column, "syntax_error",
                        "`nonzero` takes f or f != g: equations and inequalities go in "
                        "`constraints`.");
    if (kind == RELATION_NONNEGATIVE && characteristic != 0)
        return error_at(error, column, "unsupported",
                        "GF(%lu) has no order: an inequality needs the field Q.", characteristic);
    return true;
}

static poly_size exact_size(const fmpq_mpoly_t poly, const fmpq_mpoly_ctx_t ring) {
    slong terms = fmpq_mpoly_length(poly, ring);
    double bits = 0;
    for (slong i = 0; i < terms; i++)
        bits += coefficient_log2(poly->zpoly->coeffs + i);
    return (poly_size){.degree = FLINT_MAX(fmpq_mpoly_total_degree_si(poly, ring), 0),
                       .terms = (double)terms,
                       .coefficient_bits = bits / (double)FLINT_MAX(terms, 1)};
}

static bool expand_text(fmpq_mpoly_t poly, const source_polynomial *source,
                        const problem_statement *statement, const fmpq_mpoly_ctx_t ring,
                        critd_error *error) {
    expansion_target target = {&statement->variables, ring, statement->characteristic};
    return poly_expand_text(poly, source->text, &target, error) || blame(source, error);
}

/* Terms may cancel, so only the expansion has the true degrees. */
static bool measure_exactly(problem_statement *statement, critd_error *error) {
    critd_problem scratch;
    problem_init(&scratch, statement->variables.names, statement->variables.count, 0);
    bool expanded = true;
    for (slong i = 0; expanded && i < statement->source_count; i++) {
        source_polynomial *next = statement->sources + i;
        if (next->text == NULL)
            continue;
        expanded = expand_text(scratch.objective, next, statement, scratch.ring, error);
        next->measure.size = exact_size(scratch.objective, scratch.ring);
    }
    problem_clear(&scratch);
    return expanded;
}

static void measure_random(poly_size *size, slong variables) {
    size->terms = monomials_up_to((double)variables, (double)size->degree);
    /* The mean of log2 k is log2(bound!) / bound. */
    for (int k = 1; k <= RANDOM_COEFFICIENT_BOUND; k++)
        size->coefficient_bits += log2(k) / RANDOM_COEFFICIENT_BOUND;
}

bool statement_check(problem_statement *statement, critd_error *error) {
    const variable_table *variables = &statement->variables;
    if (!skim_sources(statement, error) ||
        (variables->count == 0 && !find_variables(statement, error)))
        return false;
    for (slong i = 0; i < statement->source_count; i++) {
        source_polynomial *next = statement->sources + i;
        if (next->text == NULL)
            measure_random(&next->measure.size, variables->count);
        else if (!poly_measure_text(&next->measure, &statement->cost, next->text, variables,
                                    error) ||
                 !check_relation(next, statement->characteristic, error))
            return blame(next, error);
    }
    if (variables->count == 0)
        return error_set(error, "invalid_value",
                         "The problem has no variables: give an `objective` or `constraints` "
                         "that use some, or `random`.");
    bool cheap =
        statement->cost.bytes <= CHEAP.bytes && statement->cost.operations <= CHEAP.operations;
    return !cheap || measure_exactly(statement, error);
}

bool statement_check_random(problem_statement *statement, critd_error *error) {
    for (slong i = 0; i < statement->source_count; i++) {
        const source_polynomial *next = statement->sources + i;
        if (next->text == NULL && !poly_size_admit(&statement->cost, &next->measure.size,
                                                   statement->variables.count, error))
            return blame(next, error);
    }
    return true;
}

static fmpq_mpoly_struct *place_for(critd_problem *problem, const source_polynomial *source) {
    if (source->role == ROLE_OBJECTIVE)
        return problem->objective;
    relation_kind kind = source->measure.relation.kind;
    if (source->role == ROLE_NONZERO || kind == RELATION_NONZERO) {
        problem->stated_constraints += source->role == ROLE_CONSTRAINT;
        return poly_list_append(&problem->nonzero, problem->ring);
    }
    bool is_strict = source->measure.relation.is_strict;
    fmpq_mpoly_struct *poly = problem_add_constraint(problem, kind == RELATION_NONNEGATIVE);
    problem->details[problem->constraints.length - 1].is_strict = is_strict;
    return poly;
}

bool statement_expand(critd_problem *problem, const problem_statement *statement,
                      critd_error *error) {
    problem_init(problem, statement->variables.names, statement->variables.count,
                 statement->characteristic);
    problem->options = statement->options;
    uint64_t random_state = statement->seed;
    for (slong i = 0; i < statement->source_count; i++) {
        const source_polynomial *next = statement->sources + i;
        fmpq_mpoly_struct *poly = place_for(problem, next);
        if (next->text == NULL) {
            poly_random_dense(poly, next->measure.size.degree, statement->characteristic,
                              &random_state, problem->ring);
        } else if (!expand_text(poly, next, statement, problem->ring, error)) {
            problem_clear(problem);
            return false;
        }
    }
    return true;
}
