#include "solver/parse/flat_term.h"

#include "solver/parse/characters.h"

enum { SHORT_DIGITS = 18 };

static bool is_letter(char byte) {
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

static bool is_sign(char byte) {
    return byte == '+' || byte == '-';
}

static const char *after_spaces(const char *at, bool crosses_lines) {
    while (*at == ' ' || (crosses_lines && *at == '\n' && (at[1] == ' ' || is_sign(at[1]))))
        at++;
    return at;
}

/* Each of these returns where it ends, or NULL. */
static const char *read_digits(ulong *value, const char *at) {
    const char *start = at;
    for (*value = 0; character_is_digit(*at); at++)
        *value = 10 * *value + (*at - '0');
    return at > start && at - start <= SHORT_DIGITS ? at : NULL;
}

static bool divide(flat_term *term, ulong divisor) {
    return divisor != 0 && !__builtin_mul_overflow(term->denominator, divisor, &term->denominator);
}

static const char *read_number(flat_term *term, const char *at) {
    ulong whole = 0, decimals = 0, scale = 1;
    const char *point = read_digits(&whole, at);
    at = point != NULL && *point == '.' ? read_digits(&decimals, point + 1) : point;
    if (at == NULL)
        return NULL;
    /* Zeros at the end add nothing to the denominator. */
    const char *last = at - 1;
    for (; last > point && *last == '0'; last--)
        decimals /= 10;
    for (; last > point; last--)
        scale *= 10;
    term->numerator *= FLINT_MAX((double)whole * (double)scale + (double)decimals, 1);
    return divide(term, scale) ? at : NULL;
}

static const char *read_power(flat_term *term, const char *at, const variable_table *table) {
    const char *name = at;
    while (is_letter(*at) || character_is_digit(*at) || *at == '_')
        at++;
    slong index = table != NULL ? variables_find(table, name, at - name) : 0;
    ulong exponent = 1;
    if (*at == '^' || (at[0] == '*' && at[1] == '*'))
        at = read_digits(&exponent, at + 1 + (*at == '*'));
    if (index < 0 || exponent > LIMIT_DEGREE)
        return NULL;
    term->variables[term->variable_count++] = (short)index;
    term->degree += (slong)exponent;
    return at;
}

static const char *read_factor(flat_term *term, const char *at, const variable_table *table) {
    if (is_letter(*at))
        return read_power(term, at, table);
    const char *end = read_number(term, at);
    /* Other letters could go on with the number, as in 2e3, or begin a word. */
    bool is_coefficient = end != NULL && *end >= 'p' && *end <= 'z' && end != at + (*at == '0');
    return is_coefficient ? read_power(term, end, table) : end;
}

bool flat_term_read(flat_term *term, lexer *reader, const variable_table *table) {
    const char *at = reader->at;
    if (!is_sign(*at))
        return false;
    term->numerator = 1;
    term->denominator = 1;
    term->degree = term->factors = term->variable_count = 0;
    do {
        ulong divisor = 1;
        bool divides = *at == '/';
        at = after_spaces(at + 1, false);
        at = divides ? read_digits(&divisor, at) : read_factor(term, at, table);
        if (at == NULL || !divide(term, divisor))
            return false;
        at = after_spaces(at, table != NULL);
    } while (++term->factors < FLAT_TERM_FACTORS && (*at == '*' || *at == '/'));
    if (!is_sign(*at) || term->degree > LIMIT_DEGREE ||
        (reader->stop != NULL && at >= reader->stop))
        return false;
    reader->column += at - reader->at;
    reader->at = at;
    return true;
}
