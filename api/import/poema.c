/* The polynomial problems of the POEMA database [MK20]. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "api/import/json_walk.h"
#include "api/import/readers.h"
#include "solver/poly/limits.h"

static bool has_key(const char *text, const char *quoted) {
    for (const char *at = strstr(text, quoted); at != NULL; at = strstr(at + 1, quoted))
        if (*text_skip_space(at + strlen(quoted)) == ':')
            return true;
    return false;
}

bool poema_recognises(const char *text) {
    return *text_skip_comments(text) == '{' &&
           ((has_key(text, "\"terms\"") && has_key(text, "\"polynomial\"")) ||
            (has_key(text, "\"nvar\"") && has_key(text, "\"type\"")));
}

/* Blames `value`, or what should hold it. */
static bool expect(file_model *model, const char *value, const char *holder, const char *what) {
    model->source->place = value != NULL ? value : holder;
    if (value != NULL)
        return source_expected(model->source, what);
    return source_fail(model->source, "invalid_value", "this lacks %s", what);
}

static long read_integer(file_model *model, const char *value, const char *holder, long greatest,
                         const char *what) {
    char *end = NULL;
    double number = value != NULL && isdigit((unsigned char)*value) ? strtod(value, &end) : -1;
    if (number >= 0 && number <= (double)greatest && number == (double)(long)number)
        return (long)number;
    return expect(model, value, holder, what);
}

/* Julia writes a rational as {"num": 1, "den": 3}, or as "1//3". */
static tree read_number(file_model *model, const char *value, const char *holder) {
    tree_pool *pool = &model->pool;
    if (walk_member(value, "num") != NULL)
        return tree_divide(pool, read_number(model, walk_member(value, "num"), value),
                           read_number(model, walk_member(value, "den"), value));
    bool is_quoted = value != NULL && *value == '"';
    const char *at = value != NULL ? value + is_quoted : "";
    bool is_negative = *at == '-';
    size_t length = decimal_length(at += is_negative);
    tree number = length > 0 ? tree_decimal(pool, at, length) : NO_TREE;
    at += length;
    if (length > 0 && is_quoted && *at == '/') {
        length = decimal_length(at += strspn(at, "/"));
        number = tree_divide(pool, number, tree_decimal(pool, at, length));
        at += length;
    }
    if (length == 0 || (is_quoted && *at != '"'))
        expect(model, value, holder, "a number");
    return is_negative ? tree_negate(pool, number) : number;
}

/* [coefficient, exponents, variables], where the lists may be left out from the end. */
static tree read_term(file_model *model, const char *term) {
    const char *coefficient = walk_first_item(term);
    tree product = read_number(model, coefficient, term);
    const char *exponents = coefficient != NULL ? walk_next_item(coefficient) : NULL;
    const char *indices = exponents != NULL ? walk_next_item(exponents) : NULL;
    if ((exponents != NULL && *exponents != '[') ||
        (indices != NULL && (*indices != '[' || walk_next_item(indices) != NULL)))
        expect(model, term, NULL, "a term such as [3, [2, 1], [1, 4]]");
    const char *exponent = walk_first_item(exponents), *index = walk_first_item(indices);
    long count = (long)model->variable_count, position = 0;
    for (; exponent != NULL && !model->source->failed; exponent = walk_next_item(exponent)) {
        long power = read_integer(model, exponent, term, LIMIT_DEGREE, "an exponent up to 10000");
        position = indices != NULL ? read_integer(model, index, term, count, "a variable's index")
                                   : position + 1;
        index = index != NULL ? walk_next_item(index) : NULL;
        if (position < 1 || position > count)
            expect(model, term, NULL, "a term in the variables from 1 to `nvar`");
        else if (power > 0)
            product = tree_multiply(
                &model->pool, product,
                tree_power(&model->pool, model->variables[position - 1].itself, power, 1));
    }
    if (index != NULL || (indices == NULL && position != 0 && position != count))
        expect(model, term, NULL, "a term with one exponent for each variable");
    return product;
}

static tree read_polynomial(file_model *model, const char *holder) {
    const char *polynomial = walk_member(holder, "polynomial");
    const char *terms = walk_member(polynomial, "terms");
    const char *type = walk_member(polynomial, "coeftype");
    if (terms == NULL || *terms != '[')
        expect(model, terms, holder, "a `polynomial` with a list of `terms`");
    model->source->place = type != NULL ? type : holder;
    if (type != NULL && (*type != '"' || isdigit((unsigned char)type[1])))
        source_fail(model->source, "unsupported", "coefficients modulo a prime have no optimum");
    tree sum = NO_TREE;
    for (const char *term = walk_first_item(terms); term != NULL && !model->source->failed;
         term = walk_next_item(term))
        sum = tree_add(&model->pool, sum, read_term(model, term));
    return sum;
}

static void read_constraint(file_model *model, const char *constraint) {
    tree body = read_polynomial(model, constraint);
    const char *set = walk_member(constraint, "set"), *lower = walk_first_item(set);
    const char *upper = lower != NULL ? walk_next_item(lower) : NULL;
    model->source->place = constraint;
    if (walk_says(set, "=0") || walk_says(set, "==0"))
        model_constrain(model, body, "=", NO_TREE);
    else if (walk_says(set, ">=0") || walk_says(set, "<=0"))
        model_constrain(model, body, walk_says(set, ">=0") ? ">=" : "<=", NO_TREE);
    else if (upper != NULL && walk_next_item(upper) == NULL)
        model_constrain_between(model, read_number(model, lower, set), body,
                                read_number(model, upper, set));
    else
        expect(model, set, constraint, "a `set` that is \"=0\", \">=0\", \"<=0\" or an interval");
}

static void read_variables(file_model *model, const char *root) {
    const char *name = walk_first_item(walk_member(root, "variables"));
    const char *count = walk_member(root, "nvar");
    for (; name != NULL && !model->source->failed; name = walk_next_item(name)) {
        model->source->place = name;
        if (*name == '"')
            model_add_variable(model, name + 1, walk_length(name) - 2);
        else
            source_expected(model->source, "a name");
    }
    bool are_named = model->variable_count > 0;
    size_t wanted = count == NULL && are_named
                        ? model->variable_count
                        : (size_t)read_integer(model, count, root, 1L << 40, "a count in `nvar`");
    if (are_named && wanted != model->variable_count)
        expect(model, count, root, "the number of `variables`");
    while (model->variable_count < wanted && !model->source->failed)
        model_add_variable(model, NULL, 0);
}

static void read_types(file_model *model, const char *types) {
    const char *type = walk_first_item(types);
    for (size_t i = 0; type != NULL && i < model->variable_count; i++) {
        if (walk_says(type, "binary"))
            model_make_binary(model, model->variables + i);
        else if (walk_says(type, "integer"))
            model->variables[i].is_integer = true;
        else if (!walk_says(type, "real") && !walk_says(type, "continuous"))
            expect(model, type, NULL, "\"real\", \"integer\" or \"binary\"");
        type = walk_next_item(type);
    }
}

void poema_read(file_model *model) {
    source_file *source = model->source;
    const char *root = walk_root(source), *type = walk_member(root, "type");
    if (type != NULL && !walk_says(type, "polynomial")) {
        source->place = type;
        source_fail(source, "unsupported", "critd reads the type \"polynomial\", not %.*s",
                    quoted_length(walk_length(type)), type);
    }
    if (source->failed)
        return;
    read_variables(model, root);
    read_types(model, walk_member(root, "vartypes"));
    const char *objective = walk_member(root, "objective"), *set = walk_member(objective, "set");
    if (objective != NULL) {
        if (!walk_says(set, "inf") && !walk_says(set, "sup"))
            expect(model, set, objective, "a `set` that is \"inf\" or \"sup\"");
        model->sense = walk_says(set, "sup") ? SENSE_MAXIMIZE : SENSE_MINIMIZE;
        model->objective = read_polynomial(model, objective);
        model->objective_place = objective;
    }
    const char *constraints = walk_member(root, "constraints");
    if (constraints != NULL && *constraints != '[')
        expect(model, constraints, root, "a list of constraints");
    for (const char *item = walk_first_item(constraints); item != NULL && !source->failed;
         item = walk_next_item(item))
        read_constraint(model, item);
}
