#include "solver/parse/flat_term.h"

#include "solver/parse/characters.h"

/* Past these the general way is taken, whose bounds are tighter and cannot overflow. */
enum { SHORT_DIGITS = 18, MOST_TERMS = 16, MOST_BRACKET_POWER = 4 };
static const double GREATEST_MAGNITUDE = 1e60;
static const flat_size ONE = {.magnitude = 1, .denominator = 1, .terms = 1};

typedef struct {
    flat_term *term;
    const variable_table *table;
    bool in_bracket;
} flat_reader;

/* Each function that reads returns where it ends, or NULL. */
static const char *read_product(flat_size *product, flat_reader *reader, const char *at);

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

static const char *read_digits(ulong *value, const char *at) {
    const char *start = at;
    for (*value = 0; character_is_digit(*at); at++)
        *value = 10 * *value + (*at - '0');
    return at > start && at - start <= SHORT_DIGITS ? at : NULL;
}

static const char *read_exponent(ulong *exponent, const char *at) {
    *exponent = 1;
    if (*at == '^' || (at[0] == '*' && at[1] == '*'))
        at = read_digits(exponent, at + 1 + (*at == '*'));
    return *exponent <= LIMIT_DEGREE ? at : NULL;
}

static bool divide(flat_size *size, ulong divisor) {
    if (divisor == 0)
        return false;
    size->magnitude /= (double)divisor;
    return !__builtin_mul_overflow(size->denominator, divisor, &size->denominator);
}

static bool multiply(flat_size *product, const flat_size *factor) {
    product->magnitude *= factor->magnitude;
    product->degree += factor->degree;
    product->low_degree += factor->low_degree;
    product->terms *= factor->terms;
    return product->terms <= MOST_TERMS &&
           !__builtin_mul_overflow(product->denominator, factor->denominator,
                                   &product->denominator);
}

static bool add(flat_size *sum, const flat_size *term) {
    sum->magnitude += term->magnitude;
    sum->degree = FLINT_MAX(sum->degree, term->degree);
    sum->low_degree = FLINT_MIN(sum->low_degree, term->low_degree);
    sum->terms += term->terms;
    ulong below = term->denominator;
    return sum->terms <= MOST_TERMS &&
           (below == 1 ||
            !__builtin_mul_overflow(sum->denominator, below / n_gcd(below, sum->denominator),
                                    &sum->denominator));
}

static const char *read_number(flat_size *product, const char *at) {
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
    product->magnitude *= FLINT_MAX((double)whole * (double)scale + (double)decimals, 1);
    return scale == 1 || divide(product, scale) ? at : NULL;
}

static inline const char *read_power(flat_size *product, flat_reader *reader, const char *at) {
    const char *name = at;
    while (is_letter(*at) || character_is_digit(*at) || *at == '_')
        at++;
    slong index = variables_find(reader->table, name, at - name);
    ulong exponent = 1;
    at = read_exponent(&exponent, at);
    flat_term *term = reader->term;
    if (at == NULL || index < 0 || term->variable_count == FLAT_TERM_NAMES)
        return NULL;
    term->variables[term->variable_count++] = (short)index;
    product->degree += (slong)exponent;
    product->low_degree += (slong)exponent;
    return at;
}

static const char *read_bracket(flat_size *product, flat_reader *reader, const char *at) {
    flat_size sum, term;
    ulong exponent = 1;
    reader->in_bracket = true;
    at = read_product(&sum, reader, at + (*at == '-'));
    while (at != NULL && is_sign(*at)) {
        at = read_product(&term, reader, at + 1);
        at = at != NULL && add(&sum, &term) ? at : NULL;
    }
    reader->in_bracket = false;
    at = at != NULL && *at == ')' ? read_exponent(&exponent, at + 1) : NULL;
    if (at == NULL || exponent > MOST_BRACKET_POWER)
        return NULL;
    while (exponent-- > 0)
        if (!multiply(product, &sum))
            return NULL;
    return at;
}

static const char *read_factor(flat_size *product, flat_reader *reader, const char *at) {
    if (*at == '(')
        return reader->in_bracket ? NULL : read_bracket(product, reader, at + 1);
    reader->term->factors++;
    if (is_letter(*at))
        return read_power(product, reader, at);
    const char *end = read_number(product, at);
    /* Other letters could go on with the number, as in 2e3, or begin a word. */
    bool is_coefficient = end != NULL && *end >= 'p' && *end <= 'z' && end != at + (*at == '0');
    return is_coefficient ? read_power(product, reader, end) : end;
}

static const char *read_product(flat_size *product, flat_reader *reader, const char *at) {
    *product = ONE;
    for (bool divides = false;; divides = *at++ == '/') {
        ulong divisor = 1;
        at = after_spaces(at, false);
        at = divides ? read_digits(&divisor, at) : read_factor(product, reader, at);
        if (at == NULL || (divides && !divide(product, divisor)) ||
            product->magnitude > GREATEST_MAGNITUDE || product->degree > LIMIT_DEGREE)
            return NULL;
        at = after_spaces(at, true);
        if (*at != '*' && *at != '/')
            return at;
    }
}

/* A lone variable is the shortest term, so a text can hold the most of them. */
static const char *read_term(flat_reader *reader, const char *at) {
    flat_term *term = reader->term;
    term->factors = term->variable_count = 0;
    size_t length = !is_letter(at[0]) ? 0 : character_is_digit(at[1]) ? 2 : 1;
    slong index =
        length > 0 && is_sign(at[length]) ? variables_find(reader->table, at, length) : -1;
    if (index < 0)
        return read_product(&term->size, reader, at);
    term->size =
        (flat_size){.magnitude = 1, .denominator = 1, .degree = 1, .low_degree = 1, .terms = 1};
    term->factors = term->variable_count = 1;
    term->variables[0] = (short)index;
    return at + length;
}

bool flat_term_read(flat_term *term, lexer *reader, const variable_table *table) {
    if (!is_sign(*reader->at))
        return false;
    const char *at = read_term(&(flat_reader){term, table, false}, reader->at + 1);
    if (at == NULL || !is_sign(*at) || (reader->stop != NULL && at >= reader->stop))
        return false;
    reader->column += at - reader->at;
    reader->at = at;
    return true;
}
