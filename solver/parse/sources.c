#include "solver/parse/sources.h"

#include <string.h>

#include "solver/base/memory.h"
#include "solver/parse/constraint.h"

/* A side is parsed once for each condition that it is in. */
enum { READINGS = 4, SPARE_BYTES = 1 << 20 };

typedef struct {
    const problem_statement *statement;
    const variable_table *declared;
    const source_polynomial *whole; /* the string being split */
    source_polynomial *parts;
    size_t count, capacity;
    long bytes_left;
} source_splitter;

static long bytes_of(const lexer *text) {
    return text->stop != NULL ? text->stop - text->at : 0;
}

static bool append_part(source_splitter *state, source_role role, const condition *parsed,
                        critd_error *error) {
    if (state->count == LIMIT_POLYNOMIALS)
        return error_at(error, parsed->left.column, "too_large",
                        "The problem is over the limit of %d polynomials.", LIMIT_POLYNOMIALS);
    state->bytes_left -= bytes_of(&parsed->left) + bytes_of(&parsed->right);
    if (state->bytes_left < 0)
        return error_at(error, parsed->left.column, "too_large",
                        "Repeated for each name in the list, this is over the limit of %d times "
                        "the problem's length: give the long side a variable.",
                        READINGS);
    state->parts =
        array_reserve(state->parts, &state->capacity, state->count + 1, sizeof *state->parts);
    source_polynomial *part = state->parts + state->count++;
    *part = *state->whole;
    part->role = role;
    part->parsed = *parsed;
    return true;
}

static bool wants_only_verdicts(const problem_statement *statement) {
    return (statement->options.outputs & ~OUTPUT_VERDICTS) == 0;
}

/* A search branches on an integer between bounds; an ideal needs an equation. */
static bool append_binary(source_splitter *state, lexer name, critd_error *error) {
    long column = name.column;
    if (!wants_only_verdicts(state->statement)) {
        condition member =
            condition_of_sides(name, TOKEN_EQUAL, column, side_of_number("0, 1", column).text);
        member.kind = CONDITION_MEMBER;
        return append_part(state, ROLE_CONSTRAINT, &member, error);
    }
    condition integer = {.kind = CONDITION_INTEGER, .left = name};
    condition lower =
        condition_of_sides(name, TOKEN_AT_LEAST, column, side_of_number("0", column).text);
    condition upper =
        condition_of_sides(name, TOKEN_AT_MOST, column, side_of_number("1", column).text);
    return append_part(state, ROLE_DECLARATION, &integer, error) &&
           append_part(state, ROLE_CONSTRAINT, &lower, error) &&
           append_part(state, ROLE_CONSTRAINT, &upper, error);
}

static bool take_constraint(void *context, const condition *found, critd_error *error) {
    source_splitter *state = context;
    ulong characteristic = state->statement->characteristic;
    if (found->relation.kind == RELATION_NONNEGATIVE && characteristic != 0)
        return error_at(error, found->relation.column, "unsupported",
                        "GF(%lu) has no order: an inequality needs the field Q.", characteristic);
    if (found->kind == CONDITION_INTEGER && !wants_only_verdicts(state->statement))
        return error_at(error, found->left.column, "unsupported",
                        "An integer variable has no critical points: use `minimize` or "
                        "`maximize`, with no output but `infimum` and `supremum`.");
    if (found->kind == CONDITION_BINARY)
        return append_binary(state, found->left, error);
    bool declares = found->kind == CONDITION_INTEGER || found->kind == CONDITION_DEFINED;
    source_role role = found->relation.kind == RELATION_NONZERO ? ROLE_NONZERO : ROLE_CONSTRAINT;
    return append_part(state, declares ? ROLE_DECLARATION : role, found, error);
}

static bool take_nonzero(void *context, const condition *found, critd_error *error) {
    relation_kind kind = found->relation.kind;
    if (found->kind == CONDITION_PLAIN && (kind == RELATION_NONE || kind == RELATION_NONZERO))
        return append_part(context, ROLE_NONZERO, found, error);
    return error_at(error, kind == RELATION_NONE ? found->left.column : found->relation.column,
                    "syntax_error",
                    "`nonzero` takes f or f != g: equations and inequalities go in `constraints`.");
}

static bool split_source(source_splitter *state, critd_error *error) {
    const source_polynomial *whole = state->whole;
    condition_listener listener = {whole->role == ROLE_NONZERO ? take_nonzero : take_constraint,
                                   state};
    if (whole->bounded != NULL)
        return constraint_bound(whole->bounded, whole->bound_sign, whole->text, state->declared,
                                listener, error);
    if (whole->text != NULL && (whole->role == ROLE_CONSTRAINT || whole->role == ROLE_NONZERO))
        return constraint_split(whole->text, state->declared, listener, error);
    condition expression = condition_of_expression(whole->text);
    return append_part(state, whole->role, &expression, error);
}

bool sources_split(problem_statement *statement, critd_error *error) {
    source_splitter state = {
        .statement = statement, .declared = &statement->variables, .bytes_left = SPARE_BYTES};
    for (slong i = 0; i < statement->source_count; i++) {
        state.whole = statement->sources + i;
        state.bytes_left +=
            state.whole->text != NULL ? READINGS * (long)strlen(state.whole->text) : 0;
        if (!split_source(&state, error)) {
            flint_free(state.parts);
            return source_blame(state.whole, error);
        }
    }
    flint_free(statement->sources);
    statement->sources = state.parts;
    statement->source_count = (slong)state.count;
    return true;
}
