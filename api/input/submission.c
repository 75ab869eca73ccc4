#include "api/input/submission.h"

#include "api/import/import.h"
#include "api/input/document.h"
#include "api/input/options.h"
#include "api/input/polynomials.h"
#include "solver/estimate/profile.h"
#include "solver/formulate/set_count.h"

struct submission {
    json_t *document; /* owns the texts and the label */
    json_t *kept;     /* the texts of numbers */
    problem_statement statement;
    job_settings settings;
};

static bool read_document(submission *sent, bool to_solve, critd_error *error) {
    static const char *const keys[] = {
        GOAL_KEYS,    "constraints", "subject_to",      "bounds",     "variables",
        "parameters", "map",         "field",           "nonzero",    "singular_points",
        "random",     "outputs",     "digits",          "gap",        "certify",
        "algorithm",  "label",       "threads",         "time_limit", "memory_limit",
        "n",          "degrees",     IMPORT_SOURCE_KEY, NULL};
    located_value root = {.json = sent->document};
    problem_statement *statement = &sent->statement;
    if (!value_check_keys(&root, keys, error))
        return false;
    if (to_solve && polynomials_are_bare_shape(&root))
        return error_set(error, "invalid_value",
                         "A shape alone can only be predicted. To solve a random problem of that "
                         "shape, put `n` and `degrees` inside `random`.");
    return options_read_field(&statement->characteristic, &root, error) &&
           polynomials_read(statement, &root, sent->kept, error) &&
           options_read(statement, &root, error) &&
           options_read_settings(&sent->settings, &root, error) &&
           statement_check(statement, error) &&
           (!to_solve || statement_check_random(statement, error));
}

static submission *read_bytes(const char *bytes, size_t length, bool to_solve, critd_error *error) {
    submission *sent = flint_calloc(1, sizeof *sent);
    sent->kept = json_array();
    sent->document = document_read(bytes, length, error);
    if (sent->document != NULL && read_document(sent, to_solve, error))
        return sent;
    import_locate(error, sent->document);
    submission_free(sent);
    return NULL;
}

submission *submission_read(const char *bytes, size_t length, critd_error *error) {
    return read_bytes(bytes, length, true, error);
}

submission *submission_read_for_prediction(const char *bytes, size_t length, critd_error *error) {
    return read_bytes(bytes, length, false, error);
}

void submission_free(submission *sent) {
    if (sent == NULL)
        return;
    statement_clear(&sent->statement);
    json_decref(sent->document);
    json_decref(sent->kept);
    flint_free(sent);
}

const problem_statement *submission_statement(const submission *sent) {
    return &sent->statement;
}

job_settings submission_settings(const submission *sent) {
    return sent->settings;
}

submission_cost submission_estimate(const submission *sent, int threads) {
    if (!statement_is_plain(&sent->statement))
        return (submission_cost){.known = false};
    problem_profile profile;
    profile_init(&profile, &sent->statement, threads);
    submission_cost cost = {.dense = profile.dense};
    cost.known = profile_estimate(&cost.estimate, &profile);
    profile_clear(&profile);
    return cost;
}

json_t *submission_limits(void) {
    static const struct {
        const char *name;
        int value;
    } limits[] = {
        {"body_bytes", LIMIT_BODY_BYTES},
        {"nesting", LIMIT_NESTING},
        {"variables", LIMIT_VARIABLES},
        {"name_bytes", LIMIT_NAME_BYTES},
        {"polynomials", LIMIT_POLYNOMIALS},
        {"degree", LIMIT_DEGREE},
        {"coefficient_digits", LIMIT_COEFFICIENT_DIGITS},
        {"terms", LIMIT_TERMS},
        {"expansion_mib", LIMIT_EXPANSION_MIB},
        {"active_sets", MAX_ACTIVE_SETS},
        {"linear_active_sets", MAX_LINEAR_ACTIVE_SETS},
        {"digits", LIMIT_DIGITS},
        {"label_bytes", LIMIT_LABEL_BYTES},
    };
    json_t *object = json_object();
    for (size_t i = 0; i < sizeof limits / sizeof *limits; i++)
        json_object_set_new(object, limits[i].name, json_integer(limits[i].value));
    return object;
}

bool submission_expand(critd_problem *problem, const submission *sent, critd_error *error) {
    if (!statement_expand(problem, &sent->statement, error)) {
        import_locate(error, sent->document);
        return false;
    }
    if (!statement_is_plain(&sent->statement))
        return true;
    problem_profile profile;
    profile_init(&profile, &sent->statement, 1);
    problem->options.predicted_height = profile_height(&profile);
    profile_clear(&profile);
    return true;
}
