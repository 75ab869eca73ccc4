/* The expression graphs of an .nl file [Gay05]. */
#include <limits.h>

#include "api/import/nl_input.h"

/* A writer may give a long sum as nested pairs, which need no brackets. */
enum { DEEPEST_NESTING = 5000 };

enum {
    OP_PLUS = 0,
    OP_MINUS = 1,
    OP_TIMES = 2,
    OP_DIVIDE = 3,
    OP_POWER = 5,
    OP_LESS = 6,
    OP_MINIMUM = 11,
    OP_MAXIMUM = 12,
    OP_ABSOLUTE = 15,
    OP_NEGATE = 16,
    OP_SQUARE_ROOT = 39,
    OP_SUM = 54,
    OP_CONSTANT_EXPONENT = 76,
    OP_SQUARE = 77,
    OP_CONSTANT_BASE = 78,
};

static tree refuse(source_file *source, long code) {
    static const char *const functions[] = {
        [37] = "tanh",  [38] = "tan",   [40] = "sinh",  [41] = "sin",
        [42] = "log10", [43] = "log",   [44] = "exp",   [45] = "cosh",
        [46] = "cos",   [47] = "atanh", [48] = "atan2", [49] = "atan",
        [50] = "asinh", [51] = "asin",  [52] = "acosh", [53] = "acos"};
    static const char *const others[] = {
        [4] = "mod",           [13] = "floor", [14] = "ceil",
        [35] = "if-then-else", [55] = "div",   [57] = "round",
        [58] = "trunc",        [59] = "count", [64] = "a piecewise-linear term"};
    if (code < (long)(sizeof functions / sizeof *functions) && functions[code] != NULL)
        return source_fail(source, "not_polynomial", "%s is not algebraic", functions[code]);
    if (code < (long)(sizeof others / sizeof *others) && others[code] != NULL)
        return source_fail(source, "unsupported", "%s is not supported", others[code]);
    return source_fail(source, "unsupported", "the operator o%ld is not supported", code);
}

tree nl_variable(nl_input *input) {
    long count = input->header.variables;
    long index = nl_index(input, count + input->header.defined_variables, "a variable's index");
    if (input->model->source->failed)
        return NO_TREE;
    if (index < count)
        return input->model->variables[index].itself;
    if (input->defined[index - count] == NO_TREE)
        source_fail(input->model->source, "syntax_error", "v%ld is used before it is defined",
                    index);
    return input->defined[index - count];
}

static tree read_node(nl_input *input, int depth);

static tree read_list(nl_input *input, long code, int depth) {
    tree_pool *pool = &input->model->pool;
    nl_next_record(input);
    long count = nl_index(input, LONG_MAX, "the number of operands");
    tree so_far = count > 0 ? read_node(input, depth) : tree_double(pool, 0);
    for (long i = 1; i < count && !input->model->source->failed; i++) {
        tree next = read_node(input, depth);
        so_far = code == OP_SUM ? tree_add(pool, so_far, next)
                                : tree_extreme(pool, so_far, next, code == OP_MAXIMUM);
    }
    return so_far;
}

static tree read_pair(nl_input *input, long code, int depth) {
    tree_pool *pool = &input->model->pool;
    tree left = read_node(input, depth), right = read_node(input, depth);
    switch (code) {
    case OP_PLUS:
        return tree_add(pool, left, right);
    case OP_MINUS:
        return tree_subtract(pool, left, right);
    case OP_TIMES:
        return tree_multiply(pool, left, right);
    case OP_DIVIDE:
        return tree_divide(pool, left, right);
    case OP_LESS:
        return tree_extreme(pool, tree_subtract(pool, left, right), NO_TREE, true);
    default:
        return model_power(input->model, left, right);
    }
}

static tree read_operation(nl_input *input, int depth) {
    tree_pool *pool = &input->model->pool;
    long code = nl_index(input, LONG_MAX, "an operator's number");
    switch (code) {
    case OP_PLUS:
    case OP_MINUS:
    case OP_TIMES:
    case OP_DIVIDE:
    case OP_LESS:
    case OP_POWER:
    case OP_CONSTANT_EXPONENT:
    case OP_CONSTANT_BASE:
        return read_pair(input, code, depth);
    case OP_MINIMUM:
    case OP_MAXIMUM:
    case OP_SUM:
        return read_list(input, code, depth);
    case OP_ABSOLUTE:
        return tree_absolute(pool, read_node(input, depth));
    case OP_NEGATE:
        return tree_negate(pool, read_node(input, depth));
    case OP_SQUARE_ROOT:
        return tree_square_root(pool, read_node(input, depth));
    case OP_SQUARE:
        return tree_power(pool, read_node(input, depth), 2, 1);
    default:
        return refuse(input->model->source, code);
    }
}

static tree read_node(nl_input *input, int depth) {
    source_file *source = input->model->source;
    char letter = nl_letter(input);
    if (depth > DEEPEST_NESTING)
        return source_fail(source, "too_large", "the nesting is over the limit of %d",
                           DEEPEST_NESTING);
    if (letter == 'n' || letter == 'l' || letter == 's')
        return nl_number(input, letter);
    if (letter == 'v')
        return nl_variable(input);
    if (letter == 'o')
        return read_operation(input, depth + 1);
    return source_expected(source, "a number, a variable or an operator");
}

tree nl_expression(nl_input *input) {
    return read_node(input, 0);
}
