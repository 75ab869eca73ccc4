#include "api/input/polynomials.h"

static const long GREATEST_SEED = (1L << 53) - 1;

typedef struct {
    problem_statement *statement;
    source_role role;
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
    /* Of the constants, only 0 has a use, and a long JSON number may have lost digits. */
    bool is_zero = json_is_number(item->json) && json_number_value(item->json) == 0;
    const char *text = is_zero ? "0" : json_string_value(item->json);
    if (text == NULL)
        return value_refuse(item, "a polynomial in a string, such as \"x^2 - 2\"", error);
    return add_source(context, item, text, error) != NULL;
}

static bool read_sources(problem_statement *statement, source_role role, const located_value *list,
                         critd_error *error) {
    if (role == ROLE_OBJECTIVE && json_array_size(list->json) > 1)
        return value_refuse(list, "one polynomial", error);
    return value_each_item(list, read_source, &(source_target){statement, role}, error);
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
    source_target target = {statement, first ? ROLE_OBJECTIVE : ROLE_CONSTRAINT};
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
    static const char *const replaced[] = {"random",      "objective",  "minimize",  "minimise",
                                           "min",         "maximize",   "maximise",  "max",
                                           "constraints", "subject_to", "variables", NULL};
    static const char *const keys[] = {"n", "degrees", "seed", NULL};
    if (polynomials_are_bare_shape(root))
        return check_absent(root, replaced, "left out beside `n` and `degrees`", error) &&
               read_shape(statement, root, error);
    located_value random = value_member(root, "random");
    if (!json_is_object(random.json))
        return value_refuse(&random, "an object such as {\"n\": 4, \"degrees\": [3, 2]}", error);
    return check_absent(root, replaced + 1, "left out beside `random`", error) &&
           value_check_keys(&random, keys, error) && read_shape(statement, &random, error);
}

static bool read_written(problem_statement *statement, const located_value *root,
                         critd_error *error) {
    located_value variables = value_member(root, "variables");
    static const char *const goal_keys[] = {"objective", "minimize", "minimise", "min",
                                            "maximize",  "maximise", "max",      NULL};
    static const char *const constraint_keys[] = {"constraints", "subject_to", NULL};
    located_value objective, constraints;
    int key = 0;
    if (!value_one_member(&objective, &key, root, goal_keys, error) ||
        !value_one_member(&constraints, NULL, root, constraint_keys, error))
        return false;
    statement->goal = key == 0 ? GOAL_CRITICAL_POINTS : key <= 3 ? GOAL_MINIMIZE : GOAL_MAXIMIZE;
    return value_each_word(&variables, read_variable, &statement->variables, error) &&
           read_sources(statement, ROLE_OBJECTIVE, &objective, error) &&
           read_sources(statement, ROLE_CONSTRAINT, &constraints, error);
}

bool polynomials_are_bare_shape(const located_value *root) {
    return value_member(root, "n").json != NULL || value_member(root, "degrees").json != NULL;
}

bool polynomials_read(problem_statement *statement, const located_value *root, critd_error *error) {
    bool random = polynomials_are_bare_shape(root) || value_member(root, "random").json != NULL;
    located_value nonzero = value_member(root, "nonzero");
    return (random ? read_random : read_written)(statement, root, error) &&
           read_sources(statement, ROLE_NONZERO, &nonzero, error);
}
