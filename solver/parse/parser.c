/* sum      = product {("+" | "-") product}
 * product  = factor {["*" | "/"] factor}
 * factor   = {"+" | "-"} atom ["^" {"+" | "-"} atom | superscript]
 * atom     = number | name | "(" sum ")" | "|" sum "|" | "\frac" "{" sum "}" "{" sum "}"
 *          | function "(" sum ["," sum] ")" | radical ["[" number "]"] atom */
#include "solver/parse/parser.h"

#include <string.h>

#include "solver/parse/functions.h"
#include "solver/parse/tokens.h"

typedef struct {
    token_stream in;
    poly_listener listener;
    int depth;
    bool in_bars; /* the innermost bracket is a bar */
    long bars_closed;
    long variables_read;
    step_kind last_step; /* not counting signs */
} parser;

static bool parse_sum(parser *state);
static bool parse_atom(parser *state);

static bool emit(parser *state, poly_step step) {
    if (step.kind != STEP_NEGATE)
        state->last_step = step.kind;
    return state->listener.step(state->listener.context, &step, state->in.error);
}

static bool emit_operator(parser *state, step_kind kind, long column) {
    return emit(state, (poly_step){.kind = kind, .column = column});
}

static bool descend(parser *state) {
    return ++state->depth <= LIMIT_NESTING || error_at(state->in.error, state->in.next.column,
                                                       "too_large", NESTING_REFUSAL, LIMIT_NESTING);
}

/* Reads a bracket, or bars, with this many sums between commas. */
static bool parse_enclosed(parser *state, int sums) {
    bool bars = state->in.next.kind == TOKEN_BAR, was_in_bars = state->in_bars;
    if (!bars && state->in.next.kind != TOKEN_OPEN)
        return tokens_refuse(&state->in, "a bracket");
    char closer = (char)(bars ? '|' : state->in.next.mark);
    long column = state->in.next.column;
    if (!descend(state))
        return false;
    state->in_bars = bars;
    for (int i = 0; i < sums; i++) {
        if (i > 0 && state->in.next.kind != TOKEN_COMMA)
            return tokens_refuse(&state->in, "a comma and the exponent");
        if (!tokens_advance(&state->in) || !parse_sum(state))
            return false;
    }
    state->depth--;
    state->in_bars = was_in_bars;
    state->bars_closed += bars;
    if (bars ? state->in.next.kind != TOKEN_BAR
             : state->in.next.kind != TOKEN_CLOSE || state->in.next.mark != closer)
        return tokens_refuse_unclosed(&state->in, closer, column);
    return (closer != '|' || emit_operator(state, STEP_ABSOLUTE, column)) &&
           tokens_advance(&state->in);
}

static bool emit_root(parser *state, slong index, long column) {
    return emit(state, (poly_step){.kind = STEP_ROOT, .column = column, .index = index});
}

static bool parse_function(parser *state) {
    long column = state->in.next.column;
    char function = state->in.next.mark;
    if (!tokens_advance(&state->in) || !parse_enclosed(state, function == FUNCTION_POWER ? 2 : 1))
        return false;
    if (function == FUNCTION_POWER || function == FUNCTION_ABSOLUTE)
        return emit_operator(state, function == FUNCTION_POWER ? STEP_POWER : STEP_ABSOLUTE,
                             column);
    return emit_root(state, function == FUNCTION_SQUARE_ROOT ? 2 : 3, column);
}

/* Reads the [3] of \sqrt[3]{x}. */
static bool parse_root_index(slong *index, parser *state) {
    const token *next = &state->in.next;
    if (!tokens_advance(&state->in))
        return false;
    *index = next->number.small;
    if (next->kind != TOKEN_NUMBER || next->number.scale != 0 || next->number.divisor != 1 ||
        *index < 2 || *index > LIMIT_DEGREE)
        return tokens_refuse(&state->in, "the index of the root, such as 3");
    if (!tokens_advance(&state->in))
        return false;
    return next->kind == TOKEN_CLOSE && next->mark == ']' ? tokens_advance(&state->in)
                                                          : tokens_refuse(&state->in, "\"]\"");
}

static bool begins_power(const token *next) {
    return next->kind == TOKEN_POWER || next->kind == TOKEN_SUPERSCRIPT;
}

static bool parse_radical(parser *state) {
    const token *next = &state->in.next;
    long column = next->column;
    slong index = next->mark - '0';
    bool is_command = *next->start == '\\';
    if (!tokens_advance(&state->in) || (is_command && next->kind == TOKEN_OPEN &&
                                        next->mark == ']' && !parse_root_index(&index, state)))
        return false;
    if (next->kind != TOKEN_NUMBER && next->kind != TOKEN_NAME)
        return parse_enclosed(state, 1) && emit_root(state, index, column);
    const char *end = next->end;
    if (!parse_atom(state))
        return false;
    bool joined = next->start <= end && (next->kind == TOKEN_NAME || next->kind == TOKEN_OPEN);
    if (joined || begins_power(next))
        return error_at(state->in.error, next->column, "ambiguous",
                        "This could be under the root or after it: use brackets.");
    return emit_root(state, index, column);
}

static bool parse_number(parser *state) {
    const token *next = &state->in.next;
    poly_step step = {.kind = STEP_NUMBER, .column = next->column, .number = &next->number};
    return emit(state, step) && tokens_advance(&state->in);
}

static bool parse_atom(parser *state) {
    long column = state->in.next.column;
    switch (state->in.next.kind) {
    case TOKEN_NUMBER:
        return parse_number(state);
    case TOKEN_NAME:
        state->variables_read++;
        return emit(state,
                    (poly_step){.kind = STEP_VARIABLE,
                                .column = column,
                                .index = state->in.spelt.factors[state->in.spelt_position]}) &&
               tokens_advance(&state->in);
    case TOKEN_OPEN:
    case TOKEN_BAR:
        return parse_enclosed(state, 1);
    case TOKEN_FUNCTION:
        return parse_function(state);
    case TOKEN_RADICAL:
        return parse_radical(state);
    case TOKEN_FRACTION:
        if (!tokens_advance(&state->in) || !parse_enclosed(state, 1))
            return false;
        return parse_enclosed(state, 1) && emit_operator(state, STEP_INVERT, column) &&
               emit_operator(state, STEP_MULTIPLY, column);
    default:
        return tokens_refuse(&state->in, "a number, a variable or a bracket");
    }
}

static bool parse_signed(parser *state, bool (*parse_operand)(parser *)) {
    long column = state->in.next.column;
    bool negative = false;
    while (state->in.next.kind == TOKEN_PLUS || state->in.next.kind == TOKEN_MINUS) {
        negative ^= state->in.next.kind == TOKEN_MINUS;
        if (!tokens_advance(&state->in))
            return false;
    }
    return parse_operand(state) && (!negative || emit_operator(state, STEP_NEGATE, column));
}

/* In x^2e1 nobody means x^20. */
static bool parse_exponent(parser *state) {
    const token *next = &state->in.next;
    if (next->kind == TOKEN_NUMBER && next->name[0] != '\0')
        return error_at(state->in.error, next->column, "ambiguous",
                        "The exponent %.*s could hold a variable: write * before the variable, or "
                        "the exponent in full.",
                        token_quoted_length(next), next->start);
    return parse_atom(state);
}

static bool parse_power(parser *state) {
    if (!parse_atom(state))
        return false;
    if (!begins_power(&state->in.next))
        return true;
    long column = state->in.next.column;
    bool read = state->in.next.kind == TOKEN_SUPERSCRIPT
                    ? parse_number(state)
                    : tokens_advance(&state->in) && parse_signed(state, parse_exponent);
    if (read && begins_power(&state->in.next))
        return error_at(state->in.error, state->in.next.column, "ambiguous",
                        "Systems disagree on a^b^c: write (a^b)^c or a^(b^c).");
    return read && emit_operator(state, STEP_POWER, column);
}

/* Whether a fraction of plain numbers follows a number that is no index or exponent. */
static bool is_mixed_number(const parser *state) {
    const char *at = state->in.next.end;
    for (int part = 0; part < 2; part++) {
        size_t digits = *at == '{' ? strspn(at + 1, "0123456789") : 0;
        if (digits == 0 || at[digits + 1] != '}')
            return false;
        at += digits + 2;
    }
    return state->last_step == STEP_NUMBER;
}

/* Checks a factor that follows another with no sign between them. */
static bool check_implicit_product(parser *state, bool after_quotient, bool after_bars) {
    const token *next = &state->in.next;
    if (next->after_line_end)
        return error_at(state->in.error, next->column, "ambiguous",
                        "This line could go on with a product or begin a new polynomial: write an "
                        "operator, or give each polynomial its own string in the list.");
    if (next->kind == TOKEN_NUMBER)
        return error_at(state->in.error, next->column, "ambiguous",
                        "An operator is missing before %.*s: write * for a product or ^ for a "
                        "power, and numbers without spaces.",
                        token_quoted_length(next), next->start);
    if (next->kind == TOKEN_FRACTION && is_mixed_number(state))
        return error_at(state->in.error, next->column, "ambiguous",
                        "This could be a mixed number or a product: write + or * before the "
                        "fraction.");
    token_kind inside = next->kind == TOKEN_BAR ? lexer_peek(&state->in.reader) : TOKEN_END;
    if (after_bars && (inside == TOKEN_PLUS || inside == TOKEN_MINUS))
        return error_at(state->in.error, next->column, "ambiguous",
                        "These bars can be paired in two ways: write abs( ).");
    if (after_quotient)
        return error_at(state->in.error, next->column, "ambiguous",
                        "This factor could be above or below the division sign: write * before "
                        "it, or use brackets.");
    return true;
}

static bool parse_product(parser *state) {
    long variables_before = state->variables_read, bars_before = state->bars_closed;
    bool after_quotient = false;
    if (!parse_signed(state, parse_power))
        return false;
    for (;;) {
        token_kind kind = state->in.next.kind;
        long column = state->in.next.column;
        bool written = kind == TOKEN_TIMES || kind == TOKEN_DIVIDE;
        if (!written && (!token_begins_operand(kind) || (kind == TOKEN_BAR && state->in_bars)))
            return true;
        bool after_bars = state->bars_closed > bars_before;
        if (!(written ? tokens_advance(&state->in)
                      : check_implicit_product(state, after_quotient, after_bars)))
            return false;
        if (!parse_signed(state, parse_power) ||
            (kind == TOKEN_DIVIDE && !emit_operator(state, STEP_INVERT, column)) ||
            !emit_operator(state, STEP_MULTIPLY, column))
            return false;
        /* 1/2x has a fraction as its coefficient, but x/2y may mean x/(2y). */
        after_quotient = kind == TOKEN_DIVIDE && state->variables_read > variables_before;
    }
}

static bool offer_terms(parser *state) {
    lexer reader = {state->in.next.start, state->in.next.column, state->in.reader.stop};
    if (!state->listener.add_terms(state->listener.context, &reader, state->in.error))
        return false;
    if (reader.at == state->in.next.start)
        return true;
    state->in.reader = reader;
    return tokens_advance(&state->in);
}

static bool parse_sum(parser *state) {
    if (!parse_product(state))
        return false;
    while (state->in.next.kind == TOKEN_PLUS || state->in.next.kind == TOKEN_MINUS) {
        if (state->listener.add_terms != NULL && !offer_terms(state))
            return false;
        long column = state->in.next.column;
        if (!parse_product(state) || !emit_operator(state, STEP_ADD, column))
            return false;
    }
    return true;
}

static bool check_end(parser *state) {
    const token *next = &state->in.next;
    if (next->kind == TOKEN_CLOSE)
        return error_at(state->in.error, next->column, "syntax_error",
                        "\"%.*s\" closes no bracket.", token_quoted_length(next), next->start);
    if (token_is_comparison(next->kind))
        return error_at(state->in.error, next->column, "syntax_error",
                        "This takes an expression with no comparison: equations and inequalities "
                        "go in `constraints`.");
    return next->kind == TOKEN_END || tokens_refuse(&state->in, "an operator");
}

static bool parse_from(parser *state, lexer start) {
    state->in.reader = start;
    return tokens_advance(&state->in) && parse_sum(state);
}

static bool emit_difference(parser *state, long column) {
    return emit_operator(state, STEP_NEGATE, column) && emit_operator(state, STEP_ADD, column);
}

/* Leaves (x - a) (x - b) for x in {a, b}. */
static bool parse_members(parser *state, const condition *parsed) {
    long column = parsed->relation.column;
    lexer rest = parsed->right;
    for (bool first = true; first || state->in.next.kind == TOKEN_COMMA; first = false) {
        if (!parse_from(state, parsed->left) || !parse_from(state, rest) ||
            !emit_difference(state, column) ||
            (!first && !emit_operator(state, STEP_MULTIPLY, column)))
            return false;
        rest = state->in.reader;
    }
    return check_end(state);
}

bool poly_parse(const condition *parsed, const variable_table *variables, poly_listener listener,
                critd_error *error) {
    parser state = {.in = {.variables = variables, .error = error}, .listener = listener};
    if (parsed->kind == CONDITION_MEMBER)
        return parse_members(&state, parsed);
    if (!parse_from(&state, parsed->left) || !check_end(&state))
        return false;
    if (parsed->right.at == NULL)
        return true;
    return parse_from(&state, parsed->right) && check_end(&state) && emit_difference(&state, 0) &&
           (!parsed->relation.is_reversed || emit_operator(&state, STEP_NEGATE, 0));
}
