#include "solver/parse/sides.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

/* Past this, a side is no slip of the pen, and its written-out terms are skipped. */
enum { SHORT_SIDE_BYTES = 100 };
/* A skip that fails is tried again one bracket further in, so this bounds the passes. */
enum { SKIPPED_DEPTH = 3 };

bool scanner_advance(side_scanner *scanner) {
    return lexer_next(&scanner->next, &scanner->reader, scanner->error);
}

static bool is_declared(const side_scanner *scanner) {
    const char *name = scanner->next.name;
    return variables_find(scanner->declared, name, strlen(name)) >= 0;
}

bool scanner_at_word(const side_scanner *scanner, const char *word) {
    const token *next = &scanner->next;
    return next->kind == TOKEN_NAME && (next->name[0] | 0x20) == (word[0] | 0x20) &&
           strcasecmp(next->name, word) == 0 && !is_declared(scanner);
}

bool scanner_at_break(const side_scanner *scanner) {
    const token *next = &scanner->next;
    return next->kind == TOKEN_END || next->kind == TOKEN_SEMICOLON || next->kind == TOKEN_AND ||
           next->kind == TOKEN_CLOSE || scanner_at_word(scanner, "and") ||
           (next->after_line_end && !token_is_comparison(next->kind));
}

lexer scanner_token_text(const side_scanner *scanner) {
    return (lexer){scanner->next.start, scanner->next.column, scanner->next.end};
}

static bool at_infinity(const side_scanner *scanner) {
    return scanner->next.kind == TOKEN_INFINITY || scanner_at_word(scanner, "oo") ||
           scanner_at_word(scanner, "inf") || scanner_at_word(scanner, "infinity") ||
           scanner_at_word(scanner, "infty");
}

static bool ends_operand(token_kind kind) {
    return kind == TOKEN_NUMBER || kind == TOKEN_NAME || kind == TOKEN_CLOSE || kind == TOKEN_BAR ||
           kind == TOKEN_SUPERSCRIPT || kind == TOKEN_INFINITY;
}

/* After an operand, these words are operators. */
static void recognise_connective(side_scanner *scanner) {
    token *next = &scanner->next;
    if (next->kind == TOKEN_BAR && strncmp(next->start, "|| ", 3) == 0 && next->start[-1] == ' ')
        next->kind = TOKEN_OR;
    if (next->kind != TOKEN_NAME)
        return;
    if (strncmp(next->start, "in[", 3) == 0 && !is_declared(scanner))
        token_drop_index(next, &scanner->reader);
    if (scanner_at_word(scanner, "and"))
        next->kind = TOKEN_AND;
    else if (scanner_at_word(scanner, "or"))
        next->kind = TOKEN_OR;
    else if (scanner_at_word(scanner, "in"))
        next->kind = TOKEN_IN;
}

static bool ends_side(token_kind kind) {
    return token_is_comparison(kind) || kind == TOKEN_COMMA || kind == TOKEN_SEMICOLON ||
           kind == TOKEN_AND || kind == TOKEN_OR || kind == TOKEN_IN || kind == TOKEN_CLOSE;
}

static bool line_has_comparison(side_scanner ahead) {
    while (scanner_advance(&ahead) && ahead.next.kind != TOKEN_END && !ahead.next.after_line_end)
        if (token_is_comparison(ahead.next.kind))
            return true;
    return false;
}

/* A line that begins with a sign goes on with the side above, unless it compares something. */
static bool find_line_break(bool *breaks, const side_scanner *scanner) {
    token_kind kind = scanner->next.kind;
    bool compares = (kind == TOKEN_PLUS || kind == TOKEN_MINUS) && line_has_comparison(*scanner);
    *breaks = token_begins_operand(kind) || compares;
    return !compares || kind == TOKEN_MINUS ||
           error_at(scanner->error, scanner->next.column, "ambiguous",
                    "This line could go on with the one above or begin a new condition: join the "
                    "lines, or end the first with a semicolon.");
}

/* Whether a side cannot end at this byte. "and", "or" and "in" follow an operand or a space. */
static bool is_within_side(const char *at) {
    char letter = (char)(*at | 0x20);
    if (letter == 'a' || letter == 'o' || letter == 'i')
        return isalpha((unsigned char)at[-1]) || (at[1] | 0x20) != (letter == 'o' ? 'r' : 'n');
    return (letter >= 'a' && letter <= 'z') || (*at >= '(' && *at <= '9' && *at != ',') ||
           *at == ' ' || *at == '^' || *at == '_';
}

/* From a sign, skips by bytes to a later sign in the same bracket. */
static bool skip_terms(side *found, side_scanner *scanner) {
    const char *start = scanner->next.start, *sign = start, *stop = scanner->reader.stop;
    if (*start != '+' && *start != '-')
        return true;
    long depth = 0;
    for (const char *at = start + 1;
         depth >= 0 && depth <= SKIPPED_DEPTH && at != stop && is_within_side(at); at++) {
        depth += (*at == '(') - (*at == ')');
        if ((*at != '+' && *at != '-') || depth != 0)
            continue;
        /* The sign in 2e-3 is no token. Scanning on with nothing to show would be quadratic. */
        if ((at[-1] | 0x20) != 'e')
            sign = at;
        else if (sign == start)
            break;
    }
    if (sign == start)
        return true;
    found->has_name = true;
    scanner->reader = (lexer){sign, scanner->next.column + (sign - start), stop};
    return scanner_advance(scanner);
}

bool side_read(side *found, side_scanner *scanner, bool after_comparison) {
    const token *next = &scanner->next;
    *found = (side){.text = {next->start, next->column, next->start}};
    token_kind first = next->kind, last = TOKEN_END;
    long depth = 0, outer_tokens = 0;
    bool compares = false, breaks = false, is_infinite = false;
    while (next->kind != TOKEN_END) {
        if (depth == 0 && ends_operand(last)) {
            recognise_connective(scanner);
            if (after_comparison && next->after_line_end && !find_line_break(&breaks, scanner))
                return false;
        }
        if (breaks || (depth == 0 && ends_side(next->kind)))
            break;
        if (next->start - found->text.at > SHORT_SIDE_BYTES && !skip_terms(found, scanner))
            return false;
        outer_tokens += depth == 0;
        found->juxtaposes |=
            depth == 0 && next->kind == TOKEN_NAME && last != TOKEN_BAR && ends_operand(last);
        is_infinite = outer_tokens <= 2 && at_infinity(scanner);
        depth += (next->kind == TOKEN_OPEN) - (next->kind == TOKEN_CLOSE);
        compares |= token_is_comparison(next->kind);
        found->has_name |= next->kind == TOKEN_NAME && !is_infinite;
        last = next->kind;
        found->text.stop = next->end;
        if (!scanner_advance(scanner))
            return false;
    }
    if (is_infinite &&
        (outer_tokens == 1 ? first != TOKEN_OPEN : first == TOKEN_PLUS || first == TOKEN_MINUS))
        found->infinity = first == TOKEN_MINUS ? -1 : 1;
    found->is_name = outer_tokens == 1 && first == TOKEN_NAME && !is_infinite;
    found->is_group = outer_tokens == 1 && first == TOKEN_OPEN && depth == 0 && compares;
    return true;
}

side side_of_number(const char *digits, long column) {
    return (side){.text = {digits, column, NULL}};
}

static bool tell(side_scanner *scanner, condition found) {
    return scanner->listener.take(scanner->listener.context, &found, scanner->error);
}

bool side_declare(side_scanner *scanner, const side *subject, condition_kind kind) {
    return tell(scanner, (condition){.kind = kind, .left = subject->text});
}

bool sides_compare(side_scanner *scanner, const side *left, token_kind sign, long column,
                   const side *right) {
    condition found = condition_of_sides(left->text, sign, column, right->text);
    if (left->infinity == 0 && right->infinity == 0)
        return tell(scanner, found);
    int difference = (left->infinity - right->infinity) * (found.relation.is_reversed ? -1 : 1);
    if (found.relation.kind != RELATION_NONNEGATIVE || difference != 1)
        return error_at(scanner->error, column, "invalid_value",
                        "Infinity can only be an upper bound, and minus infinity a lower one.");
    return side_declare(scanner, left->infinity == 0 ? left : right, CONDITION_DEFINED);
}
