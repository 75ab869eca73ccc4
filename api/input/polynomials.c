#include "api/input/polynomials.h"

#include <string.h>

static const long GREATEST_SEED = (1L << 53) - 1;

typedef struct {
    problem_statement *statement;
    source_role role;
    json_t *kept;
} source_target;

static source_polynomial *add_source(const source_target *target, const located_value *item,
                                     const char *text, critd_error *error) {
    if (target->statement->source_count == LIMIT_POLYNOMIALS) {
        error_set(error, "too_large", "The problem is over the limit of %d polynomials.",
                  LIMIT_POLYNOMIALS);
        value_blame(item, error);
        return NULL;
    }
    source_polynomial *added = statement_add(target->statement, target->role, text);
    snprintf(added->pointer, sizeof added->pointer, "%s", item->pointer);
    return added;
}

static bool read_source(void *context, const located_value *item, critd_error *error) {
    const source_target *target = context;
    /* As a constraint, a number other than 0 is surely a slip. */
    bool is_slip = target->role == ROLE_CONSTRAINT && json_number_value(item->json) != 0;
    const char *text = is_slip ? NULL : value_text(item->json, target->kept);
    if (text == NULL)
        return value_refuse(item,
                            target->role == ROLE_DATUM
                                ? "a number"
                                : "a polynomial in a string, such as \"x^2 - 2\"",
                            error);
    return add_source(target, item, text, error) != NULL;
}

static bool read_sources(source_target target, source_role role, const located_value *list,
                         critd_error *error) {
    target.role = role;
    if (role == ROLE_OBJECTIVE && json_array_size(list->json) > 1)
        return value_refuse(list, "one polynomial", error);
    return value_each_item(list, read_source, &target, error);
}

/* Both ends have one stated index. */
static bool read_bound(source_target target, const char *name, const located_value *pair,
                       critd_error *error) {
    if (pair->json != NULL && json_array_size(pair->json) != 2)
        return value_refuse(pair, "a lower and an upper bound, such as [0, 1] or [null, \"1/3\"]",
                            error);
    slong stated = target.statement->stated_constraints;
    for (int i = 0; i < 2; i++) {
        located_value end = {.json = json_array_get(pair->json, i)};
        snprintf(end.pointer, sizeof end.pointer, "%.90s/%d", pair->pointer, i);
        bool is_open = end.json == NULL || json_is_null(end.json);
        const char *text = !is_open ? value_text(end.json, target.kept) : i == 0 ? "-∞" : "∞";
        if (text == NULL)
            return value_refuse(&end, "a number, an expression in a string, or null", error);
        source_polynomial *added = add_source(&target, &end, text, error);
        if (added == NULL)
            return false;
        added->bounded = name;
        added->bound_sign = i == 0 ? TOKEN_AT_LEAST : TOKEN_AT_MOST;
        added->stated = stated;
    }
    target.statement->stated_constraints = stated + 1;
    return true;
}

static bool read_bounds(source_target target, const located_value *bounds, critd_error *error) {
    if (bounds->json != NULL && !json_is_object(bounds->json))
        return value_refuse(bounds, "an object such as {\"x\": [0, 1]}", error);
    target.role = ROLE_CONSTRAINT;
    const char *name;
    json_t *ends;
    json_object_foreach(bounds->json, name, ends) {
        located_value pair = value_member(bounds, name);
        if (!read_bound(target, name, &pair, error))
            return false;
    }
    return true;
}

static bool read_variable(void *context, const located_value *item, critd_error *error) {
    if (!json_is_string(item->json))
        return value_refuse(item, "a name in a string, such as \"x\"", error);
    return variables_declare(context, json_string_value(item->json), error) ||
           value_blame(item, error);
}

static bool read_degree(void *context, const located_value *item, critd_error *error) {
    problem_statement *statement = context;
    bool first = statement->source_count == 0;
    long degree = 0;
    if (!value_integer(&degree, item, first ? 0 : 1, LIMIT_DEGREE, error))
        return false;
    source_target target = {statement, first ? ROLE_OBJECTIVE : ROLE_CONSTRAINT, NULL};
    source_polynomial *added = add_source(&target, item, NULL, error);
    if (added != NULL)
        added->measure.size.degree = degree;
    return added != NULL;
}

static bool read_shape(problem_statement *statement, const located_value *shape,
                       critd_error *error) {
    located_value n = value_member(shape, "n"), degrees = value_member(shape, "degrees");
    located_value seed = value_member(shape, "seed");
    long count = 0, seed_value = 1;
    if (n.json == NULL)
        return value_refuse(&n, "given: the number of variables", error);
    if (!value_integer(&count, &n, 1, LIMIT_VARIABLES, error) ||
        !value_integer(&seed_value, &seed, 0, GREATEST_SEED, error) ||
        !value_each_word(&degrees, read_degree, statement, error))
        return false;
    if (statement->source_count == 0)
        return value_refuse(&degrees, "given: the objective's degree, then each constraint's",
                            error);
    statement->seed = seed_value;
    return variables_add_numbered(&statement->variables, 'x', 1, count, error);
}

static bool check_absent(const located_value *root, const char *const *keys, const char *expected,
                         critd_error *error) {
    for (; *keys != NULL; keys++) {
        located_value member = value_member(root, *keys);
        if (member.json != NULL)
            return value_refuse(&member, expected, error);
    }
    return true;
}

static bool read_random(problem_statement *statement, const located_value *root,
                        critd_error *error) {
    static const char *const replaced[] = {"random",    GOAL_KEYS,    "constraints", "subject_to",
                                           "variables", "parameters", "map",         NULL};
    static const char *const keys[] = {"n", "degrees", "seed", NULL};
    statement->goal = GOAL_CRITICAL_POINTS;
    if (polynomials_are_bare_shape(root))
        return check_absent(root, replaced, "left out beside `n` and `degrees`", error) &&
               read_shape(statement, root, error);
    located_value random = value_member(root, "random");
    if (!json_is_object(random.json))
        return value_refuse(&random, "an object such as {\"n\": 4, \"degrees\": [3, 2]}", error);
    return check_absent(root, replaced + 1, "left out beside `random`", error) &&
           value_check_keys(&random, keys, error) && read_shape(statement, &random, error);
}

static problem_goal goal_of(const char *key) {
    if (strncmp(key, "min", 3) == 0)
        return GOAL_MINIMIZE;
    if (strncmp(key, "max", 3) == 0)
        return GOAL_MAXIMIZE;
    if (strcmp(key, "objective") == 0)
        return GOAL_CRITICAL_POINTS;
    return strcmp(key, "distance") == 0 ? GOAL_DISTANCE : GOAL_LIKELIHOOD;
}

static bool read_model(source_target target, const located_value *data, const located_value *map,
                       critd_error *error) {
    if (map->json != NULL && json_array_size(map->json) == 0)
        return value_refuse(map, "a list of expressions, one for each coordinate of the image",
                            error);
    if (!read_sources(target, ROLE_MAP, map, error))
        return false;
    if (value_is_word(data->json, "generic"))
        return true;
    if (json_array_size(data->json) == 0)
        return value_refuse(data, "a list of numbers, or \"generic\"", error);
    return read_sources(target, ROLE_DATUM, data, error);
}

static bool read_goal(source_target target, const located_value *root, critd_error *error) {
    static const char *const keys[] = {GOAL_KEYS, NULL};
    located_value given, map = value_member(root, "map");
    int key = 0;
    if (!value_one_member(&given, &key, root, keys, error))
        return false;
    problem_goal goal = target.statement->goal =
        given.json == NULL ? GOAL_SOLUTIONS : goal_of(keys[key]);
    if (goal == GOAL_DISTANCE || goal == GOAL_LIKELIHOOD)
        return read_model(target, &given, &map, error);
    if (map.json != NULL)
        return value_refuse(&map, "left out, or given with `distance` or `likelihood`", error);
    if ((goal == GOAL_MINIMIZE || goal == GOAL_MAXIMIZE) && json_is_array(given.json) &&
        json_array_size(given.json) == 0)
        return value_refuse(&given, "one polynomial", error);
    return read_sources(target, ROLE_OBJECTIVE, &given, error);
}

static bool read_written(source_target target, const located_value *root, critd_error *error) {
    static const char *const constraint_keys[] = {"constraints", "subject_to", NULL};
    located_value variables = value_member(root, "variables");
    located_value parameters = value_member(root, "parameters"), constraints;
    return value_each_word(&variables, read_variable, &target.statement->variables, error) &&
           value_each_word(&parameters, read_variable, &target.statement->parameters, error) &&
           read_goal(target, root, error) &&
           value_one_member(&constraints, NULL, root, constraint_keys, error) &&
           read_sources(target, ROLE_CONSTRAINT, &constraints, error);
}

bool polynomials_are_bare_shape(const located_value *root) {
    return value_member(root, "n").json != NULL || value_member(root, "degrees").json != NULL;
}

bool polynomials_read(problem_statement *statement, const located_value *root, json_t *kept,
                      critd_error *error) {
    bool random = polynomials_are_bare_shape(root) || value_member(root, "random").json != NULL;
    located_value nonzero = value_member(root, "nonzero"), bounds = value_member(root, "bounds");
    source_target target = {.statement = statement, .kept = kept};
    return (random ? read_random(statement, root, error) : read_written(target, root, error)) &&
           read_bounds(target, &bounds, error) &&
           read_sources(target, ROLE_NONZERO, &nonzero, error);
}
