/* relation = sum [("=" | "<=" | ">=" | "!=") sum]
 * sum      = product {("+" | "-") product}
 * product  = factor {["*" | "/"] factor}
 * factor   = {"+" | "-"} atom ["^" {"+" | "-"} atom | superscript]
 * atom     = number | name | "(" sum ")" | "\frac" "{" sum "}" "{" sum "}" */
#include "solver/parse/parser.h"

#include <string.h>

#include "solver/parse/names.h"
#include "solver/parse/spelling.h"

typedef struct {
    lexer reader;
    token next;
    /* With a name: the variables that it spells, and which of them is next. */
    name_product spelt;
    int spelt_position;
    const variable_table *variables;
    poly_listener listener;
    critd_error *error;
    int depth;
    long variables_read;
    step_kind last_step; /* not counting signs */
} parser;

static bool parse_sum(parser *state);

static bool emit(parser *state, poly_step step) {
    if (step.kind != STEP_NEGATE)
        state->last_step = step.kind;
    return state->listener.step(state->listener.context, &step, state->error);
}

static bool emit_operator(parser *state, step_kind kind, long column) {
    return emit(state, (poly_step){.kind = kind, .column = column});
}

static bool refuse_unknown(parser *state) {
    const token *name = &state->next;
    const variable_table *variables = state->variables;
    if (state->spelt.readings > 1)
        return error_at(state->error, name->column, "ambiguous",
                        "%s can be read as more than one product of the variables: write it "
                        "with *.",
                        name->name);
    const char *nearest =
        spelling_nearest(name->name, (const char *const *)variables->names, variables->count);
    return error_at(state->error, name->column, "unknown_variable",
                    "%s is not among the variables; the nearest is %s. Correct it, or add it to "
                    "`variables`.",
                    name->name, nearest);
}

/* x(1) is a variable in Singular and MATLAB, and a product by the grammar. */
static bool has_round_index(const token *name) {
    size_t digits = name->end[0] == '(' ? strspn(name->end + 1, "0123456789") : 0;
    return digits > 0 && name->end[digits + 1] == ')';
}

static bool resolve_name(parser *state) {
    const token *name = &state->next;
    if (has_round_index(name))
        return error_at(state->error, name->column, "ambiguous",
                        "%s with a number in brackets could be an indexed variable or a product: "
                        "write it as in %s_1, or with *.",
                        name->name, name->name);
    slong index = variables_find(state->variables, name->name, strlen(name->name));
    if (index >= 0) {
        state->spelt.factors[0] = (short)index;
        state->spelt.count = 1;
        return true;
    }
    if (!names_refuse_reserved(name, state->error))
        return false;
    state->spelt = variables_split(state->variables, name->name);
    return state->spelt.readings == 1 || refuse_unknown(state);
}

static bool check_hidden_name(parser *state) {
    const token *number = &state->next;
    if (variables_find(state->variables, number->name, strlen(number->name)) < 0)
        return true;
    return error_at(state->error, number->column, "ambiguous",
                    "%.*s could be one number or hold the variable %s: write * before the "
                    "variable, or the number with a power of ten, as in 2*10^-3.",
                    token_quoted_length(number), number->start, number->name);
}

static bool advance(parser *state) {
    if (++state->spelt_position < state->spelt.count) {
        state->next.after_line_end = false;
        return true;
    }
    state->spelt_position = state->spelt.count = 0;
    if (!lexer_next(&state->next, &state->reader, state->error))
        return false;
    if (state->next.kind == TOKEN_NAME)
        return resolve_name(state);
    return state->next.name[0] == '\0' || check_hidden_name(state);
}

static bool refuse_next(parser *state, const char *expected) {
    const token *found = &state->next;
    if (found->kind == TOKEN_END)
        return error_at(state->error, found->column, "syntax_error",
                        "The text ends where %s should follow.", expected);
    return error_at(state->error, found->column, "syntax_error", "Expected %s, not \"%.*s\".",
                    expected, token_quoted_length(found), found->start);
}

static bool refuse_unclosed(parser *state, char closer, long opened_at) {
    char expected[80];
    snprintf(expected, sizeof expected, "\"%c\" to close the bracket at column %ld", closer,
             opened_at);
    return refuse_next(state, expected);
}

static bool parse_bracket(parser *state) {
    if (state->next.kind != TOKEN_OPEN)
        return refuse_next(state, "a bracket");
    char closer = state->next.closer;
    long column = state->next.column;
    if (++state->depth > LIMIT_NESTING)
        return error_at(state->error, column, "too_large", NESTING_REFUSAL, LIMIT_NESTING);
    if (!advance(state) || !parse_sum(state))
        return false;
    state->depth--;
    if (state->next.kind != TOKEN_CLOSE || state->next.closer != closer)
        return refuse_unclosed(state, closer, column);
    return advance(state);
}

static bool parse_number(parser *state) {
    const token *next = &state->next;
    poly_step step = {.kind = STEP_NUMBER, .column = next->column, .number = &next->number};
    return emit(state, step) && advance(state);
}

static bool parse_atom(parser *state) {
    long column = state->next.column;
    switch (state->next.kind) {
    case TOKEN_NUMBER:
        return parse_number(state);
    case TOKEN_NAME:
        state->variables_read++;
        return emit(state, (poly_step){.kind = STEP_VARIABLE,
                                       .column = column,
                                       .variable = state->spelt.factors[state->spelt_position]}) &&
               advance(state);
    case TOKEN_OPEN:
        return parse_bracket(state);
    case TOKEN_FRACTION:
        if (!advance(state) || !parse_bracket(state))
            return false;
        return parse_bracket(state) && emit_operator(state, STEP_INVERT, column) &&
               emit_operator(state, STEP_MULTIPLY, column);
    default:
        return refuse_next(state, "a number, a variable or a bracket");
    }
}

static bool parse_signed(parser *state, bool (*parse_operand)(parser *)) {
    long column = state->next.column;
    bool negative = false;
    while (state->next.kind == TOKEN_PLUS || state->next.kind == TOKEN_MINUS) {
        negative ^= state->next.kind == TOKEN_MINUS;
        if (!advance(state))
            return false;
    }
    return parse_operand(state) && (!negative || emit_operator(state, STEP_NEGATE, column));
}

static bool begins_power(const token *next) {
    return next->kind == TOKEN_POWER || next->kind == TOKEN_SUPERSCRIPT;
}

/* In x^2e1 nobody means x^20. */
static bool parse_exponent(parser *state) {
    const token *next = &state->next;
    if (next->kind == TOKEN_NUMBER && next->name[0] != '\0')
        return error_at(state->error, next->column, "ambiguous",
                        "The exponent %.*s could hold a variable: write * before the variable, or "
                        "the exponent in full.",
                        token_quoted_length(next), next->start);
    return parse_atom(state);
}

static bool parse_power(parser *state) {
    if (!parse_atom(state))
        return false;
    if (!begins_power(&state->next))
        return true;
    long column = state->next.column;
    bool read = state->next.kind == TOKEN_SUPERSCRIPT
                    ? parse_number(state)
                    : advance(state) && parse_signed(state, parse_exponent);
    if (read && begins_power(&state->next))
        return error_at(state->error, state->next.column, "ambiguous",
                        "Systems disagree on a^b^c: write (a^b)^c or a^(b^c).");
    return read && emit_operator(state, STEP_POWER, column);
}

/* Whether a fraction of plain numbers follows a number that is no index or exponent. */
static bool is_mixed_number(const parser *state) {
    const char *at = state->next.end;
    for (int part = 0; part < 2; part++) {
        size_t digits = *at == '{' ? strspn(at + 1, "0123456789") : 0;
        if (digits == 0 || at[digits + 1] != '}')
            return false;
        at += digits + 2;
    }
    return state->last_step == STEP_NUMBER;
}

/* Checks a factor that follows another with no sign between them. */
static bool check_implicit_product(parser *state, bool after_quotient) {
    const token *next = &state->next;
    if (next->after_line_end)
        return error_at(state->error, next->column, "ambiguous",
                        "This line could go on with a product or begin a new polynomial: write an "
                        "operator, or give each polynomial its own string in the list.");
    if (next->kind == TOKEN_NUMBER)
        return error_at(state->error, next->column, "ambiguous",
                        "An operator is missing before %.*s: write * for a product or ^ for a "
                        "power, and numbers without spaces.",
                        token_quoted_length(next), next->start);
    if (next->kind == TOKEN_FRACTION && is_mixed_number(state))
        return error_at(state->error, next->column, "ambiguous",
                        "This could be a mixed number or a product: write + or * before the "
                        "fraction.");
    if (after_quotient)
        return error_at(state->error, next->column, "ambiguous",
                        "This factor could be above or below the division sign: write * before "
                        "it, or use brackets.");
    return true;
}

static bool parse_product(parser *state) {
    long variables_before = state->variables_read;
    bool after_quotient = false;
    if (!parse_signed(state, parse_power))
        return false;
    for (;;) {
        token_kind kind = state->next.kind;
        long column = state->next.column;
        bool written = kind == TOKEN_TIMES || kind == TOKEN_DIVIDE;
        if (!written && kind != TOKEN_NUMBER && kind != TOKEN_NAME && kind != TOKEN_OPEN &&
            kind != TOKEN_FRACTION)
            return true;
        if (!(written ? advance(state) : check_implicit_product(state, after_quotient)))
            return false;
        /* 1/2x has a fraction as its coefficient, but x/2y may mean x/(2y). */
        after_quotient = kind == TOKEN_DIVIDE && state->variables_read > variables_before;
        if (!parse_signed(state, parse_power) ||
            (kind == TOKEN_DIVIDE && !emit_operator(state, STEP_INVERT, column)) ||
            !emit_operator(state, STEP_MULTIPLY, column))
            return false;
    }
}

static bool parse_sum(parser *state) {
    if (!parse_product(state))
        return false;
    while (state->next.kind == TOKEN_PLUS || state->next.kind == TOKEN_MINUS) {
        long column = state->next.column;
        if (!parse_product(state) || !emit_operator(state, STEP_ADD, column))
            return false;
    }
    return true;
}

static relation_kind relation_of(token_kind sign) {
    switch (sign) {
    case TOKEN_EQUAL:
        return RELATION_ZERO;
    case TOKEN_AT_MOST:
    case TOKEN_AT_LEAST:
    case TOKEN_LESS:
    case TOKEN_GREATER:
        return RELATION_NONNEGATIVE;
    case TOKEN_UNEQUAL:
        return RELATION_NONZERO;
    default:
        return RELATION_NONE;
    }
}

static bool parse_right_side(parser *state) {
    long column = state->next.column;
    bool reversed = state->next.kind == TOKEN_AT_MOST || state->next.kind == TOKEN_LESS;
    if (!advance(state) || !parse_sum(state))
        return false;
    if (relation_of(state->next.kind) != RELATION_NONE)
        return error_at(state->error, state->next.column, "syntax_error",
                        "A constraint has one comparison: write a chain such as 0 <= x <= 1 as "
                        "two constraints.");
    return emit_operator(state, STEP_NEGATE, column) && emit_operator(state, STEP_ADD, column) &&
           (!reversed || emit_operator(state, STEP_NEGATE, column));
}

bool poly_parse(poly_relation *relation, const char *text, const variable_table *variables,
                poly_listener listener, critd_error *error) {
    parser state = {
        .reader = lexer_start(text), .variables = variables, .listener = listener, .error = error};
    if (!advance(&state) || !parse_sum(&state))
        return false;
    *relation = (poly_relation){relation_of(state.next.kind), state.next.column,
                                state.next.kind == TOKEN_LESS || state.next.kind == TOKEN_GREATER};
    if (relation->kind != RELATION_NONE && !parse_right_side(&state))
        return false;
    if (state.next.kind == TOKEN_END)
        return true;
    return error_at(error, state.next.column, "syntax_error", "\"%.*s\" closes no bracket.",
                    token_quoted_length(&state.next), state.next.start);
}
