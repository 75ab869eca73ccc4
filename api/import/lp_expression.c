#include "api/import/lp_expression.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

void lp_advance(lp_reader *reader) {
    source_file *source = reader->model->source;
    reader->token = lp_next_token(&reader->token, reader->model);
    source->place = reader->token.text;
    if (source->failed)
        reader->token = (lp_token){.text = source->end};
}

bool lp_is_word(const lp_token *token, const char *word) {
    return token->kind == LP_NAME && token->length == strlen(word) &&
           strncasecmp(token->text, word, token->length) == 0;
}

static bool is_sign(const lp_reader *reader, char sign) {
    return reader->token.kind == LP_SIGN && *reader->token.text == sign;
}

static bool take_sign(lp_reader *reader, char sign) {
    bool is_there = is_sign(reader, sign);
    if (is_there)
        lp_advance(reader);
    return is_there;
}

/* Returns whether they make a minus. */
static bool take_signs(lp_reader *reader) {
    bool is_negative = false;
    for (; is_sign(reader, '+') || is_sign(reader, '-'); lp_advance(reader))
        is_negative ^= is_sign(reader, '-');
    return is_negative;
}

static tree take_number(lp_reader *reader, bool may_be_fraction) {
    const lp_token *token = &reader->token;
    tree_pool *pool = &reader->model->pool;
    bool is_infinite = lp_is_word(token, "inf") || lp_is_word(token, "infinity");
    if (token->kind != LP_NUMBER && !is_infinite)
        return NO_TREE;
    /* What follows would be read as a name, as in 1,5 or 1.2.3. */
    if (strchr(",.", token->text[token->length]) != NULL && token->text[token->length] != '\0')
        source_expected(reader->model->source, "a number with a decimal point and no comma");
    tree number =
        is_infinite ? tree_infinity(pool) : tree_decimal(pool, token->text, token->length);
    /* SCIP writes exact fractions. */
    const char *slash = token->text + token->length;
    size_t divisor = *slash == '/' && may_be_fraction ? decimal_length(slash + 1) : 0;
    if (divisor > 0) {
        number = tree_divide(pool, number, tree_decimal(pool, slash + 1, divisor));
        reader->token.length += 1 + divisor;
    }
    lp_advance(reader);
    return number;
}

static tree take_signed_number(lp_reader *reader, bool may_be_fraction) {
    lp_token first = reader->token;
    bool is_negative = take_signs(reader);
    tree number = take_number(reader, may_be_fraction);
    if (number == NO_TREE && !reader->model->source->failed) {
        reader->token = first;
        reader->model->source->place = first.text;
    }
    return is_negative ? tree_negate(&reader->model->pool, number) : number;
}

tree lp_constant(lp_reader *reader) {
    return take_signed_number(reader, true);
}

/* The format allows nearly any sign in a name, but x/2, (x+y) and sin(x) are not meant as names. */
static bool looks_like_math(const lp_token *token) {
    static const char *const functions[] = {"sqrt", "abs", "exp", "log", "ln",
                                            "sin",  "cos", "tan", NULL};
    const char *text = token->text, *after_function = text_after_any(text, functions);
    int depth = 0;
    for (size_t i = 0; i < token->length; i++) {
        depth += (text[i] == '(' || text[i] == '[') - (text[i] == ')' || text[i] == ']');
        bool is_typographic = text[i] == '\xE2' || text[i] == '\xC2' || !strncmp(text + i, "×", 2);
        if (depth < 0 || is_typographic || (depth == 0 && text[i] == '/'))
            return true;
    }
    return depth != 0 || strchr("(,;.", text[0]) != NULL || text[token->length - 1] == ',' ||
           (after_function != NULL && *after_function == '(' &&
            !isdigit((unsigned char)after_function[1]));
}

model_variable *lp_variable(lp_reader *reader) {
    file_model *model = reader->model;
    const lp_token *token = &reader->token;
    if (token->kind != LP_NAME) {
        source_expected(model->source, "a variable");
        return NULL;
    }
    model_variable *variable = model_find_variable(model, token->text, token->length);
    if (variable == NULL && looks_like_math(token))
        source_fail(model->source, "ambiguous",
                    "\"%.*s\" would be one name, as this format has no round brackets, quotients, "
                    "functions or typographic signs",
                    quoted_length(token->length), token->text);
    if (variable == NULL) {
        variable = model_add_variable(model, token->text, token->length);
        variable->lower = tree_double(&model->pool, 0);
    }
    lp_advance(reader);
    return variable;
}

static tree read_power(lp_reader *reader) {
    const model_variable *variable = lp_variable(reader);
    if (variable == NULL || !take_sign(reader, '^'))
        return variable != NULL ? variable->itself : NO_TREE;
    source_file *source = reader->model->source;
    const char *place = source->place;
    tree exponent = take_signed_number(reader, false);
    if (exponent == NO_TREE)
        source_expected(source, "a number as the exponent");
    source->place = place;
    tree power = model_power(reader->model, variable->itself, exponent);
    source->place = reader->token.text;
    return power;
}

/* A term whose coefficient is zero serves only to name its variables. */
static tree read_term(lp_reader *reader) {
    tree_pool *pool = &reader->model->pool;
    tree coefficient = take_number(reader, true);
    tree product = coefficient != NO_TREE ? coefficient : read_power(reader);
    while (!reader->model->source->failed &&
           (take_sign(reader, '*') || reader->token.kind == LP_NAME))
        product = tree_multiply(pool, product, read_power(reader));
    return tree_is_digit(pool, coefficient, '0') ? coefficient : product;
}

static tree read_sum(lp_reader *reader, bool is_bracketed);

static tree read_bracket(lp_reader *reader) {
    tree inside = read_sum(reader, true);
    if (!take_sign(reader, ']'))
        source_expected(reader->model->source, "a sign or ]");
    if (!take_sign(reader, '/'))
        return inside;
    tree divisor = take_number(reader, false);
    if (divisor == NO_TREE)
        source_expected(reader->model->source, "the divisor 2");
    return tree_divide(&reader->model->pool, inside, divisor);
}

static tree read_sum(lp_reader *reader, bool is_bracketed) {
    tree_pool *pool = &reader->model->pool;
    lp_token_kind first = reader->token.kind;
    tree sum = NO_TREE;
    bool has_term = first == LP_NAME || first == LP_NUMBER || is_sign(reader, '[');
    for (; (has_term || is_sign(reader, '+') || is_sign(reader, '-')) && !pool->source->failed;
         has_term = false) {
        bool is_negative = take_signs(reader);
        tree term =
            !is_bracketed && take_sign(reader, '[') ? read_bracket(reader) : read_term(reader);
        sum = (is_negative ? tree_subtract : tree_add)(pool, sum, term);
    }
    return sum;
}

tree lp_polynomial(lp_reader *reader) {
    return read_sum(reader, false);
}
