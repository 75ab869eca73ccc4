#include "solver/poly/names.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "solver/poly/characters.h"

#define LIST_THEM "If it is a variable, list all the variables in `variables`."

static bool is_among(const char *name, const char *const *words) {
    for (; *words != NULL; words++)
        if (strcasecmp(name, *words) == 0)
            return true;
    return false;
}

bool names_refuse_reserved(const token *name, critd_error *error) {
    static const char *const functions[] = {
        "abs",   "acos", "arccos", "arcsin",   "arctan",   "asin", "atan", "cbrt",
        "cos",   "cosh", "cot",    "det",      "exp",      "ln",   "log",  "log2",
        "log10", "max",  "min",    "maximize", "minimize", "norm", "pow",  "sin",
        "sinh",  "sqrt", "sum",    "tan",      "tanh",     NULL};
    static const char *const constants[] = {"pi", "π", "inf", "infinity", "nan", NULL};
    if (is_among(name->name, functions))
        return error_at(error, name->column, "not_polynomial",
                        "%s is a function, and only polynomials can be solved. " LIST_THEM,
                        name->name);
    if (is_among(name->name, constants))
        return error_at(error, name->column, "ambiguous",
                        "%s is not a rational number: write a decimal or a fraction. " LIST_THEM,
                        name->name);
    return true;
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

static bool looks_like_function(const char *name) {
    size_t letters = 0;
    while (isalpha((unsigned char)name[letters]))
        letters++;
    return letters >= 3 || (letters == 1 && strchr("fghFGH", name[0]) != NULL);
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
    if (!use->stands_alone && looks_like_function(name))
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
