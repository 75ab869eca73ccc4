/* sum      = product {("+" | "-") product}
 * product  = factor {["*" | "/"] factor}
 * factor   = {"+" | "-"} atom ["^" {"+" | "-"} atom | superscript]
 * atom     = number | name | "(" sum ")" | "|" sum "|" | "\frac" "{" sum "}" "{" sum "}"
 *          | function "(" sum ["," sum] ")" | radical ["[" number "]"] atom */
#include "solver/parse/parser.h"

#include <string.h>

#include "solver/parse/characters.h"
#include "solver/parse/functions.h"
#include "solver/parse/spelling.h"
#include "solver/parse/words.h"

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
    token *name = &state->next;
    slong index = variables_find(state->variables, name->name, strlen(name->name));
    if (index < 0 && functions_recognise(name, &state->reader))
        return true;
    if (has_round_index(name))
        return error_at(state->error, name->column, "ambiguous",
                        "%s with a number in brackets could be an indexed variable or a product: "
                        "write it as in %s_1, or with *.",
                        name->name, name->name);
    if (index >= 0) {
        state->spelt.factors[0] = (short)index;
        state->spelt.count = 1;
        return true;
    }
    if (!words_refuse_reserved(name, state->error))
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

static const char *cure_for(token_kind kind) {
    switch (kind) {
    case TOKEN_COMMA:
        return character_cure(',');
    case TOKEN_SEMICOLON:
    case TOKEN_AND:
        return character_cure(';');
    case TOKEN_ELLIPSIS:
        return "write out every term";
    case TOKEN_INFINITY:
        return "infinity can only be a bound, as in x < inf";
    default:
        return NULL;
    }
}

static bool refuse_next(parser *state, const char *expected) {
    /* A side ends before its comparison, which is then what was found. */
    token *found = &state->next;
    state->reader.stop = NULL;
    if (found->kind == TOKEN_END && !lexer_next(found, &state->reader, state->error))
        return false;
    if (found->kind == TOKEN_END)
        return error_at(state->error, found->column, "syntax_error",
                        "The text ends where %s should follow.", expected);
    const char *cure = cure_for(found->kind);
    if (cure != NULL)
        return error_at(state->error, found->column, "syntax_error", "Unexpected \"%.*s\": %s.",
                        token_quoted_length(found), found->start, cure);
    return error_at(state->error, found->column, "syntax_error", "Expected %s, not \"%.*s\".",
                    expected, token_quoted_length(found), found->start);
}

/* Not inlined, to keep its buffer out of the frames that nest. */
__attribute__((noinline)) static bool refuse_unclosed(parser *state, char closer, long opened_at) {
    char expected[80];
    snprintf(expected, sizeof expected, "\"%c\" to close the bracket at column %ld", closer,
             opened_at);
    return refuse_next(state, expected);
}

static bool descend(parser *state) {
    return ++state->depth <= LIMIT_NESTING ||
           error_at(state->error, state->next.column, "too_large", NESTING_REFUSAL, LIMIT_NESTING);
}

/* Reads a bracket, or bars, with this many sums between commas. */
static bool parse_enclosed(parser *state, int sums) {
    bool bars = state->next.kind == TOKEN_BAR, was_in_bars = state->in_bars;
    if (!bars && state->next.kind != TOKEN_OPEN)
        return refuse_next(state, "a bracket");
    char closer = (char)(bars ? '|' : state->next.mark);
    long column = state->next.column;
    if (!descend(state))
        return false;
    state->in_bars = bars;
    for (int i = 0; i < sums; i++) {
        if (i > 0 && state->next.kind != TOKEN_COMMA)
            return refuse_next(state, "a comma and the exponent");
        if (!advance(state) || !parse_sum(state))
            return false;
    }
    state->depth--;
    state->in_bars = was_in_bars;
    state->bars_closed += bars;
    if (bars ? state->next.kind != TOKEN_BAR
             : state->next.kind != TOKEN_CLOSE || state->next.mark != closer)
        return refuse_unclosed(state, closer, column);
    return (closer != '|' || emit_operator(state, STEP_ABSOLUTE, column)) && advance(state);
}

static bool emit_root(parser *state, slong index, long column) {
    return emit(state, (poly_step){.kind = STEP_ROOT, .column = column, .index = index});
}

static bool parse_function(parser *state) {
    long column = state->next.column;
    char function = state->next.mark;
    if (!advance(state) || !parse_enclosed(state, function == FUNCTION_POWER ? 2 : 1))
        return false;
    if (function == FUNCTION_POWER || function == FUNCTION_ABSOLUTE)
        return emit_operator(state, function == FUNCTION_POWER ? STEP_POWER : STEP_ABSOLUTE,
                             column);
    return emit_root(state, function == FUNCTION_SQUARE_ROOT ? 2 : 3, column);
}

/* Reads the [3] of \sqrt[3]{x}. */
static bool parse_root_index(slong *index, parser *state) {
    const token *next = &state->next;
    if (!advance(state))
        return false;
    *index = next->number.small;
    if (next->kind != TOKEN_NUMBER || next->number.scale != 0 || next->number.divisor != 1 ||
        *index < 2 || *index > LIMIT_DEGREE)
        return refuse_next(state, "the index of the root, such as 3");
    if (!advance(state))
        return false;
    return next->kind == TOKEN_CLOSE && next->mark == ']' ? advance(state)
                                                          : refuse_next(state, "\"]\"");
}

static bool begins_power(const token *next) {
    return next->kind == TOKEN_POWER || next->kind == TOKEN_SUPERSCRIPT;
}

static bool parse_radical(parser *state) {
    const token *next = &state->next;
    long column = next->column;
    slong index = next->mark - '0';
    bool is_command = *next->start == '\\';
    if (!advance(state) || (is_command && next->kind == TOKEN_OPEN && next->mark == ']' &&
                            !parse_root_index(&index, state)))
        return false;
    if (next->kind != TOKEN_NUMBER && next->kind != TOKEN_NAME)
        return parse_enclosed(state, 1) && emit_root(state, index, column);
    const char *end = next->end;
    if (!parse_atom(state))
        return false;
    bool joined = next->start <= end && (next->kind == TOKEN_NAME || next->kind == TOKEN_OPEN);
    if (joined || begins_power(next))
        return error_at(state->error, next->column, "ambiguous",
                        "This could be under the root or after it: use brackets.");
    return emit_root(state, index, column);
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
                                       .index = state->spelt.factors[state->spelt_position]}) &&
               advance(state);
    case TOKEN_OPEN:
    case TOKEN_BAR:
        return parse_enclosed(state, 1);
    case TOKEN_FUNCTION:
        return parse_function(state);
    case TOKEN_RADICAL:
        return parse_radical(state);
    case TOKEN_FRACTION:
        if (!advance(state) || !parse_enclosed(state, 1))
            return false;
        return parse_enclosed(state, 1) && emit_operator(state, STEP_INVERT, column) &&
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
static bool check_implicit_product(parser *state, bool after_quotient, bool after_bars) {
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
    token_kind inside = next->kind == TOKEN_BAR ? lexer_peek(&state->reader) : TOKEN_END;
    if (after_bars && (inside == TOKEN_PLUS || inside == TOKEN_MINUS))
        return error_at(state->error, next->column, "ambiguous",
                        "These bars can be paired in two ways: write abs( ).");
    if (after_quotient)
        return error_at(state->error, next->column, "ambiguous",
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
        token_kind kind = state->next.kind;
        long column = state->next.column;
        bool written = kind == TOKEN_TIMES || kind == TOKEN_DIVIDE;
        if (!written && (!token_begins_operand(kind) || (kind == TOKEN_BAR && state->in_bars)))
            return true;
        bool after_bars = state->bars_closed > bars_before;
        if (!(written ? advance(state) : check_implicit_product(state, after_quotient, after_bars)))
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
    lexer reader = {state->next.start, state->next.column, state->reader.stop};
    if (!state->listener.add_terms(state->listener.context, &reader, state->error))
        return false;
    if (reader.at == state->next.start)
        return true;
    state->reader = reader;
    return advance(state);
}

static bool parse_sum(parser *state) {
    if (!parse_product(state))
        return false;
    while (state->next.kind == TOKEN_PLUS || state->next.kind == TOKEN_MINUS) {
        if (state->listener.add_terms != NULL && !offer_terms(state))
            return false;
        long column = state->next.column;
        if (!parse_product(state) || !emit_operator(state, STEP_ADD, column))
            return false;
    }
    return true;
}

static bool check_end(parser *state) {
    const token *next = &state->next;
    if (next->kind == TOKEN_CLOSE)
        return error_at(state->error, next->column, "syntax_error", "\"%.*s\" closes no bracket.",
                        token_quoted_length(next), next->start);
    if (token_is_comparison(next->kind))
        return error_at(state->error, next->column, "syntax_error",
                        "This takes an expression with no comparison: equations and inequalities "
                        "go in `constraints`.");
    return next->kind == TOKEN_END || refuse_next(state, "an operator");
}

static bool parse_from(parser *state, lexer start) {
    state->reader = start;
    return advance(state) && parse_sum(state);
}

static bool emit_difference(parser *state, long column) {
    return emit_operator(state, STEP_NEGATE, column) && emit_operator(state, STEP_ADD, column);
}

/* Leaves (x - a) (x - b) for x in {a, b}. */
static bool parse_members(parser *state, const condition *parsed) {
    long column = parsed->relation.column;
    lexer rest = parsed->right;
    for (bool first = true; first || state->next.kind == TOKEN_COMMA; first = false) {
        if (!parse_from(state, parsed->left) || !parse_from(state, rest) ||
            !emit_difference(state, column) ||
            (!first && !emit_operator(state, STEP_MULTIPLY, column)))
            return false;
        rest = state->reader;
    }
    return check_end(state);
}

bool poly_parse(const condition *parsed, const variable_table *variables, poly_listener listener,
                critd_error *error) {
    parser state = {.variables = variables, .listener = listener, .error = error};
    if (parsed->kind == CONDITION_MEMBER)
        return parse_members(&state, parsed);
    if (!parse_from(&state, parsed->left) || !check_end(&state))
        return false;
    if (parsed->right.at == NULL)
        return true;
    return parse_from(&state, parsed->right) && check_end(&state) && emit_difference(&state, 0) &&
           (!parsed->relation.is_reversed || emit_operator(&state, STEP_NEGATE, 0));
}
