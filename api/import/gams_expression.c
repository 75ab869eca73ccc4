/* The scalar expressions of GAMS. */
#include <ctype.h>
#include <string.h>

#include "api/import/gams_symbols.h"
#include "solver/poly/limits.h"

static tree read_sum(gams_reader *reader, int depth);

/* The closing bracket for the opening one that is next, which is taken; else NULL. */
static const char *take_opening(source_file *source) {
    return gams_take(source, "(")   ? ")"
           : gams_take(source, "[") ? "]"
           : gams_take(source, "{") ? "}"
                                    : NULL;
}

static tree refuse_function(source_file *source, gams_name name) {
    static const char *const transcendental[] = {"exp",    "log",     "log10",  "log2",    "sin",
                                                 "cos",    "tan",     "sinh",   "cosh",    "tanh",
                                                 "arcsin", "arccos",  "arctan", "arctan2", "errorf",
                                                 "gamma",  "cvpower", "pi",     NULL};
    source->place = name.text;
    if (text_after_any(name.text, transcendental) != NULL)
        return source_fail(source, "not_polynomial", "%.*s is not algebraic", (int)name.length,
                           name.text);
    return source_fail(source, "unsupported",
                       "%.*s(...) is not supported; critd reads scalar models, without indices, "
                       "in sqr, sqrt, power, abs, min and max",
                       quoted_length(name.length), name.text);
}

static tree read_arguments(gams_reader *reader, gams_name function, int depth) {
    static const char *const powers[] = {"power", "rpower", "vcpower", NULL};
    tree_pool *pool = &reader->model->pool;
    if (gams_name_is(function, "sqr"))
        return tree_power(pool, read_sum(reader, depth), 2, 1);
    if (gams_name_is(function, "sqrt"))
        return tree_square_root(pool, read_sum(reader, depth));
    if (gams_name_is(function, "abs"))
        return tree_absolute(pool, read_sum(reader, depth));
    bool is_maximum = gams_name_is(function, "max");
    bool is_power = text_after_any(function.text, powers) != NULL;
    if (!is_power && !is_maximum && !gams_name_is(function, "min"))
        return refuse_function(reader->source, function);
    tree first = read_sum(reader, depth);
    if (is_power) {
        gams_expect(reader->source, ",");
        return model_power(reader->model, first, read_sum(reader, depth));
    }
    while (gams_take(reader->source, ","))
        first = tree_extreme(pool, first, read_sum(reader, depth), is_maximum);
    return first;
}

static tree read_name(gams_reader *reader, int depth) {
    source_file *source = reader->source;
    gams_name name = gams_take_name(source);
    const char *closing = take_opening(source);
    if (closing != NULL) {
        tree value = read_arguments(reader, name, depth);
        gams_expect(source, closing);
        return value;
    }
    source->place = name.text;
    if (gams_name_is(name, "inf"))
        return tree_infinity(&reader->model->pool);
    if (gams_name_is(name, "eps"))
        return tree_double(&reader->model->pool, 0);
    if (gams_name_is(name, "pi") && json_object_get(reader->symbol_indices, "pi") == NULL)
        return refuse_function(source, name);
    const gams_symbol *symbol = gams_find(reader, name);
    if (symbol != NULL && symbol->kind == SYMBOL_VARIABLE && *source->at != '.')
        return symbol->variable->itself;
    if (symbol != NULL && symbol->kind == SYMBOL_SCALAR && symbol->value != NO_TREE)
        return symbol->value;
    return source_expected(source, "a variable, or a scalar that has a value,");
}

static tree read_atom(gams_reader *reader, int depth) {
    source_file *source = reader->source;
    if (depth > LIMIT_NESTING)
        return source_fail(source, "too_large", "the nesting is over the limit of %d",
                           LIMIT_NESTING);
    const char *closing = take_opening(source);
    if (closing != NULL) {
        tree inside = read_sum(reader, depth + 1);
        gams_expect(source, closing);
        return inside;
    }
    size_t length = decimal_length(source->at);
    source->at += length;
    if (length > 0)
        return tree_decimal(&reader->model->pool, source->at - length, length);
    return isalpha((unsigned char)*source->at) ? read_name(reader, depth + 1)
                                               : source_expected(source, "a number or a name");
}

/* Returns whether they make a minus. */
static bool take_signs(source_file *source) {
    bool is_negative = false;
    for (; gams_peek(source) == '+' || *source->at == '-'; source->at++)
        is_negative ^= *source->at == '-';
    return is_negative;
}

static tree read_signed_power(gams_reader *reader, int depth) {
    tree_pool *pool = &reader->model->pool;
    bool is_negative = take_signs(reader->source);
    tree power = read_atom(reader, depth);
    while (gams_take(reader->source, "**")) {
        bool is_inverse = take_signs(reader->source);
        tree exponent = read_atom(reader, depth);
        power =
            model_power(reader->model, power, is_inverse ? tree_negate(pool, exponent) : exponent);
    }
    return is_negative ? tree_negate(pool, power) : power;
}

static tree read_product(gams_reader *reader, int depth) {
    source_file *source = reader->source;
    tree product = read_signed_power(reader, depth);
    while (gams_peek(source) == '*' || *source->at == '/') {
        bool divides = *source->at++ == '/';
        product = (divides ? tree_divide : tree_multiply)(&reader->model->pool, product,
                                                          read_signed_power(reader, depth));
    }
    return product;
}

static tree read_sum(gams_reader *reader, int depth) {
    tree sum = read_product(reader, depth);
    while (gams_peek(reader->source) == '+' || *reader->source->at == '-')
        sum = tree_add(&reader->model->pool, sum, read_product(reader, depth));
    return sum;
}

tree gams_expression(gams_reader *reader) {
    return read_sum(reader, 0);
}
