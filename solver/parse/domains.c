#include "solver/parse/domains.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const char *word;
    condition_kind kind;
    token_kind sign; /* how it compares with 0, for CONDITION_PLAIN */
} adjective;

static const adjective adjectives[] = {
    {"integer", CONDITION_INTEGER, 0},
    {"integers", CONDITION_INTEGER, 0},
    {"int", CONDITION_INTEGER, 0},
    {"integral", CONDITION_INTEGER, 0},
    {"binary", CONDITION_BINARY, 0},
    {"bin", CONDITION_BINARY, 0},
    {"bool", CONDITION_BINARY, 0},
    {"boolean", CONDITION_BINARY, 0},
    {"real", CONDITION_DEFINED, 0},
    {"reals", CONDITION_DEFINED, 0},
    {"free", CONDITION_DEFINED, 0},
    {"continuous", CONDITION_DEFINED, 0},
    {"unrestricted", CONDITION_DEFINED, 0},
    {"positive", CONDITION_PLAIN, TOKEN_GREATER},
    {"negative", CONDITION_PLAIN, TOKEN_LESS},
    {"nonnegative", CONDITION_PLAIN, TOKEN_AT_LEAST},
    {"nonneg", CONDITION_PLAIN, TOKEN_AT_LEAST},
    {"nonpositive", CONDITION_PLAIN, TOKEN_AT_MOST},
    {"nonzero", CONDITION_PLAIN, TOKEN_UNEQUAL},
};
enum { ADJECTIVES = sizeof adjectives / sizeof *adjectives };

static int find_adjective(const char *prefix, const char *word) {
    size_t length = strlen(prefix);
    for (int i = 0; i < ADJECTIVES; i++)
        if (strncmp(adjectives[i].word, prefix, length) == 0 &&
            strcasecmp(adjectives[i].word + length, word) == 0)
            return i;
    return -1;
}

/* Returns the index of the adjective that it steps over, or -1. */
static int take_adjective(side_scanner *scanner) {
    side_scanner ahead = *scanner;
    bool negated = scanner_at_word(&ahead, "non") && *ahead.next.end == '-';
    for (int i = 0; negated && i < 2; i++)
        if (!scanner_advance(&ahead))
            return -1;
    int index = find_adjective(negated ? "non" : "", ahead.next.name);
    if (index < 0 || !scanner_at_word(&ahead, ahead.next.name) || !scanner_advance(&ahead))
        return -1;
    *scanner = ahead;
    return index;
}

/* Returns a bit for each adjective that it steps over on this line. */
static unsigned take_adjectives(side_scanner *scanner) {
    unsigned taken = 0;
    for (int index;
         (taken == 0 || !scanner->next.after_line_end) && (index = take_adjective(scanner)) >= 0;)
        taken |= 1U << index;
    return taken;
}

static bool apply_adjectives(side_scanner *scanner, const side *subject, unsigned taken) {
    side zero = side_of_number("0", subject->text.column);
    for (int i = 0; i < ADJECTIVES; i++) {
        if ((taken >> i & 1) == 0)
            continue;
        if (!(adjectives[i].kind == CONDITION_PLAIN
                  ? sides_compare(scanner, subject, adjectives[i].sign, zero.text.column, &zero)
                  : side_declare(scanner, subject, adjectives[i].kind)))
            return false;
    }
    return true;
}

/* Whether a comma and a name come next, and the name begins no condition of its own. */
static bool list_goes_on(side_scanner ahead, bool after_adjectives) {
    if (ahead.next.kind != TOKEN_COMMA || !scanner_advance(&ahead) ||
        ahead.next.kind != TOKEN_NAME || !scanner_advance(&ahead))
        return false;
    return !after_adjectives || ahead.next.kind == TOKEN_COMMA || scanner_at_break(&ahead);
}

/* Steps over names between commas, and says the adjectives `taken` of each. */
static bool take_names(side_scanner *scanner, bool after_adjectives, unsigned taken) {
    while (scanner->next.kind == TOKEN_NAME) {
        side name = {.text = scanner_token_text(scanner), .is_name = true};
        if (!apply_adjectives(scanner, &name, taken) || !scanner_advance(scanner))
            return false;
        if (!list_goes_on(*scanner, after_adjectives))
            return true;
        if (!scanner_advance(scanner))
            return false;
    }
    return false;
}

/* Steps over "is" or "is an". */
static void take_verb(side_scanner *scanner) {
    if (!scanner_at_word(scanner, "is") && !scanner_at_word(scanner, "are"))
        return;
    if (scanner_advance(scanner) &&
        (strcmp(scanner->next.name, "a") == 0 || scanner_at_word(scanner, "an")))
        scanner_advance(scanner);
}

bool domains_read_declaration(bool *found, side_scanner *scanner) {
    side_scanner ahead = *scanner;
    unsigned taken = take_adjectives(&ahead);
    bool lead = taken != 0;
    side_scanner names = ahead;
    *found = take_names(&ahead, lead, 0);
    if (*found && !lead && !ahead.next.after_line_end) {
        take_verb(&ahead);
        taken = take_adjectives(&ahead);
    }
    *found &= taken != 0 && (scanner_at_break(&ahead) || ahead.next.kind == TOKEN_COMMA);
    if (!*found)
        return true;
    *scanner = ahead;
    return take_names(&names, lead, taken);
}

static bool refuse_set(side_scanner *scanner, long column) {
    return error_at(scanner->error, column, "syntax_error",
                    "After \"in\" comes an interval such as [0, 1), a list such as {1, 2, 5}, a "
                    "range such as {0, ..., 9}, Z or R.");
}

/* 'Z', 'R' or 'N' for the name of such a set; else 0. */
static char number_set(const token *next) {
    static const char *const names[] = {"Z", "ZZ", "R", "RR", "N", "NN"};
    if (next->kind != TOKEN_NAME)
        return (char)(next->kind == TOKEN_NUMBER_SET ? next->mark : 0);
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (strcmp(next->name, names[i]) == 0)
            return names[i][0];
    if (strcasecmp(next->name, "integers") == 0)
        return 'Z';
    return strcasecmp(next->name, "reals") == 0 ? 'R' : 0;
}

static bool declare_each(side_scanner *scanner, const side *subjects, size_t count,
                         condition_kind kind) {
    for (size_t i = 0; i < count; i++) {
        if (kind != CONDITION_DEFINED && !subjects[i].is_name)
            return error_at(scanner->error, subjects[i].text.column, "unsupported",
                            "Only a variable can be an integer: give this expression a name.");
        if (!side_declare(scanner, subjects + i, kind))
            return false;
    }
    return true;
}

/* What stands between the brackets of a set. */
typedef struct {
    char opener, closer; /* each as the closer of its kind */
    long column;
    lexer text;
    long count;
    side first, second, last;
    long ellipsis; /* how many items come before it; 0 if there is none */
} item_list;

static bool read_items(item_list *items, side_scanner *scanner) {
    const token *next = &scanner->next;
    *items = (item_list){.opener = next->mark, .column = next->column, .text = scanner->reader};
    do {
        if (!scanner_advance(scanner))
            return false;
        if (next->kind == TOKEN_ELLIPSIS && lexer_peek(&scanner->reader) == TOKEN_COMMA &&
            items->ellipsis == 0 && items->count > 0) {
            items->ellipsis = items->count;
            if (!scanner_advance(scanner) || !scanner_advance(scanner))
                return false;
        }
        if (!side_read(&items->last, scanner, false))
            return false;
        if (++items->count <= 2)
            *(items->count == 1 ? &items->first : &items->second) = items->last;
    } while (next->kind == TOKEN_COMMA);
    items->text.stop = items->last.text.stop;
    items->closer = next->mark;
    return next->kind == TOKEN_CLOSE ? scanner_advance(scanner) : refuse_set(scanner, next->column);
}

static bool is_whole_number(long *value, const side *item) {
    char *end;
    *value = strtol(item->text.at, &end, 10);
    return end == item->text.stop && end > item->text.at && end - item->text.at < 18;
}

/* Whether the items are "a, ..., b" or "a, a + 1, ..., b". */
static bool is_range(const item_list *items) {
    long first = 0, second = 0, last = 0;
    return is_whole_number(&first, &items->first) && is_whole_number(&second, &items->second) &&
           is_whole_number(&last, &items->last) && items->count == items->ellipsis + 1 &&
           (items->ellipsis == 1 || (items->ellipsis == 2 && second == first + 1)) && first <= last;
}

static bool is_zero_and_one(const item_list *items) {
    long first = 0, last = 0;
    return items->count == 2 && is_whole_number(&first, &items->first) &&
           is_whole_number(&last, &items->last) && first == 0 && last == 1;
}

static bool bound_each(side_scanner *scanner, const side *subjects, size_t count,
                       const item_list *ends) {
    token_kind above = ends->opener == ')' ? TOKEN_LESS : TOKEN_AT_MOST;
    token_kind below = ends->closer == ')' ? TOKEN_LESS : TOKEN_AT_MOST;
    for (size_t i = 0; i < count; i++)
        if (!sides_compare(scanner, &ends->first, above, ends->column, subjects + i) ||
            !sides_compare(scanner, subjects + i, below, ends->column, &ends->last))
            return false;
    return true;
}

static bool list_each(side_scanner *scanner, const side *subjects, size_t count,
                      const item_list *items) {
    for (size_t i = 0; i < count; i++) {
        if (!subjects[i].is_name)
            return error_at(scanner->error, subjects[i].text.column, "unsupported",
                            "Only a variable can be in a list: give this expression a name.");
        condition member =
            condition_of_sides(subjects[i].text, TOKEN_EQUAL, items->column, items->text);
        member.kind = CONDITION_MEMBER;
        if (!scanner->listener.take(scanner->listener.context, &member, scanner->error))
            return false;
    }
    return true;
}

static bool read_bracketed_set(side_scanner *scanner, const side *subjects, size_t count) {
    item_list items;
    if (!read_items(&items, scanner))
        return false;
    if (strchr(")]", items.opener) != NULL && strchr(")]", items.closer) != NULL &&
        items.count == 2 && items.ellipsis == 0)
        return bound_each(scanner, subjects, count, &items);
    if (items.opener != '}' || items.closer != '}' || (items.ellipsis > 0 && !is_range(&items)))
        return refuse_set(scanner, items.column);
    if (items.ellipsis > 0)
        return declare_each(scanner, subjects, count, CONDITION_INTEGER) &&
               bound_each(scanner, subjects, count, &items);
    return is_zero_and_one(&items) ? declare_each(scanner, subjects, count, CONDITION_BINARY)
                                   : list_each(scanner, subjects, count, &items);
}

static bool read_number_set(side_scanner *scanner, const side *subjects, size_t count) {
    char set = number_set(&scanner->next);
    if (set == 'N')
        return error_at(scanner->error, scanner->next.column, "ambiguous",
                        "The natural numbers may begin at 0 or at 1: write \"integer\" and a "
                        "lower bound.");
    if (set == 0)
        return refuse_set(scanner, scanner->next.column);
    return declare_each(scanner, subjects, count,
                        set == 'Z' ? CONDITION_INTEGER : CONDITION_DEFINED) &&
           scanner_advance(scanner);
}

bool domains_read_set(side_scanner *scanner, const side *subjects, size_t count) {
    const token *next = &scanner->next;
    if (!scanner_advance(scanner) ||
        !(next->kind == TOKEN_OPEN ? read_bracketed_set : read_number_set)(scanner, subjects,
                                                                           count))
        return false;
    return scanner_at_break(scanner) || next->kind == TOKEN_COMMA ||
           refuse_set(scanner, next->column);
}
