#include "api/import/model.h"

#include <float.h>
#include <math.h>

#include "solver/base/memory.h"
#include "solver/parse/statement.h"

/* Programs print 1/3 with 15 to 17 digits. */
static const double EXPONENT_ROUNDING = 5e-15;

void file_model_init(file_model *model, source_file *source) {
    *model = (file_model){.source = source,
                          .pool = {.source = source},
                          .infinity = DBL_MAX,
                          .variables = array_new(LIMIT_VARIABLES + 1, sizeof *model->variables),
                          .variable_indices = json_object(),
                          .objective_place = source->start};
}

void file_model_clear(file_model *model) {
    tree_pool_clear(&model->pool);
    flint_free(model->variables);
    json_decref(model->variable_indices);
    flint_free(model->rows.items);
    flint_free(model->domains.items);
}

model_variable *model_find_variable(const file_model *model, const char *name, size_t length) {
    const json_t *index = json_object_getn(model->variable_indices, name, length);
    return index != NULL ? model->variables + json_integer_value(index) : NULL;
}

model_variable *model_add_variable(file_model *model, const char *name, size_t length) {
    size_t index = model->variable_count;
    model->variables[index] = (model_variable){.name = name,
                                               .name_length = length,
                                               .place = model->source->place,
                                               .itself = tree_variable(&model->pool, index)};
    if (index == LIMIT_VARIABLES) {
        source_fail(model->source, "too_large", "the problem is over the limit of %d variables",
                    LIMIT_VARIABLES);
        return model->variables + index;
    }
    if (name != NULL)
        json_object_setn_new_nocheck(model->variable_indices, name, length,
                                     json_integer((json_int_t)index));
    return model->variables + model->variable_count++;
}

/* `side` is -1 for a lower bound and 1 for an upper one. */
static tree finite_bound(file_model *model, tree bound, int side) {
    double value = tree_value(&model->pool, bound);
    if (isnan(value))
        source_fail(model->source, "invalid_value", "a bound must be a number");
    else if (isinf(value) && side * value < 0)
        source_fail(model->source, "invalid_value", "no number is %s infinity",
                    side < 0 ? "at least" : "at most minus");
    return side * value >= model->infinity ? NO_TREE : bound;
}

void model_set_lower(file_model *model, model_variable *variable, tree bound) {
    variable->lower = finite_bound(model, bound, -1);
}

void model_set_upper(file_model *model, model_variable *variable, tree bound) {
    variable->upper = finite_bound(model, bound, 1);
}

void model_make_binary(file_model *model, model_variable *variable) {
    tree_pool *pool = &model->pool;
    variable->is_integer = true;
    if (variable->lower == NO_TREE || tree_value(pool, variable->lower) < 0)
        variable->lower = tree_double(pool, 0);
    if (variable->upper == NO_TREE || tree_value(pool, variable->upper) > 1)
        variable->upper = tree_double(pool, 1);
}

static void add_row(file_model *model, model_rows *rows, model_row row) {
    if (model->rows.count + model->domains.count >= LIMIT_POLYNOMIALS) {
        source_fail(model->source, "too_large", "the problem is over the limit of %d polynomials",
                    LIMIT_POLYNOMIALS);
        return;
    }
    row.place = model->source->place;
    rows->items = array_reserve(rows->items, &rows->capacity, rows->count + 1, sizeof row);
    rows->items[rows->count++] = row;
}

void model_constrain(file_model *model, tree left, const char *relation, tree right) {
    int side = (relation[0] == '<') - (relation[0] == '>');
    if (!(side * tree_value(&model->pool, right) >= model->infinity))
        add_row(model, &model->rows,
                (model_row){.left = left, .relation = relation, .right = right});
}

void model_constrain_between(file_model *model, tree lower, tree body, tree upper) {
    lower = finite_bound(model, lower, -1);
    upper = finite_bound(model, upper, 1);
    if (upper != NO_TREE)
        add_row(model, &model->rows,
                (model_row){.lower = lower, .left = body, .relation = "<=", .right = upper});
    else if (lower != NO_TREE)
        model_constrain(model, body, ">=", lower);
}

/* The first convergent of the continued fraction that rounding cannot tell from the value. */
static bool find_fraction(long *numerator, long *denominator, double value) {
    double p = 1, q = 0, earlier_p = 0, earlier_q = 1, rest = fabs(value);
    while (q == 0 || fabs(p / q - fabs(value)) > EXPONENT_ROUNDING * fabs(value)) {
        double whole = floor(rest), next_p = whole * p + earlier_p, next_q = whole * q + earlier_q;
        if (!(next_p <= LIMIT_DEGREE && next_q <= LIMIT_DEGREE))
            return false;
        earlier_p = p;
        earlier_q = q;
        p = next_p;
        q = next_q;
        rest = 1 / (rest - whole);
    }
    *numerator = lround(copysign(p, value));
    *denominator = lround(q);
    return true;
}

tree model_power(file_model *model, tree base, tree exponent) {
    double value = tree_value(&model->pool, exponent);
    long numerator = 1, denominator = 1;
    if (isnan(value))
        source_fail(model->source, "not_polynomial",
                    "a variable in an exponent is not algebraic; an exponent must be a number");
    else if (!find_fraction(&numerator, &denominator, value))
        source_fail(model->source, "too_large",
                    "the exponent %.17g is no fraction of integers up to %d", value, LIMIT_DEGREE);
    /* critd takes an odd root of a negative number too. */
    if (denominator > 1 && denominator % 2 == 1 && !(tree_value(&model->pool, base) > 0))
        add_row(model, &model->domains, (model_row){.left = base, .relation = ">="});
    return tree_power(&model->pool, base, numerator, denominator);
}
