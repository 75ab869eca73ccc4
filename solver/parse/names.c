#include "solver/parse/names.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "solver/base/memory.h"
#include "solver/parse/characters.h"
#include "solver/parse/flat_term.h"
#include "solver/parse/functions.h"
#include "solver/parse/words.h"

typedef struct {
    slong source; /* the condition where the name first appears */
    long column;
    bool stands_alone;   /* somewhere, no bracket follows it */
    bool takes_argument; /* somewhere, a bracket with only a name in it follows */
    bool is_operand;     /* somewhere, it does not stand as a word in a sentence would */
} name_use;

struct name_census {
    variable_table *table;
    slong declared;
    bool at_lone_word;
    name_use uses[LIMIT_VARIABLES];
};

name_census *names_begin(variable_table *table) {
    name_census *census = array_zeroed(1, sizeof *census);
    census->table = table;
    census->declared = table->count;
    return census;
}

/* Whether a bracket with one short name in it begins the text, as after the p of p(x). */
static bool begins_argument(const char *text) {
    if ((text[0] != '(' && text[0] != '[') || !isalpha((unsigned char)text[1]))
        return false;
    char after = text[2 + strspn(text + 2, "_0123456789")];
    return after == ')' || after == ']';
}

static bool add_name(name_census *census, const token *name, slong source, critd_error *error) {
    if (!words_refuse_reserved(name, error) || !variables_add(census->table, name->name, error)) {
        error->column = name->column;
        return false;
    }
    census->uses[census->table->count - 1] = (name_use){.source = source, .column = name->column};
    return true;
}

/* What came before a token. */
typedef struct {
    token_kind kind;
    const char *end;
    bool is_bound; /* the side so far is a number, to the right of a comparison */
} preceding_text;

/* Words stand beside other names, before a number, or after a bound as its unit. */
static bool stands_as_word(const token *name, const preceding_text *before, const lexer *rest) {
    bool spaced_before = before->end < name->start, spaced_after = *name->end == ' ';
    if (spaced_before && before->kind == TOKEN_NAME)
        return true;
    if (!spaced_after && !(spaced_before && before->is_bound))
        return false;
    token_kind after = lexer_peek(rest);
    return after == TOKEN_NAME || (spaced_before && before->is_bound && after == TOKEN_END);
}

/* Leaves the reader at a sign, if it moves. */
static void collect_terms(name_census *census, lexer *reader) {
    lexer ahead = *reader;
    for (; *ahead.at == ' '; ahead.column++)
        ahead.at++;
    for (flat_term term; flat_term_read(&term, &ahead, census->table); *reader = ahead)
        for (int i = 0; i < term.variable_count; i++)
            census->uses[term.variables[i]].stands_alone =
                census->uses[term.variables[i]].is_operand = true;
}

static bool collect_side(name_census *census, lexer reader, bool is_right, slong source,
                         critd_error *error) {
    preceding_text before = {.kind = TOKEN_END, .end = reader.at};
    bool only_numbers = is_right;
    for (token next; lexer_next(&next, &reader, error);) {
        if (next.kind == TOKEN_END)
            return true;
        slong index = next.kind == TOKEN_NAME
                          ? variables_find(census->table, next.name, strlen(next.name))
                          : -1;
        if (next.kind == TOKEN_NAME && index < 0 && !functions_recognise(&next, &reader)) {
            index = census->table->count;
            if (!add_name(census, &next, source, error))
                return false;
        }
        if (index >= 0) {
            name_use *use = census->uses + index;
            use->stands_alone |= *next.end != '(' && *next.end != '[';
            use->takes_argument |= begins_argument(next.end);
            use->is_operand = use->is_operand ||
                              !(census->at_lone_word || stands_as_word(&next, &before, &reader));
            only_numbers = false;
        }
        before = (preceding_text){next.kind, next.end, only_numbers && next.kind == TOKEN_NUMBER};
        if (!only_numbers)
            collect_terms(census, &reader);
    }
    return false;
}

/* Such as a heading, which would be taken for a variable that equals zero. */
static bool is_lone_word(const condition *text) {
    lexer reader = text->left;
    token word;
    critd_error unused;
    return text->kind == CONDITION_PLAIN && text->right.at == NULL && reader.stop != NULL &&
           lexer_next(&word, &reader, &unused) && word.kind == TOKEN_NAME &&
           word.end == reader.stop;
}

bool names_collect(name_census *census, const condition *text, slong source, critd_error *error) {
    census->at_lone_word = is_lone_word(text);
    return collect_side(census, text->left, false, source, error) &&
           (text->right.at == NULL || collect_side(census, text->right, true, source, error));
}

/* As xy, or ab beside a: neighbouring letters, though not each is used alone. */
static bool joins_letters(const variable_table *table, const char *name) {
    size_t length = strlen(name);
    char least = 'z', greatest = 'a';
    bool one_is_used = false;
    for (size_t i = 0; i < length; i++) {
        if (!islower((unsigned char)name[i]))
            return false;
        least = FLINT_MIN(least, name[i]);
        greatest = FLINT_MAX(greatest, name[i]);
        one_is_used |= variables_find(table, name + i, 1) >= 0;
    }
    return length > 1 && (least >= 'x' || (one_is_used && greatest - least <= 2));
}

/* As x1x2, x_1y_1 or x2y: a letter straight after an index. */
static bool joins_indexed_names(const char *name) {
    if (!isalpha((unsigned char)name[0]))
        return false;
    const char *index = name + 1 + (name[1] == '_');
    size_t digits = strspn(index, "0123456789");
    return digits > 0 && isalpha((unsigned char)index[digits]) &&
           !isalpha((unsigned char)index[digits + 1]);
}

/* The variable x1, if the name is x_1; else NULL. */
static const char *other_spelling(const variable_table *table, const char *name) {
    const char *underscore = strchr(name, '_');
    if (underscore == NULL || underscore == name || character_is_digit(underscore[-1]))
        return NULL;
    char joined[LIMIT_NAME_BYTES + 1];
    int length =
        snprintf(joined, sizeof joined, "%.*s%s", (int)(underscore - name), name, underscore + 1);
    slong index = variables_find(table, joined, length);
    return index >= 0 ? table->names[index] : NULL;
}

/* The Latin variable that a name with a Cyrillic or Greek first letter looks like; else NULL. */
static const char *latin_look_alike(const variable_table *table, const char *name) {
    static const char foreign[] = "аеорсухАВСЕХοΑΒΕΖΧ";
    static const char latin[] = "aeopcyxABCEXoABEZX";
    for (size_t i = 0; latin[i] != '\0'; i++) {
        if (strncmp(name, foreign + 2 * i, 2) != 0)
            continue;
        char plain[LIMIT_NAME_BYTES + 1];
        int length = snprintf(plain, sizeof plain, "%c%s", latin[i], name + 2);
        slong index = variables_find(table, plain, length);
        return index >= 0 ? table->names[index] : NULL;
    }
    return NULL;
}

static bool looks_like_function(const char *name) {
    size_t letters = 0;
    while (isalpha((unsigned char)name[letters]))
        letters++;
    return letters >= 3 || (letters == 2 && isupper((unsigned char)name[0])) ||
           (letters == 1 && strchr("fghFGHO", name[0]) != NULL);
}

static bool check_name(const variable_table *table, const char *name, const name_use *use,
                       critd_error *error) {
    const char *argument = words_joined_argument(table, name);
    if (argument != NULL)
        return error_at(
            error, use->column, "ambiguous",
            "%s could be a variable or a function: write %.*s(%s) for the function. " LIST_THEM,
            name, (int)(argument - name), name, argument);
    name_product product = variables_split(table, name);
    if (product.readings > 0) {
        char text[PRODUCT_TEXT_BYTES];
        variables_product_text(text, table, &product);
        return error_at(error, use->column, "ambiguous",
                        "%s could be a variable or a product: write %s for the product. " LIST_THEM,
                        name, text);
    }
    if (joins_letters(table, name) || joins_indexed_names(name))
        return error_at(error, use->column, "ambiguous",
                        "%s could be a variable or a product: write products with * and powers "
                        "with ^. " LIST_THEM,
                        name);
    if (!use->is_operand && words_could_be_prose(name))
        return error_at(error, use->column, "ambiguous",
                        "\"%s\" could be a word or a factor. As a word it is not understood here: "
                        "write each condition as in \"0 <= x <= 1\" or \"x integer\". If it is a "
                        "variable, write * beside it.",
                        name);
    const char *twin = other_spelling(table, name);
    if (twin != NULL)
        return error_at(error, use->column, "ambiguous",
                        "%s and %s could be one variable or two: spell them alike, or list all "
                        "the variables in `variables`.",
                        name, twin);
    twin = latin_look_alike(table, name);
    if (twin != NULL)
        return error_at(error, use->column, "ambiguous",
                        "This %s is not in Latin letters, but looks like the variable %s: type it "
                        "again. " LIST_THEM,
                        name, twin);
    if (!use->stands_alone && (use->takes_argument || looks_like_function(name)))
        return error_at(error, use->column, "ambiguous",
                        "%s looks like a function, and of those only sqrt, cbrt, abs and pow are "
                        "read. If it is "
                        "a variable, write * after it.",
                        name);
    return true;
}

bool names_check(name_census *census, slong *source, critd_error *error) {
    for (slong i = census->declared; i < census->table->count; i++) {
        *source = census->uses[i].source;
        if (!check_name(census->table, census->table->names[i], census->uses + i, error))
            return false;
    }
    variables_sort(census->table);
    return true;
}
