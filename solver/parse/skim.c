#include "solver/parse/skim.h"

#include <ctype.h>
#include <string.h>

#include "solver/parse/characters.h"
#include "solver/parse/lexer.h"

/* Below this, parsing is quick, and it finds the faults in their order. */
enum { LONG_TEXT_BYTES = 100000 };

static long column_of(const char *text, const char *at) {
    long column = 1;
    for (; text < at; text++)
        column += ((unsigned char)*text & 0xC0) != 0x80;
    return column;
}

/* The letters in \times10 and 1.e5 are not names. */
static bool follows_name(const char *text, const char *at) {
    while (at > text && (isalnum((unsigned char)at[-1]) || at[-1] == '_'))
        at--;
    return isalpha((unsigned char)*at) && (at == text || (at[-1] != '\\' && at[-1] != '.'));
}

static bool is_over_degree_limit(const char *digits) {
    long power = 0;
    for (; character_is_digit(*digits) && power <= LIMIT_DEGREE; digits++)
        power = 10 * power + (*digits - '0');
    return power > LIMIT_DEGREE;
}

bool poly_skim(const char *text, critd_error *error) {
    if (strnlen(text, LONG_TEXT_BYTES) < LONG_TEXT_BYTES)
        return true;
    long depth = 0;
    for (const char *at = text; *at != '\0'; at++) {
        depth += (*at == '(') - (*at == ')');
        if (depth > LIMIT_NESTING)
            return error_at(error, column_of(text, at), "too_large", NESTING_REFUSAL,
                            LIMIT_NESTING);
        int sign_length = *at == '^' ? 1 : 2 * (at[0] == '*' && at[1] == '*');
        if (sign_length > 0 && is_over_degree_limit(at + sign_length) && follows_name(text, at))
            return error_at(error, column_of(text, at), "too_large",
                            "This power is over the limit of %d on the degree.", LIMIT_DEGREE);
    }
    return true;
}
