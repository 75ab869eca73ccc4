#include "api/output/parse_json.h"

/* A step costs 1, and a long number 1 more for each DIGITS_PER_STEP digits. */
enum { FORMULA_STEPS_MAX = 2500, PROBLEM_STEPS_MAX = 10000, DIGITS_PER_STEP = 32 };

typedef struct {
    const variable_table *variables;
    json_t *steps;
    slong room;
} recorder;

static void record_operator(recorder *state, const char *name) {
    json_array_append_new(state->steps, json_pack("{s:s}", "op", name));
}

static void record_decimal(recorder *state, const literal *number) {
    literal whole = *number;
    whole.scale = 0;
    whole.divisor = 1;
    fmpq_t mantissa;
    fmpq_init(mantissa);
    literal_value(mantissa, &whole);
    char *digits = fmpz_get_str(NULL, 10, fmpq_numref(mantissa));
    json_t *value = number->scale == 0 ? json_string(digits)
                                       : json_sprintf("%se%ld", digits, (long)number->scale);
    json_array_append_new(state->steps, json_pack("{s:s, s:o}", "op", "number", "value", value));
    flint_free(digits);
    fmpq_clear(mantissa);
}

static void record_number(recorder *state, const literal *number) {
    record_decimal(state, number);
    if (number->divisor == 1)
        return;
    record_decimal(state, &(literal){.small = number->divisor});
    record_operator(state, "invert");
    record_operator(state, "multiply");
}

static bool record_step(void *context, const poly_step *step, critd_error *error) {
    static const char *const operators[] = {
        [STEP_NEGATE] = "negate", [STEP_INVERT] = "invert",     [STEP_ABSOLUTE] = "abs",
        [STEP_ADD] = "add",       [STEP_MULTIPLY] = "multiply", [STEP_POWER] = "power"};
    recorder *state = context;
    /* The steps that subtract one side from the other are left out, so that both remain. */
    if (step->column == 0)
        return true;
    state->room -=
        1 + (step->kind == STEP_NUMBER ? step->number->digit_count / DIGITS_PER_STEP : 0);
    if (state->room < 0)
        return error_set(error, "too_large", "The expression has too many steps to list.");
    if (step->kind == STEP_NUMBER)
        record_number(state, step->number);
    else if (step->kind == STEP_VARIABLE)
        json_array_append_new(state->steps, json_pack("{s:s, s:s}", "op", "variable", "name",
                                                      state->variables->names[step->index]));
    else if (step->kind == STEP_ROOT)
        json_array_append_new(
            state->steps, json_pack("{s:s, s:I}", "op", "root", "index", (json_int_t)step->index));
    else
        record_operator(state, operators[step->kind]);
    return true;
}

static const char *relation_sign(const condition *parsed) {
    static const char *const inequalities[2][2] = {{">=", ">"}, {"<=", "<"}};
    const poly_relation *relation = &parsed->relation;
    if (relation->kind == RELATION_NONNEGATIVE)
        return inequalities[relation->is_reversed][relation->is_strict];
    if (relation->kind == RELATION_NONE)
        return NULL;
    return relation->kind == RELATION_ZERO ? "=" : "!=";
}

/* Takes what it lists out of `room`. */
static json_t *formula_json(const source_polynomial *source, const variable_table *variables,
                            slong *room) {
    slong allowed = FLINT_MIN(*room, FORMULA_STEPS_MAX);
    recorder state = {.variables = variables, .steps = json_array(), .room = allowed};
    critd_error unused;
    bool listed =
        source->text != NULL &&
        poly_parse(&source->parsed, variables, (poly_listener){record_step, &state, NULL}, &unused);
    if (listed)
        *room -= allowed - state.room;
    if (listed && source->parsed.kind == CONDITION_MEMBER)
        record_decimal(&state, &(literal){.small = 0});
    json_t *object = json_pack(
        "{s:I, s:b, s:s?, s:O?}", "degree", (json_int_t)source->measure.size.degree, "random",
        source->text == NULL, "relation", listed ? relation_sign(&source->parsed) : NULL, "steps",
        listed ? state.steps : NULL);
    if (source->stated != NOT_STATED)
        json_object_set_new(object, "index", json_integer(source->stated));
    json_decref(state.steps);
    return object;
}

static json_t *names_json(const variable_table *table, slong count) {
    json_t *names = json_array();
    for (slong i = 0; i < count; i++)
        json_array_append_new(names, json_string(table->names[i]));
    return names;
}

json_t *parse_to_json(const problem_statement *statement) {
    static const char *const goals[] = {
        [GOAL_SOLUTIONS] = "solutions", [GOAL_CRITICAL_POINTS] = "objective",
        [GOAL_MINIMIZE] = "minimize",   [GOAL_MAXIMIZE] = "maximize",
        [GOAL_DISTANCE] = "distance",   [GOAL_LIKELIHOOD] = "likelihood"};
    static const char *const lists[] = {[ROLE_CONSTRAINT] = "constraints",
                                        [ROLE_NONZERO] = "nonzero",
                                        [ROLE_MAP] = "map",
                                        [ROLE_DATUM] = "data",
                                        [ROLE_DECLARATION] = "integers"};
    const variable_table *variables = &statement->variables, *parameters = &statement->parameters;
    json_t *parsed = json_pack("{s:o, s:o, s:I, s:s, s:n}", "variables",
                               names_json(variables, variables->count - parameters->count),
                               "parameters", names_json(parameters, parameters->count),
                               "characteristic", (json_int_t)statement->characteristic, "goal",
                               goals[statement->goal], "objective");
    for (int role = ROLE_CONSTRAINT; role <= ROLE_DECLARATION; role++)
        json_object_set_new(parsed, lists[role], json_array());
    slong room = PROBLEM_STEPS_MAX;
    for (slong i = 0; i < statement->source_count; i++) {
        const source_polynomial *source = statement->sources + i;
        if (source->parsed.kind == CONDITION_DEFINED)
            continue;
        json_t *object = formula_json(source, variables, &room);
        if (source->role == ROLE_OBJECTIVE)
            json_object_set_new(parsed, "objective", object);
        else
            json_array_append_new(json_object_get(parsed, lists[source->role]), object);
    }
    return parsed;
}
