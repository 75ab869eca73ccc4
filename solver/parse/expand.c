/* A value on the stack is a lone term until something is added to it. A term keeps its powers of
 * variables on a second stack, so that a product of terms only has to join two neighbouring runs.
 * A sum collects its terms unsorted. A written-out polynomial thus costs one sort in all. */
#include "solver/parse/expand.h"

#include <string.h>

#include "solver/parse/parser.h"
#include "solver/poly/modulo.h"

typedef struct {
    slong variable;
    ulong exponent;
} variable_power;

typedef struct {
    bool is_term;
    fmpq_t coefficient; /* of the term */
    slong first_power;  /* of the term; its run ends where the next value's begins */
    fmpq_mpoly_t sum;
    bool sorted;
} operand;

typedef struct {
    const expansion_target *target;
    operand *stack;
    slong length, capacity; /* all `capacity` values are initialised */
    variable_power *powers;
    slong power_count, power_capacity;
    ulong *exponents;    /* scratch */
    long suspect_column; /* of the first divisor that the characteristic divides */
} expander;

static operand *push(expander *state) {
    if (state->length == state->capacity) {
        state->capacity = 2 * state->capacity + 4;
        state->stack = flint_realloc(state->stack, state->capacity * sizeof *state->stack);
        for (slong i = state->length; i < state->capacity; i++) {
            fmpq_init(state->stack[i].coefficient);
            fmpq_mpoly_init(state->stack[i].sum, state->target->ring);
        }
    }
    operand *top = state->stack + state->length++;
    top->is_term = true;
    top->first_power = state->power_count;
    fmpq_one(top->coefficient);
    return top;
}

static void push_power(expander *state, slong variable) {
    if (state->power_count == state->power_capacity) {
        state->power_capacity = 2 * state->power_capacity + 16;
        state->powers = flint_realloc(state->powers, state->power_capacity * sizeof *state->powers);
    }
    state->powers[state->power_count++] = (variable_power){variable, 1};
}

/* Moves a term, whose run must be the last, to the end of `sum`. */
static void move_term(fmpq_mpoly_t sum, expander *state, const operand *term) {
    memset(state->exponents, 0, state->target->variables->count * sizeof *state->exponents);
    for (slong i = term->first_power; i < state->power_count; i++)
        state->exponents[state->powers[i].variable] += state->powers[i].exponent;
    state->power_count = term->first_power;
    if (!fmpq_is_zero(term->coefficient))
        fmpq_mpoly_push_term_fmpq_ui(sum, term->coefficient, state->exponents, state->target->ring);
}

static void make_sum(expander *state, operand *value) {
    if (!value->is_term)
        return;
    fmpq_mpoly_zero(value->sum, state->target->ring);
    move_term(value->sum, state, value);
    value->is_term = value->sorted = false;
}

static fmpq_mpoly_struct *canonical(expander *state, operand *value) {
    make_sum(state, value);
    if (!value->sorted) {
        fmpq_mpoly_sort_terms(value->sum, state->target->ring);
        fmpq_mpoly_combine_like_terms(value->sum, state->target->ring);
        value->sorted = true;
    }
    return value->sum;
}

/* The top value must have degree 0. */
static fmpq *constant_of(expander *state, operand *top) {
    if (!top->is_term)
        fmpq_mpoly_get_fmpq(top->coefficient, canonical(state, top), state->target->ring);
    top->is_term = true;
    return top->coefficient;
}

static void watch_divisor(expander *state, const fmpq_t constant, long column) {
    ulong characteristic = state->target->characteristic;
    if (characteristic != 0 && state->suspect_column == 0 &&
        fmpz_fdiv_ui(fmpq_denref(constant), characteristic) == 0)
        state->suspect_column = column;
}

static bool invert(expander *state, operand *top, long column, critd_error *error) {
    fmpq *constant = constant_of(state, top);
    if (fmpq_is_zero(constant))
        return error_at(error, column, "division_by_zero", "This divides by zero.");
    fmpq_inv(constant, constant);
    watch_divisor(state, constant, column);
    return true;
}

static void add(expander *state, operand *left, operand *right) {
    const fmpq_mpoly_ctx_struct *ring = state->target->ring;
    if (!left->is_term && right->is_term) {
        move_term(left->sum, state, right);
    } else {
        make_sum(state, right);
        make_sum(state, left);
        for (slong i = 0; i < fmpq_mpoly_length(right->sum, ring); i++) {
            fmpq_mpoly_get_term_coeff_fmpq(right->coefficient, right->sum, i, ring);
            fmpq_mpoly_get_term_exp_ui(state->exponents, right->sum, i, ring);
            fmpq_mpoly_push_term_fmpq_ui(left->sum, right->coefficient, state->exponents, ring);
        }
    }
    left->sorted = false;
}

static void multiply(expander *state, operand *left, operand *right) {
    if (left->is_term && right->is_term) {
        if (!fmpq_is_one(right->coefficient))
            fmpq_mul(left->coefficient, left->coefficient, right->coefficient);
        return;
    }
    canonical(state, right);
    canonical(state, left);
    fmpq_mpoly_mul(left->sum, left->sum, right->sum, state->target->ring);
}

static bool exponentiate(expander *state, operand *base, long column, critd_error *error) {
    slong power = fmpz_get_si(fmpq_numref(constant_of(state, base + 1)));
    if (power < 0 && !invert(state, base, column, error))
        return false;
    power = FLINT_ABS(power);
    if (!base->is_term) {
        fmpq_mpoly_pow_ui(base->sum, canonical(state, base), power, state->target->ring);
        return true;
    }
    fmpq_pow_si(base->coefficient, base->coefficient, power);
    for (slong i = base->first_power; i < state->power_count; i++)
        state->powers[i].exponent *= power;
    if (power == 0)
        state->power_count = base->first_power;
    return true;
}

static bool expand_step(void *context, const poly_step *step, critd_error *error) {
    expander *state = context;
    bool pushes = step->kind == STEP_NUMBER || step->kind == STEP_VARIABLE;
    operand *top = pushes ? push(state) : state->stack + state->length - 1;
    switch (step->kind) {
    case STEP_NUMBER:
        literal_value(top->coefficient, step->number);
        watch_divisor(state, top->coefficient, step->column);
        return true;
    case STEP_VARIABLE:
        push_power(state, step->variable);
        return true;
    case STEP_NEGATE:
        if (top->is_term)
            fmpq_neg(top->coefficient, top->coefficient);
        else
            fmpq_mpoly_neg(top->sum, top->sum, state->target->ring);
        return true;
    case STEP_INVERT:
        return invert(state, top, step->column, error);
    case STEP_ADD:
        add(state, top - 1, top);
        break;
    case STEP_MULTIPLY:
        multiply(state, top - 1, top);
        break;
    case STEP_POWER:
        if (!exponentiate(state, top - 1, step->column, error))
            return false;
    }
    state->length--;
    return true;
}

static bool reduce_coefficients(fmpq_mpoly_t poly, const expander *state, critd_error *error) {
    ulong prime = state->target->characteristic;
    if (fmpz_fdiv_ui(fmpq_denref(poly->content), prime) == 0)
        return error_at(error, state->suspect_column, "division_by_zero",
                        "A denominator is a multiple of %lu, which is zero in GF(%lu).", prime,
                        prime);
    poly_reduce_modulo(poly, prime, state->target->ring);
    return true;
}

bool poly_expand_text(fmpq_mpoly_t poly, const char *text, const expansion_target *target,
                      critd_error *error) {
    expander state = {.target = target,
                      .exponents = flint_malloc(target->variables->count * sizeof(ulong))};
    poly_relation relation;
    poly_listener listener = {expand_step, &state};
    bool expanded = poly_parse(&relation, text, target->variables, listener, error);
    if (expanded) {
        fmpq_mpoly_swap(poly, canonical(&state, state.stack), target->ring);
        expanded = target->characteristic == 0 || reduce_coefficients(poly, &state, error);
    }
    for (slong i = 0; i < state.capacity; i++) {
        fmpq_clear(state.stack[i].coefficient);
        fmpq_mpoly_clear(state.stack[i].sum, target->ring);
    }
    flint_free(state.stack);
    flint_free(state.powers);
    flint_free(state.exponents);
    return expanded;
}
