/* constraint = [lead-in] conditions
 * conditions = condition {("," | ";" | "and" | line end) condition}
 * condition  = declaration | sides "in" set | sides {comparison sides} | "(" conditions ")"
 * sides      = expression | name {"," name} */
#include "solver/parse/constraint.h"

#include <ctype.h>
#include <string.h>

#include "solver/base/memory.h"
#include "solver/parse/characters.h"
#include "solver/parse/domains.h"

/* Each group is read again, so this also bounds the passes over the text. */
enum { GROUP_DEPTH = 3 };

typedef struct {
    side *items;
    size_t count, capacity;
} side_list;

typedef struct {
    side_scanner scanner;
    side_list left, right;
} splitter;

static bool read_conditions(splitter *state, int depth);

/* A space in the phrase matches any spaces, and after a full stop also none. */
static size_t phrase_length(const char *text, const char *phrase) {
    const char *at = text;
    for (; *phrase != '\0'; phrase++) {
        size_t step = *phrase == ' ' ? strspn(at, " \t") : tolower((unsigned char)*at) == *phrase;
        if (step == 0 && (*phrase != ' ' || phrase[-1] != '.'))
            return 0;
        at += step;
    }
    bool word_goes_on = at[-1] != '.' && (isalnum((unsigned char)*at) || *at == '_');
    return word_goes_on ? 0 : (size_t)(at - text);
}

/* A lone word could be a variable, as in "st - 1". */
static bool begins_condition(const char *text) {
    size_t spaces = strspn(text, " \t");
    lexer rest = lexer_start(text);
    token_kind kind = lexer_peek(&rest);
    return strchr(":\r\n", text[spaces]) != NULL ||
           (spaces > 0 &&
            (token_begins_operand(kind) || (kind == TOKEN_MINUS && text[spaces + 1] != ' ')));
}

size_t constraint_lead_in(const char *text) {
    static const char *const phrases[] = {"subject to", "such that", "subj. to",   "subj to",
                                          "s. t.",      "s.t",       "st.",        "st",
                                          "where",      "with",      "constraints"};
    for (size_t i = 0; i < sizeof phrases / sizeof *phrases; i++) {
        size_t length = phrase_length(text, phrases[i]);
        if (length == 0 || (strpbrk(phrases[i], " .") == NULL && !begins_condition(text + length)))
            continue;
        size_t spaces = strspn(text + length, " \t");
        return text[length + spaces] == ':' ? length + spaces + 1 : length;
    }
    return 0;
}

static bool skip_lead_in(side_scanner *scanner) {
    const token *first = &scanner->next;
    size_t length = constraint_lead_in(first->start);
    if (length == 0 || (*first->end != '.' && !scanner_at_word(scanner, first->name)))
        return true;
    if (strcmp(first->name, "st") == 0 && variables_split(scanner->declared, "st").readings > 0)
        return error_at(scanner->error, first->column, "ambiguous",
                        "st could be \"subject to\" or a product: leave it out, or write s*t.");
    scanner->reader = (lexer){first->start + length, first->column + (long)length, NULL};
    return scanner_advance(scanner);
}

static bool append_side(side_list *list, side_scanner *scanner, bool after_comparison) {
    if (list->count == LIMIT_VARIABLES)
        return error_at(scanner->error, scanner->next.column, "too_large",
                        "This list is over the limit of %d variables.", LIMIT_VARIABLES);
    list->items = array_reserve(list->items, &list->capacity, list->count + 1, sizeof(side));
    return side_read(list->items + list->count++, scanner, after_comparison);
}

static bool refuse_comma(side_scanner *scanner, long column) {
    return error_at(scanner->error, column, "syntax_error", "Unexpected \",\": %s.",
                    character_cure(','));
}

/* Having read a name, reads those that follow it between commas. */
static bool extend_list(side_list *list, side_scanner *scanner, bool after_comparison) {
    while (list->items[0].is_name && scanner->next.kind == TOKEN_COMMA) {
        long column = scanner->next.column;
        if (!scanner_advance(scanner))
            return false;
        if (scanner->next.kind == TOKEN_ELLIPSIS)
            return error_at(scanner->error, scanner->next.column, "syntax_error",
                            "Write out every name in the list.");
        if (!append_side(list, scanner, after_comparison))
            return false;
        if (!list->items[list->count - 1].is_name)
            return refuse_comma(scanner, column);
    }
    return true;
}

static int direction(token_kind sign) {
    return (sign == TOKEN_AT_MOST || sign == TOKEN_LESS) -
           (sign == TOKEN_AT_LEAST || sign == TOKEN_GREATER);
}

static bool are_spelt_alike(const side *one, const side *other) {
    size_t length = one->text.stop - one->text.at;
    return length == (size_t)(other->text.stop - other->text.at) &&
           memcmp(one->text.at, other->text.at, length) == 0;
}

static bool ends_line(side_scanner ahead) {
    return scanner_advance(&ahead) && ahead.next.after_line_end;
}

/* After a comparison and a name, a comma may go on with a list, as in "0 <= x, y <= 1", or begin a
 * condition, as in "0 <= x, y >= 1". */
static bool extend_inner_list(splitter *state, token_kind sign) {
    side_list *list = &state->right;
    side_scanner ahead = state->scanner;
    bool after_number = !state->left.items[0].has_name, is_list = false;
    side beyond;
    if (direction(sign) != 0 && !ends_line(ahead) && extend_list(list, &ahead, true) &&
        list->count > 1 && !are_spelt_alike(list->items, list->items + 1)) {
        side_scanner further = ahead;
        is_list = after_number && scanner_at_break(&ahead);
        if (direction(ahead.next.kind) == direction(sign) && scanner_advance(&further) &&
            side_read(&beyond, &further, true)) {
            if (beyond.has_name)
                return error_at(ahead.error, state->scanner.next.column, "ambiguous",
                                "This comma could list names or begin a new condition: give each "
                                "name its own chain, or write a semicolon.");
            is_list = after_number;
        }
    }
    if (is_list)
        state->scanner = ahead;
    else
        list->count = 1;
    return true;
}

static bool compare_lists(splitter *state, token_kind sign, long column) {
    for (size_t i = 0; i < state->left.count; i++)
        for (size_t j = 0; j < state->right.count; j++)
            if (!sides_compare(&state->scanner, state->left.items + i, sign, column,
                               state->right.items + j))
                return false;
    return true;
}

/* Before a further link. A separator may have been lost, as in "x >= 0 y >= 0". */
static bool check_link(splitter *state, token_kind last) {
    const token *sign = &state->scanner.next;
    if (last == TOKEN_UNEQUAL && sign->kind == TOKEN_UNEQUAL)
        return error_at(state->scanner.error, sign->column, "ambiguous",
                        "A chain of != may or may not set its ends apart: write each pair.");
    if (direction(last) * direction(sign->kind) < 0 ||
        (state->right.items[0].has_name && state->left.items[0].juxtaposes))
        return error_at(
            state->scanner.error, sign->column, "ambiguous",
            "This could be a chain, or two conditions with nothing between them: write a "
            "comma between conditions, and * in a product. (curl -d drops line ends; "
            "--data-binary keeps them.)");
    return true;
}

static bool read_chain(splitter *state) {
    side_scanner *scanner = &state->scanner;
    for (token_kind last = TOKEN_END; token_is_comparison(scanner->next.kind);) {
        token_kind sign = scanner->next.kind;
        long column = scanner->next.column;
        if (last != TOKEN_END && !check_link(state, last))
            return false;
        state->right.count = 0;
        if (!scanner_advance(scanner) || !append_side(&state->right, scanner, true) ||
            !extend_inner_list(state, sign) || !compare_lists(state, sign, column))
            return false;
        side_list spare = state->left;
        state->left = state->right;
        state->right = spare;
        last = sign;
    }
    return true;
}

static bool read_group(splitter *state, lexer group, int depth) {
    side_scanner *scanner = &state->scanner;
    lexer after = {scanner->next.start, scanner->next.column, scanner->reader.stop};
    bool after_line_end = scanner->next.after_line_end;
    scanner->reader = group;
    if (!scanner_advance(scanner) || !scanner_advance(scanner) ||
        !read_conditions(state, depth + 1))
        return false;
    scanner->reader = after;
    if (!scanner_advance(scanner))
        return false;
    scanner->next.after_line_end = after_line_end;
    return true;
}

/* An expression with no comparison equals zero only if it is the whole text. */
static bool read_expression(splitter *state, const token *separator) {
    side_scanner *scanner = &state->scanner;
    const token *next = &scanner->next;
    if (separator->kind == TOKEN_COMMA || next->kind == TOKEN_COMMA)
        return refuse_comma(scanner, (separator->kind == TOKEN_COMMA ? separator : next)->column);
    if (separator->kind == TOKEN_END && state->left.count == 1 &&
        (next->kind == TOKEN_END || next->kind == TOKEN_CLOSE)) {
        condition whole = {.left = state->left.items[0].text};
        return scanner->listener.take(scanner->listener.context, &whole, scanner->error);
    }
    return error_at(scanner->error,
                    separator->kind == TOKEN_END ? next->column : state->left.items[0].text.column,
                    "syntax_error",
                    "Where a string holds several conditions, each needs a comparison: write = 0, "
                    "or give each polynomial its own string in the list.");
}

/* `separator` is what came before it, or TOKEN_END. */
static bool read_condition(splitter *state, const token *separator, int depth) {
    side_scanner *scanner = &state->scanner;
    bool is_declaration = false;
    if (!domains_read_declaration(&is_declaration, scanner))
        return false;
    if (is_declaration)
        return true;
    state->left.count = 0;
    if (!append_side(&state->left, scanner, false) || !extend_list(&state->left, scanner, false))
        return false;
    if (scanner->next.kind == TOKEN_IN)
        return domains_read_set(scanner, state->left.items, state->left.count);
    if (token_is_comparison(scanner->next.kind))
        return read_chain(state);
    if (state->left.items[0].is_group && depth < GROUP_DEPTH)
        return read_group(state, state->left.items[0].text, depth);
    return read_expression(state, separator);
}

static bool check_separator(side_scanner *scanner) {
    const token *next = &scanner->next;
    if (next->kind == TOKEN_OR || scanner_at_word(scanner, "or"))
        return error_at(scanner->error, next->column, "unsupported",
                        "\"or\" is not supported: solve each alternative as its own problem, or "
                        "write f*g = 0 for f = 0 or g = 0.");
    if (next->kind == TOKEN_COMMA && character_is_digit(next->start[-1]) &&
        character_is_digit(*next->end))
        return refuse_comma(scanner, next->column);
    return next->kind == TOKEN_COMMA || scanner_at_break(scanner) ||
           error_at(scanner->error, next->column, "syntax_error",
                    "Expected \"and\" or the end of the condition, not \"%.*s\".",
                    token_quoted_length(next), next->start);
}

static bool at_separator(const side_scanner *scanner) {
    token_kind kind = scanner->next.kind;
    return kind == TOKEN_COMMA || kind == TOKEN_SEMICOLON || kind == TOKEN_AND ||
           scanner_at_word(scanner, "and");
}

/* Stops at the end, or at a closing bracket. */
static bool read_conditions(splitter *state, int depth) {
    side_scanner *scanner = &state->scanner;
    token separator = {.kind = TOKEN_END};
    do {
        if (!read_condition(state, &separator, depth) || !check_separator(scanner))
            return false;
        separator = scanner->next;
        while (at_separator(scanner))
            if (!scanner_advance(scanner))
                return false;
    } while (scanner->next.kind != TOKEN_END && scanner->next.kind != TOKEN_CLOSE);
    return true;
}

bool constraint_split(const char *text, const variable_table *declared, condition_listener listener,
                      critd_error *error) {
    splitter state = {.scanner = {.reader = lexer_start(text),
                                  .declared = declared,
                                  .listener = listener,
                                  .error = error}};
    const token *next = &state.scanner.next;
    bool split = scanner_advance(&state.scanner) && skip_lead_in(&state.scanner) &&
                 read_conditions(&state, 0);
    flint_free(state.left.items);
    flint_free(state.right.items);
    return split && (next->kind == TOKEN_END ||
                     error_at(error, next->column, "syntax_error", "\"%.*s\" closes no bracket.",
                              token_quoted_length(next), next->start));
}

/* The parser refuses what follows the side. */
static bool read_whole_side(side *found, side_scanner *scanner, const char *text) {
    scanner->reader = lexer_start(text);
    if (!scanner_advance(scanner) || !side_read(found, scanner, false))
        return false;
    if (scanner->next.kind != TOKEN_END)
        *found = (side){.text = lexer_start(text)};
    return true;
}

bool constraint_bound(const char *name, token_kind sign, const char *bound,
                      const variable_table *declared, condition_listener listener,
                      critd_error *error) {
    side_scanner scanner = {.declared = declared, .listener = listener, .error = error};
    side left, right;
    if (!read_whole_side(&left, &scanner, name) || !read_whole_side(&right, &scanner, bound))
        return false;
    if (!left.is_name)
        return error_at(error, 1, "invalid_value",
                        "A key of `bounds` is the name of one variable; this is not: \"%.100s\".",
                        name);
    return sides_compare(&scanner, &left, sign, 1, &right);
}
