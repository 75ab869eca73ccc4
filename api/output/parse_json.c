#include "api/output/parse_json.h"

/* A step costs 1, and a long number 1 more for each DIGITS_PER_STEP digits. */
enum { FORMULA_STEPS_MAX = 2500, PROBLEM_STEPS_MAX = 10000, DIGITS_PER_STEP = 32 };

typedef struct {
    const variable_table *variables;
    poly_relation relation;
    json_t *steps;
    slong room;
    int relation_negations; /* 2 tells <= from >= */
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
    static const char *const operators[] = {[STEP_NEGATE] = "negate",
                                            [STEP_INVERT] = "invert",
                                            [STEP_ADD] = "add",
                                            [STEP_MULTIPLY] = "multiply",
                                            [STEP_POWER] = "power"};
    recorder *state = context;
    /* The steps that subtract one side from the other are left out, so that both remain. */
    if (state->relation.kind != RELATION_NONE && step->column == state->relation.column) {
        state->relation_negations += step->kind == STEP_NEGATE;
        return true;
    }
    state->room -=
        1 + (step->kind == STEP_NUMBER ? step->number->digit_count / DIGITS_PER_STEP : 0);
    if (state->room < 0)
        return error_set(error, "too_large", "The source_polynomial has too many steps to list.");
    if (step->kind == STEP_NUMBER)
        record_number(state, step->number);
    else if (step->kind == STEP_VARIABLE)
        json_array_append_new(state->steps, json_pack("{s:s, s:s}", "op", "variable", "name",
                                                      state->variables->names[step->variable]));
    else
        record_operator(state, operators[step->kind]);
    return true;
}

static const char *relation_sign(const recorder *state) {
    switch (state->relation.kind) {
    case RELATION_ZERO:
        return "=";
    case RELATION_NONNEGATIVE:
        return state->relation_negations == 2 ? "<=" : ">=";
    case RELATION_NONZERO:
        return "!=";
    default:
        return NULL;
    }
}

/* Takes what it lists out of `room`. */
static json_t *formula_json(const source_polynomial *source, const variable_table *variables,
                            slong *room) {
    slong allowed = FLINT_MIN(*room, FORMULA_STEPS_MAX);
    recorder state = {.variables = variables, .steps = json_array(), .room = allowed};
    critd_error unused;
    bool listed = source->text != NULL && poly_parse(&state.relation, source->text, variables,
                                                     (poly_listener){record_step, &state}, &unused);
    if (listed)
        *room -= allowed - state.room;
    json_t *object =
        json_pack("{s:I, s:b, s:s?, s:O?}", "degree", (json_int_t)source->measure.size.degree,
                  "random", source->text == NULL, "relation", listed ? relation_sign(&state) : NULL,
                  "steps", listed ? state.steps : NULL);
    json_decref(state.steps);
    return object;
}

json_t *parse_to_json(const problem_statement *statement) {
    json_t *names = json_array(), *constraints = json_array(), *nonzero = json_array();
    json_t *objective = NULL;
    for (slong i = 0; i < statement->variables.count; i++)
        json_array_append_new(names, json_string(statement->variables.names[i]));
    slong room = PROBLEM_STEPS_MAX;
    for (slong i = 0; i < statement->source_count; i++) {
        const source_polynomial *source = statement->sources + i;
        json_t *object = formula_json(source, &statement->variables, &room);
        if (source->role == ROLE_OBJECTIVE)
            objective = object;
        else
            json_array_append_new(source->role == ROLE_CONSTRAINT ? constraints : nonzero, object);
    }
    return json_pack("{s:o, s:I, s:o?, s:o, s:o}", "variables", names, "characteristic",
                     (json_int_t)statement->characteristic, "objective", objective, "constraints",
                     constraints, "nonzero", nonzero);
}
