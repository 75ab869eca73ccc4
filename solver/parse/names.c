#include "solver/parse/names.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "solver/parse/characters.h"

#define LIST_THEM "If it is a variable, list all the variables in `variables`."

/* Mathematica's Sqrt[2] has the name Sqrt_2. */
static bool is_among(const token *name, const char *const *words) {
    size_t length = name->end[-1] == ']' ? strcspn(name->name, "_") : strlen(name->name);
    for (; *words != NULL; words++)
        if (strlen(*words) == length && strncasecmp(name->name, *words, length) == 0)
            return true;
    return false;
}

bool names_refuse_reserved(const token *name, critd_error *error) {
    static const char *const functions[] = {
        "abs",   "acos", "arccos", "arcsin",   "arctan",   "asin", "atan", "cbrt",
        "cos",   "cosh", "cot",    "det",      "exp",      "ln",   "log",  "log2",
        "log10", "max",  "min",    "maximize", "minimize", "norm", "pow",  "sin",
        "sinh",  "sqrt", "sum",    "tan",      "tanh",     NULL};
    static const char *const constants[] = {"pi", "π", "inf", "infinity", "nan", "im", NULL};
    if (is_among(name, functions))
        return error_at(error, name->column, "not_polynomial",
                        "%.*s is a function, and only polynomials can be solved. " LIST_THEM,
                        token_quoted_length(name), name->start);
    if (is_among(name, constants))
        return error_at(error, name->column, "ambiguous",
                        "%s is not a rational number: write a decimal or a fraction. " LIST_THEM,
                        name->name);
    return true;
}

/* Whether a bracket with one short name in it begins the text, as after the p of p(x). */
static bool begins_argument(const char *text) {
    if ((text[0] != '(' && text[0] != '[') || !isalpha((unsigned char)text[1]))
        return false;
    char after = text[2 + strspn(text + 2, "_0123456789")];
    return after == ')' || after == ']';
}

bool names_collect(name_census *census, const char *text, slong source, critd_error *error) {
    lexer reader = lexer_start(text);
    token next;
    do {
        if (!lexer_next(&next, &reader, error))
            return false;
        if (next.kind != TOKEN_NAME)
            continue;
        slong index = variables_find(census->table, next.name, strlen(next.name));
        if (index < 0) {
            index = census->table->count;
            if (!names_refuse_reserved(&next, error) ||
                !variables_add(census->table, next.name, error)) {
                error->column = next.column;
                return false;
            }
            census->uses[index] = (name_use){.source = source, .column = next.column};
        }
        census->uses[index].stands_alone |= *next.end != '(' && *next.end != '[';
        census->uses[index].takes_argument |= begins_argument(next.end);
    } while (next.kind != TOKEN_END);
    return true;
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
                        "%s looks like a function, and only polynomials can be solved. If it is "
                        "a variable, write * after it.",
                        name);
    return true;
}

bool names_check(name_census *census, slong *source, critd_error *error) {
    for (slong i = 0; i < census->table->count; i++) {
        *source = census->uses[i].source;
        if (!check_name(census->table, census->table->names[i], census->uses + i, error))
            return false;
    }
    variables_sort(census->table);
    return true;
}
