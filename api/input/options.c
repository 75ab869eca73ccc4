#include "api/input/options.h"

#include <ctype.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { DEFAULT_DIGITS = 20 };

/* The number in "GF(7)", "F_7", "ZZ/7" and their like, 0 for a name of Q, or else -1. */
static double characteristic_named(const char *text) {
    static const char *const rationals[] = {"q", "qq", "ℚ", "rationals", NULL};
    static const char *const prefixes[] = {"gf", "ff", "f", "zz/", "z/", NULL};
    char name[32];
    size_t length = 0;
    for (; *text != '\0' && length + 1 < sizeof name; text++)
        if (strchr(" \t\r\n()[]{}_", *text) == NULL)
            name[length++] = (char)tolower((unsigned char)*text);
    name[length] = '\0';
    for (size_t i = 0; rationals[i] != NULL; i++)
        if (strcmp(name, rationals[i]) == 0)
            return 0;
    size_t digits_at = strcspn(name, "123456789");
    char *end;
    double number = (double)strtoul(name + digits_at, &end, 10);
    name[digits_at] = '\0';
    for (size_t i = 0; prefixes[i] != NULL; i++)
        if (strcmp(name, prefixes[i]) == 0 && number > 0 && end == name + length)
            return number;
    return -1;
}

/* For small numbers, n_is_prime first builds a table that takes longer than a small job. */
static bool is_prime(uint32_t number) {
    for (uint32_t divisor = 2; divisor * divisor <= number; divisor++)
        if (number % divisor == 0)
            return false;
    return number > 1;
}

bool options_read_field(ulong *characteristic, const located_value *root, critd_error *error) {
    located_value field = value_member(root, "field");
    double number = 0;
    if (field.json != NULL && !value_as_number(&number, field.json))
        number =
            json_is_string(field.json) ? characteristic_named(json_string_value(field.json)) : -1;
    if (number < 0 || number >= 0x1p31 || number != floor(number))
        return value_refuse(&field, "\"Q\", or a prime below 2^31 such as 65521 or \"GF(65521)\"",
                            error);
    *characteristic = (ulong)number;
    if (*characteristic == 0 || is_prime(*characteristic))
        return true;
    error_set(error, "invalid_value",
              "`field` must be \"Q\" or a prime, and %lu is not one; the "
              "next prime is %lu.",
              *characteristic, n_nextprime(*characteristic, 1));
    return value_blame(&field, error);
}

typedef struct {
    unsigned outputs;
    ulong characteristic;
} output_request;

static bool read_output(void *context, const located_value *item, critd_error *error) {
    static const char *const names[] = {"count",
                                        "lex_basis",
                                        "grevlex_basis",
                                        "parametrization",
                                        "real_points",
                                        "complex_points",
                                        "infimum",
                                        "supremum",
                                        "critical_values",
                                        "value_polynomial",
                                        NULL};
    static const output_flag flags[] = {OUTPUT_COUNT,           OUTPUT_LEX_BASIS,
                                        OUTPUT_GREVLEX_BASIS,   OUTPUT_PARAMETRIZATION,
                                        OUTPUT_REAL_POINTS,     OUTPUT_COMPLEX_POINTS,
                                        OUTPUT_INFIMUM,         OUTPUT_SUPREMUM,
                                        OUTPUT_CRITICAL_VALUES, OUTPUT_VALUE_POLYNOMIAL};
    const unsigned in_any_field =
        OUTPUT_COUNT | OUTPUT_LEX_BASIS | OUTPUT_GREVLEX_BASIS | OUTPUT_PARAMETRIZATION;
    output_request *request = context;
    int index = 0;
    if (!value_choice(&index, item, names, error))
        return false;
    request->outputs |= flags[index];
    if (request->characteristic == 0 || (flags[index] & in_any_field) != 0)
        return true;
    error_set(error, "unsupported",
              "`%s` needs the field Q; over GF(%lu), ask for "
              "`parametrization`.",
              names[index], request->characteristic);
    return value_blame(item, error);
}

static bool has_data(const problem_statement *statement) {
    for (slong i = 0; i < statement->source_count; i++)
        if (statement->sources[i].role == ROLE_DATUM)
            return true;
    return false;
}

static bool is_model(const problem_statement *statement) {
    return statement->goal == GOAL_DISTANCE || statement->goal == GOAL_LIKELIHOOD;
}

static unsigned default_outputs(const problem_statement *statement) {
    bool is_numeric = statement->characteristic == 0 && statement->parameters.count == 0;
    if (is_model(statement) && !(is_numeric && has_data(statement)))
        return OUTPUT_COUNT;
    if (is_model(statement))
        return OUTPUT_COUNT | OUTPUT_REAL_POINTS |
               (statement->goal == GOAL_DISTANCE ? OUTPUT_INFIMUM : OUTPUT_SUPREMUM);
    if (statement->goal == GOAL_MINIMIZE)
        return OUTPUT_INFIMUM;
    if (statement->goal == GOAL_MAXIMIZE)
        return OUTPUT_SUPREMUM;
    if (statement->parameters.count > 0)
        return OUTPUT_COUNT | (statement->characteristic == 0 && statement->goal != GOAL_SOLUTIONS
                                   ? OUTPUT_VALUE_POLYNOMIAL
                                   : 0);
    return OUTPUT_COUNT | OUTPUT_LEX_BASIS |
           (statement->characteristic == 0 ? OUTPUT_PARAMETRIZATION | OUTPUT_REAL_POINTS : 0);
}

static bool read_outputs(problem_statement *statement, const located_value *root,
                         critd_error *error) {
    located_value list = value_member(root, "outputs");
    output_request request = {.characteristic = statement->characteristic};
    statement->options.outputs_by_default = list.json == NULL;
    if (list.json == NULL)
        request.outputs = default_outputs(statement);
    if (!value_each_word(&list, read_output, &request, error))
        return false;
    statement->options.outputs = request.outputs;
    return request.outputs != 0 ||
           value_refuse(&list, "left out, or name at least one output such as \"count\"", error);
}

static bool check_order(const problem_statement *statement, const located_value *root,
                        critd_error *error) {
    if (statement->characteristic == 0 ||
        (statement->goal != GOAL_MINIMIZE && statement->goal != GOAL_MAXIMIZE))
        return true;
    located_value field = value_member(root, "field");
    error_set(error, "unsupported",
              "GF(%lu) has no order: an optimum needs the field Q. For the critical points, give "
              "`objective`.",
              statement->characteristic);
    return value_blame(&field, error);
}

/* Points and optima need numbers in place of parameters and generic data. */
static bool check_numeric(const problem_statement *statement, const located_value *root,
                          critd_error *error) {
    const unsigned numeric =
        OUTPUT_VERDICTS | OUTPUT_REAL_POINTS | OUTPUT_COMPLEX_POINTS | OUTPUT_CRITICAL_VALUES;
    bool is_generic = is_model(statement) && !has_data(statement);
    if ((statement->options.outputs & numeric) == 0 ||
        (!is_generic && statement->parameters.count == 0))
        return true;
    located_value culprit = value_member(root, is_generic ? "outputs" : "parameters");
    error_set(
        error, "unsupported", "Points, critical values and optima need numbers in place of %s.",
        is_generic ? "generic data: give the data, or ask for `count`"
                   : "`parameters`: give `objective`, and ask for `count` or `value_polynomial`");
    return value_blame(&culprit, error);
}

static bool read_gap(double *gap, const located_value *root, critd_error *error) {
    located_value given = value_member(root, "gap");
    return given.json == NULL || (value_as_number(gap, given.json) && *gap >= 0) ||
           value_refuse(&given, "a number that is not negative, such as 1e-6", error);
}

bool options_read(problem_statement *statement, const located_value *root, critd_error *error) {
    problem_options *options = &statement->options;
    static const char *const singular_choices[] = {"include", "exclude", NULL};
    static const char *const algorithms[] = {
        [ALGORITHM_F4] = "f4", [ALGORITHM_MACAULAY] = "macaulay", NULL};
    located_value singular = value_member(root, "singular_points");
    located_value algorithm = value_member(root, "algorithm");
    located_value digits = value_member(root, "digits"), certify = value_member(root, "certify");
    int exclude = 0, chosen = ALGORITHM_F4;
    *options = (problem_options){.digits = DEFAULT_DIGITS};
    if (!check_order(statement, root, error) || !read_outputs(statement, root, error) ||
        !check_numeric(statement, root, error) || !read_gap(&options->gap, root, error) ||
        !value_choice(&exclude, &singular, singular_choices, error) ||
        !value_choice(&chosen, &algorithm, algorithms, error) ||
        !value_integer(&options->digits, &digits, 1, LIMIT_DIGITS, error) ||
        !value_boolean(&options->certify, &certify, error))
        return false;
    options->exclude_singular = exclude;
    options->algorithm = chosen;
    return true;
}

bool options_read_settings(job_settings *settings, const located_value *root, critd_error *error) {
    located_value label = value_member(root, "label"), threads = value_member(root, "threads");
    located_value time_limit = value_member(root, "time_limit");
    located_value memory_limit = value_member(root, "memory_limit");
    *settings = (job_settings){.label = json_string_value(label.json)};
    if (label.json != NULL && settings->label == NULL)
        return value_refuse(&label, "a string", error);
    if (json_string_length(label.json) > LIMIT_LABEL_BYTES) {
        error_set(error, "too_large", "`label` is over the limit of %d bytes.", LIMIT_LABEL_BYTES);
        return value_blame(&label, error);
    }
    long thread_count = 0;
    if (!value_integer(&thread_count, &threads, 1, LIMIT_THREADS, error))
        return false;
    settings->threads = (int)thread_count;
    return value_positive(&settings->time_limit, &time_limit, error) &&
           value_positive(&settings->memory_limit, &memory_limit, error);
}
