#include "api/import/tree.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "solver/base/flint_compat.h"
#include "solver/base/memory.h"

/* Beyond this many zeros, a number is written with a power of ten. */
enum { MOST_PADDING = 30, GREATEST_POWER_OF_TEN = 9999 };

static const char DIGITS[] = "0123456789";

void tree_pool_clear(tree_pool *pool) {
    flint_free(pool->nodes);
    flint_free(pool->texts);
}

static tree add_node(tree_pool *pool, tree_node node) {
    if (pool->node_count >= LIMIT_TREE_NODES)
        source_fail(pool->source, "too_large", "the file is over the limit of %d operations",
                    LIMIT_TREE_NODES);
    if (pool->source->failed)
        return NO_TREE;
    pool->nodes =
        array_reserve(pool->nodes, &pool->node_capacity, pool->node_count + 2, sizeof node);
    pool->nodes[++pool->node_count] = node;
    return (tree)pool->node_count;
}

/* Room for a text of at most this length, which add_text then keeps. */
static char *text_room(tree_pool *pool, size_t length) {
    pool->texts =
        array_reserve(pool->texts, &pool->text_capacity, pool->text_length + length + 1, 1);
    return pool->texts + pool->text_length;
}

static tree add_text(tree_pool *pool, char *end, bool is_number) {
    *end = '\0';
    double value = is_number ? strtod(pool->texts + pool->text_length, NULL) : NAN;
    tree added = add_node(pool, (tree_node){TREE_TEXT, pool->text_length, 0, value});
    if (added != NO_TREE)
        pool->text_length = end + 1 - pool->texts;
    return added;
}

tree tree_verbatim(tree_pool *pool, const char *text, size_t length) {
    return add_text(pool, mempcpy(text_room(pool, length), text, length), false);
}

tree tree_infinity(tree_pool *pool) {
    return add_text(pool, stpcpy(text_room(pool, strlen("inf")), "inf"), true);
}

tree tree_variable(tree_pool *pool, size_t index) {
    return add_node(pool, (tree_node){TREE_VARIABLE, (int32_t)index, 0, NAN});
}

size_t decimal_length(const char *text) {
    size_t whole = strspn(text, DIGITS), length = whole;
    if (text[length] == '.')
        length += 1 + strspn(text + length + 1, DIGITS);
    if (whole == 0 && length <= 1)
        return 0;
    if (text[length] != 'e' && text[length] != 'E')
        return length;
    const char *exponent = text + length + 1;
    exponent += *exponent == '+' || *exponent == '-';
    size_t digits = strspn(exponent, DIGITS);
    return digits > 0 ? (size_t)(exponent - text) + digits : length;
}

/* The number 0.DIGITS * 10^point, where neither end of the digits is a zero. */
static tree positional(tree_pool *pool, const char *digits, long count, long point) {
    char *out = text_room(pool, count + labs(point) + 2);
    if (point <= 0)
        *out++ = '0';
    for (long i = point < 0 ? point : 0; i < count || i < point; i++) {
        if (i == point)
            *out++ = '.';
        *out++ = i >= 0 && i < count ? digits[i] : '0';
    }
    return add_text(pool, out, true);
}

/* No number is printed with an e, which critd would find ambiguous beside a variable named so. */
tree tree_decimal(tree_pool *pool, const char *text, size_t length) {
    char *digits = array_new(length + 1, 1);
    long count = 0, point = 0, exponent = 0;
    bool is_whole = true;
    size_t at = 0;
    for (; at < length && text[at] != 'e' && text[at] != 'E'; at++) {
        if (text[at] == '.') {
            is_whole = false;
        } else if (count > 0 || text[at] != '0') {
            digits[count++] = text[at];
            point += is_whole;
        } else {
            point -= !is_whole;
        }
    }
    while (count > 0 && digits[count - 1] == '0')
        count--;
    if (at < length && count > 0)
        exponent = strtol(text + at + 1, NULL, 10);
    tree number = NO_TREE;
    if (exponent < -GREATEST_POWER_OF_TEN || exponent > GREATEST_POWER_OF_TEN)
        source_fail(pool->source, "too_large", "a power of ten is over the limit of %d",
                    GREATEST_POWER_OF_TEN);
    else if (labs(exponent) <= MOST_PADDING)
        number = positional(pool, digits, count, count > 0 ? point + exponent : 0);
    else
        number = tree_multiply(pool, positional(pool, digits, count, point),
                               tree_power(pool, positional(pool, "1", 1, 2), exponent, 1));
    flint_free(digits);
    return number;
}

tree tree_double(tree_pool *pool, double value) {
    char text[32];
    for (int digits = DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, fabs(value));
        if (strtod(text, NULL) == fabs(value))
            break;
    }
    tree size = tree_decimal(pool, text, strlen(text));
    return value < 0 ? tree_negate(pool, size) : size;
}

double tree_value(const tree_pool *pool, tree of) {
    return of == NO_TREE ? 0 : pool->nodes[of].value;
}

static bool has_kind(const tree_pool *pool, tree of, tree_kind kind) {
    return of != NO_TREE && pool->nodes[of].kind == kind;
}

bool tree_is_digit(const tree_pool *pool, tree of, char digit) {
    const char *text = has_kind(pool, of, TREE_TEXT) ? pool->texts + pool->nodes[of].left : "";
    return text[0] == digit && text[1] == '\0';
}

static bool is_zero(const tree_pool *pool, tree of) {
    return of == NO_TREE || tree_is_digit(pool, of, '0');
}

/* Takes a minus sign off, and turns `is_negative` over for it. */
static tree unsigned_part(const tree_pool *pool, tree of, bool *is_negative) {
    if (!has_kind(pool, of, TREE_NEGATION))
        return of;
    *is_negative = !*is_negative;
    return pool->nodes[of].left;
}

tree tree_negate(tree_pool *pool, tree argument) {
    if (has_kind(pool, argument, TREE_NEGATION))
        return pool->nodes[argument].left;
    if (is_zero(pool, argument))
        return argument;
    return add_node(pool, (tree_node){TREE_NEGATION, argument, 0, -tree_value(pool, argument)});
}

tree tree_add(tree_pool *pool, tree left, tree right) {
    if (is_zero(pool, left) || is_zero(pool, right))
        return is_zero(pool, left) && right != NO_TREE ? right : left;
    double value = tree_value(pool, left) + tree_value(pool, right);
    bool is_negative = false;
    right = unsigned_part(pool, right, &is_negative);
    return add_node(pool,
                    (tree_node){is_negative ? TREE_DIFFERENCE : TREE_SUM, left, right, value});
}

tree tree_subtract(tree_pool *pool, tree left, tree right) {
    return tree_add(pool, left, tree_negate(pool, right));
}

static tree multiply_or_divide(tree_pool *pool, tree_kind kind, tree left, tree right) {
    bool is_negative = false;
    left = unsigned_part(pool, left, &is_negative);
    right = unsigned_part(pool, right, &is_negative);
    double a = tree_value(pool, left), b = tree_value(pool, right);
    tree size =
        kind == TREE_PRODUCT && tree_is_digit(pool, left, '1')
            ? right
            : add_node(pool, (tree_node){kind, left, right, kind == TREE_PRODUCT ? a * b : a / b});
    return is_negative ? tree_negate(pool, size) : size;
}

tree tree_multiply(tree_pool *pool, tree left, tree right) {
    return multiply_or_divide(pool, TREE_PRODUCT, left, right);
}

tree tree_divide(tree_pool *pool, tree left, tree right) {
    return multiply_or_divide(pool, TREE_QUOTIENT, left, right);
}

tree tree_square_root(tree_pool *pool, tree argument) {
    double value = sqrt(tree_value(pool, argument));
    return add_node(pool, (tree_node){TREE_SQUARE_ROOT, argument, 0, value});
}

tree tree_absolute(tree_pool *pool, tree argument) {
    double value = fabs(tree_value(pool, argument));
    return add_node(pool, (tree_node){TREE_ABSOLUTE, argument, 0, value});
}

tree tree_extreme(tree_pool *pool, tree left, tree right, bool is_maximum) {
    tree sum = tree_add(pool, left, right);
    tree distance = tree_absolute(pool, tree_subtract(pool, left, right));
    tree twice = (is_maximum ? tree_add : tree_subtract)(pool, sum, distance);
    return tree_divide(pool, twice, tree_double(pool, 2));
}

tree tree_power(tree_pool *pool, tree base, long numerator, long denominator) {
    if (numerator == denominator)
        return base;
    char text[48];
    int length = denominator != 1 ? sprintf(text, "(%ld/%ld)", numerator, denominator)
                                  : sprintf(text, numerator < 0 ? "(%ld)" : "%ld", numerator);
    double value = tree_value(pool, base);
    if (!isnan(value))
        value = pow(value, (double)numerator / (double)denominator);
    tree exponent = tree_verbatim(pool, text, length);
    return add_node(pool, (tree_node){TREE_POWER, base, exponent, value});
}
