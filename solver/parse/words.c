#include "solver/parse/words.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "solver/parse/characters.h"
#include "solver/parse/latex.h"

/* Mathematica's Sin[2] has the name Sin_2. */
static bool is_among(const token *name, const char *const *words) {
    size_t length = name->end[-1] == ']' ? strcspn(name->name, "_") : strlen(name->name);
    for (; *words != NULL; words++)
        if (strlen(*words) == length && strncasecmp(name->name, *words, length) == 0)
            return true;
    return false;
}

bool words_refuse_reserved(const token *name, critd_error *error) {
    static const char *const known[] = {"abs", "cbrt", "pow", "sqrt", NULL};
    static const char *const transcendental[] = {
        "acos", "arccos", "arcsin", "arctan", "asin", "atan", "cos", "cosh", "cot", "exp",
        "ln",   "log",    "log2",   "log10",  "sin",  "sinh", "tan", "tanh", NULL};
    static const char *const unread[] = {"det",      "max",      "min",  "maximize", "minimize",
                                         "maximise", "minimise", "norm", "sum",      NULL};
    static const char *const constants[] = {"pi", "π", "nan", "im", NULL};
    static const char *const infinities[] = {"inf", "infinity", "oo", NULL};
    int length = token_quoted_length(name);
    if (is_among(name, known))
        return error_at(error, name->column, "syntax_error",
                        "%.*s takes its argument in brackets. " LIST_THEM, length, name->start);
    if (is_among(name, transcendental))
        return error_at(error, name->column, "not_polynomial",
                        "%.*s is a function that is not algebraic: only polynomials, quotients, "
                        "roots and absolute values can be solved. " LIST_THEM,
                        length, name->start);
    if (is_among(name, unread))
        return error_at(error, name->column, "not_polynomial",
                        "%.*s is a function that is not read: write it out with sums, products, "
                        "roots and abs. " LIST_THEM,
                        length, name->start);
    if (is_among(name, constants))
        return error_at(
            error, name->column, "ambiguous",
            "%s is not a real algebraic number: write a decimal or a fraction. " LIST_THEM,
            name->name);
    if (is_among(name, infinities))
        return error_at(error, name->column, "ambiguous",
                        "%s can only be a bound, as in x < %s. " LIST_THEM, name->name, name->name);
    return true;
}

bool words_could_be_prose(const char *name) {
    size_t characters = 0, size = 0;
    for (const char *at = name; *at != '\0'; at += size, characters++)
        if (!character_is_letter(character_decode(at, &size)))
            return false;
    char command[LIMIT_NAME_BYTES + 2];
    snprintf(command, sizeof command, "\\%c%s", tolower((unsigned char)name[0]), name + 1);
    return characters > 1 && latex_greek_letter(command, &size) == 0;
}

const char *words_joined_argument(const variable_table *table, const char *name) {
    /* sin1 and cos1 are common names for the variables of an angle. */
    static const struct {
        const char *name;
        bool takes_digits;
    } functions[] = {{"sqrt", true}, {"cbrt", true}, {"ln", true},   {"log", true}, {"abs", false},
                     {"exp", false}, {"sin", false}, {"cos", false}, {"tan", false}};
    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
        size_t length = strlen(functions[i].name);
        if (strncasecmp(name, functions[i].name, length) != 0 || name[length] == '\0' ||
            strcasecmp(name, "cost") == 0)
            continue;
        const char *rest = name + length;
        if ((functions[i].takes_digits && character_is_digit(*rest)) || strcmp(rest, "x") == 0 ||
            variables_find(table, rest, strlen(rest)) >= 0)
            return rest;
    }
    return NULL;
}
