#include "solver/parse/measure.h"

#include <math.h>

#include "solver/poly/monomials.h"

enum { FLAT_RUN_TERMS = 4096, GREATEST_EXPONENT = 100000000 };

typedef struct {
    bound *stack;
    slong length, capacity;
    const variable_table *variables;
    slong variable_count; /* with the added ones */
    expansion_cost *cost;
    long column, divisor_column;
} measurer;

static bound *push(measurer *state) {
    if (state->length == state->capacity) {
        state->capacity = 2 * state->capacity + 8;
        state->stack = flint_realloc(state->stack, state->capacity * sizeof *state->stack);
    }
    bound *top = state->stack + state->length++;
    bound_init(top);
    return top;
}

static void pop(measurer *state) {
    bound_clear(state->stack + --state->length);
}

/* The added variable's definition has this power of the value. */
static bool measure_added(measurer *state, bound *top, slong power, critd_error *error) {
    bound_tighten(top);
    poly_size definition = {power * top->degree, monomials_up_to(top->terms - 1, (double)power),
                            (double)power * bound_size(top).coefficient_bits};
    state->cost->operations += pow(top->terms, (double)power) * bound_words(top) * bound_words(top);
    state->cost->added_variables++;
    state->variable_count = FLINT_MIN(state->variable_count + 1, LIMIT_VARIABLES);
    bound_lift(top);
    return poly_size_admit(state->cost, &definition, state->variable_count, error);
}

static bool measure_absolute(measurer *state, bound *top, critd_error *error) {
    fmpq_abs(top->value, top->value);
    return top->degree == 0 || measure_added(state, top, 2, error);
}

static bool measure_inverse(measurer *state, bound *top, critd_error *error) {
    if (top->degree > 0 && state->divisor_column == 0)
        state->divisor_column = state->column;
    if (top->degree > 0 && !measure_added(state, top, 1, error))
        return false;
    if (top->is_exact && fmpq_is_zero(top->value))
        return error_set(error, "division_by_zero", "This divides by zero.");
    bound_invert(top);
    return true;
}

static bool check_exponent(const bound *exponent, critd_error *error) {
    if (exponent->degree > 0)
        return error_set(error, "not_polynomial",
                         "An exponent must be a rational number: with a variable or a root in it, "
                         "the power is not algebraic.");
    if (exponent->is_exact && fmpz_cmp_si(fmpq_denref(exponent->value), LIMIT_DEGREE) > 0)
        return error_set(error, "too_large",
                         "The denominator of this exponent is over the limit of %d: write a "
                         "shorter fraction, such as 1/3.",
                         LIMIT_DEGREE);
    if (!exponent->is_exact || fabs(fmpz_get_d(fmpq_numref(exponent->value))) > GREATEST_EXPONENT)
        return error_set(error, "too_large", "This exponent is over the limit.");
    return true;
}

static bool measure_power(measurer *state, bound *base, const bound *exponent, critd_error *error) {
    if (!check_exponent(exponent, error))
        return false;
    slong power = fmpz_get_si(fmpq_numref(exponent->value));
    if ((!fmpz_is_one(fmpq_denref(exponent->value)) && !measure_added(state, base, 1, error)) ||
        (power < 0 && !measure_inverse(state, base, error)))
        return false;
    bound_raise(base, FLINT_ABS(power));
    return true;
}

static bool check_size(const poly_size *size, critd_error *error) {
    if (size->degree > LIMIT_DEGREE)
        return error_set(error, "too_large", "A degree of %ld is over the limit of %d.",
                         size->degree, LIMIT_DEGREE);
    if (size->terms > LIMIT_TERMS)
        return error_set(error, "too_large",
                         "Expanded, this polynomial could be over the limit of %d terms.",
                         LIMIT_TERMS);
    if (size->coefficient_bits > LIMIT_COEFFICIENT_DIGITS * BITS_PER_DIGIT)
        return error_set(error, "too_large", "A coefficient could be over the limit of %d digits.",
                         LIMIT_COEFFICIENT_DIGITS);
    return true;
}

bool poly_size_admit(expansion_cost *cost, const poly_size *size, slong variables,
                     critd_error *error) {
    if (!check_size(size, error))
        return false;
    cost->bytes += size->terms * (8 + size->coefficient_bits / 8 + (double)variables);
    if (cost->bytes > LIMIT_EXPANSION_MIB * 0x1p20)
        return error_set(error, "too_large",
                         "Expanding the problem could write more than the limit of %d MiB.",
                         LIMIT_EXPANSION_MIB);
    return true;
}

static bool measure_pair(measurer *state, step_kind kind, critd_error *error) {
    bound *right = state->stack + state->length - 1, *left = right - 1;
    if (kind != STEP_ADD && left->terms > 1)
        bound_tighten(left);
    if (right->terms > 1)
        bound_tighten(right);
    double left_terms = left->terms, right_terms = right->terms;
    poly_size added = bound_size(right);
    if (kind == STEP_ADD)
        bound_add(left, right);
    else if (kind == STEP_MULTIPLY)
        bound_multiply(left, right);
    else if (!measure_power(state, left, right, error))
        return false;
    pop(state);

    poly_size size = bound_size(left);
    if (!check_size(&size, error))
        return false;
    /* A sum writes only its new terms, and a lone term only its coefficient. */
    bool lone_term = kind != STEP_ADD && size.terms == 1;
    double pairs = kind == STEP_ADD ? right_terms
                                    : left_terms * (kind == STEP_POWER ? size.terms : right_terms);
    if (kind == STEP_ADD)
        size = added;
    double words = 1 + size.coefficient_bits / FLINT_BITS;
    state->cost->operations += pairs * words * words;
    return poly_size_admit(state->cost, &size, lone_term ? 0 : state->variable_count, error);
}

static bool apply(measurer *state, const poly_step *step, critd_error *error) {
    bool pushes = step->kind == STEP_NUMBER || step->kind == STEP_VARIABLE;
    bound *top = pushes ? push(state) : state->stack + state->length - 1;
    switch (step->kind) {
    case STEP_NUMBER: {
        bound_set_number(top, step->number);
        if (top->is_exact)
            return true;
        poly_size size = bound_size(top);
        state->cost->operations += bound_words(top) * bound_words(top);
        return poly_size_admit(state->cost, &size, 0, error);
    }
    case STEP_VARIABLE:
        bound_set_variable(top, step->index);
        return true;
    case STEP_NEGATE:
        fmpq_neg(top->value, top->value);
        return true;
    case STEP_INVERT:
        return measure_inverse(state, top, error);
    case STEP_ROOT:
        return measure_added(state, top, 1, error);
    case STEP_ABSOLUTE:
        return measure_absolute(state, top, error);
    default:
        return measure_pair(state, step->kind, error);
    }
}

static bool measure_step(void *context, const poly_step *step, critd_error *error) {
    measurer *state = context;
    state->column = step->column > 0 ? step->column : state->column;
    state->cost->steps++;
    if (apply(state, step, error))
        return true;
    error->column = state->column;
    return false;
}

/* Adds a run of terms to the top value in one step. A constant is left to be followed exactly. */
static bool measure_terms(void *context, lexer *reader, critd_error *error) {
    measurer *state = context;
    long column = reader->column;
    flat_term term;
    if (state->stack[state->length - 1].degree == 0 ||
        !flat_term_read(&term, reader, state->variables))
        return true;
    bound *run = push(state);
    run->low_degree = term.size.low_degree;
    double sizes = 0, factors = 0, count = 0;
    do {
        bound_include(run, &term);
        sizes += term.size.magnitude;
        count += (double)term.size.terms;
        factors += term.factors;
    } while (count < FLAT_RUN_TERMS && flat_term_read(&term, reader, state->variables));
    run->terms = count;
    run->magnitude = log2(sizes);
    state->cost->steps += 3 * factors;
    state->cost->operations += factors + count;
    bound_add(run - 1, run);
    pop(state);
    poly_size size = bound_size(state->stack + state->length - 1);
    if (check_size(&size, error) &&
        poly_size_admit(state->cost, &(poly_size){.terms = count}, state->variable_count, error))
        return true;
    error->column = column;
    return false;
}

bool poly_measure_text(poly_measure *measure, expansion_cost *cost, const condition *text,
                       const variable_table *variables, critd_error *error) {
    measurer state = {.variable_count =
                          FLINT_MIN(variables->count + cost->added_variables, LIMIT_VARIABLES),
                      .variables = variables,
                      .cost = cost};
    bool measured =
        poly_parse(text, variables, (poly_listener){measure_step, &state, measure_terms}, error);
    if (measured) {
        bound_tighten(state.stack);
        *measure = (poly_measure){text->relation, bound_size(state.stack), state.divisor_column};
        cost->operations +=
            state.stack->terms * bound_words(state.stack) * bound_words(state.stack);
        measured = poly_size_admit(cost, &measure->size, state.variable_count, error);
    }
    while (state.length > 0)
        pop(&state);
    flint_free(state.stack);
    return measured;
}
