#include "solver/parse/functions.h"

#include <string.h>
#include <strings.h>

static const struct {
    const char *name;
    char function;
} functions[] = {
    {"sqrt", FUNCTION_SQUARE_ROOT}, {"cbrt", FUNCTION_CUBE_ROOT}, {"CubeRoot", FUNCTION_CUBE_ROOT},
    {"abs", FUNCTION_ABSOLUTE},     {"fabs", FUNCTION_ABSOLUTE},  {"RealAbs", FUNCTION_ABSOLUTE},
    {"pow", FUNCTION_POWER},        {"power", FUNCTION_POWER},
};

bool functions_recognise(token *name, lexer *reader) {
    token stem = *name;
    lexer after = *reader;
    token_drop_index(&stem, &after);
    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
        if (strcasecmp(stem.name, functions[i].name) != 0 || lexer_peek(&after) != TOKEN_OPEN)
            continue;
        /* power[1] is a variable. */
        if (stem.end != name->end && functions[i].function == FUNCTION_POWER)
            return false;
        *name = stem;
        *reader = after;
        name->kind = TOKEN_FUNCTION;
        name->mark = functions[i].function;
        return true;
    }
    return false;
}
