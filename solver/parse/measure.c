#include "solver/parse/measure.h"

#include <math.h>
#include <string.h>

#include "solver/parse/flat_term.h"
#include "solver/poly/monomials.h"

enum {
    SET_WORDS = (LIMIT_VARIABLES + FLINT_BITS - 1) / FLINT_BITS,
    /* Numbers are followed exactly up to these sizes, and only bounded past them. */
    EXACT_VALUE_BITS = 512,
    EXACT_DENOMINATOR_BITS = 16384,
    EXACT_LITERAL_DIGITS = 1200,
    FLAT_RUN_TERMS = 4096,
    GREATEST_EXPONENT = 100000000,
};
static const double BITS_PER_DIGIT = 3.321928094887362;

/* What is known of one value on the stack. */
typedef struct {
    slong degree, low_degree; /* of its greatest and least term */
    double terms;
    double magnitude; /* log2 of the sum of the absolute values of the coefficients */
    /* The coefficients have a common denominator of at most denominator * 2^unknown_bits. */
    fmpz_t denominator;
    double unknown_bits;
    bool is_exact; /* it is the constant `value` */
    fmpq_t value;
    ulong variables[SET_WORDS];
    slong added_variables; /* at most */
} bound;

typedef struct {
    bound *stack;
    slong length, capacity;
    const variable_table *variables;
    slong variable_count; /* with the added ones */
    expansion_cost *cost;
    long column, divisor_column;
} measurer;

double coefficient_log2(const fmpz_t value) {
    if (*value >= -1 && *value <= 1)
        return 0;
    return COEFF_IS_MPZ(*value) ? (double)fmpz_bits(value) : log2(fabs((double)*value));
}

static double denominator_bits(const bound *value) {
    return coefficient_log2(value->denominator) + value->unknown_bits;
}

static double coefficient_bits(const bound *value) {
    return fmax(value->magnitude, 0) + denominator_bits(value);
}

static double words_of(const bound *value) {
    return 1 + coefficient_bits(value) / FLINT_BITS;
}

static bound *push(measurer *state) {
    if (state->length == state->capacity) {
        state->capacity = 2 * state->capacity + 8;
        state->stack = flint_realloc(state->stack, state->capacity * sizeof *state->stack);
    }
    bound *top = state->stack + state->length++;
    *top = (bound){.terms = 1};
    fmpz_init_set_ui(top->denominator, 1);
    fmpq_init(top->value);
    return top;
}

static void pop(measurer *state) {
    bound *top = state->stack + --state->length;
    fmpz_clear(top->denominator);
    fmpq_clear(top->value);
}

/* Sets the bounds of a constant from its value. */
static void settle_exact(bound *constant) {
    const fmpz *numerator = fmpq_numref(constant->value), *below = fmpq_denref(constant->value);
    fmpz_set(constant->denominator, below);
    constant->magnitude = coefficient_log2(numerator) - coefficient_log2(below);
    constant->unknown_bits = 0;
    constant->terms = 1;
    constant->is_exact = fmpz_bits(numerator) + fmpz_bits(below) <= EXACT_VALUE_BITS;
}

static void forget_large_denominator(bound *value) {
    if (fmpz_bits(value->denominator) > EXACT_DENOMINATOR_BITS) {
        value->unknown_bits = denominator_bits(value);
        fmpz_one(value->denominator);
    }
}

/* No polynomial has more terms than there are monomials of its degrees in its variables. */
static void tighten(bound *value) {
    slong used = value->added_variables;
    for (int i = 0; i < SET_WORDS; i++)
        if (value->variables[i] != 0)
            used += __builtin_popcountl(value->variables[i]);
    double all = monomials_up_to((double)used, (double)value->degree);
    if (all < 0x1p53)
        all -= monomials_up_to((double)used, (double)value->low_degree - 1);
    value->terms = fmin(value->terms, all);
}

static void measure_number(bound *top, const literal *number) {
    if (number->digit_count + FLINT_ABS(number->scale) <= EXACT_LITERAL_DIGITS) {
        literal_value(top->value, number);
        settle_exact(top);
        return;
    }
    top->magnitude = BITS_PER_DIGIT * (double)(number->digit_count + number->scale);
    top->unknown_bits = BITS_PER_DIGIT * (double)FLINT_MAX(-number->scale, 0);
}

static poly_size size_of(const bound *value) {
    return (poly_size){value->degree, value->terms, coefficient_bits(value)};
}

/* The value becomes a multiple of a power of an added variable, or of 1 if it turns out constant.
 * That variable's definition has this power of it. */
static bool measure_added(measurer *state, bound *top, slong power, critd_error *error) {
    tighten(top);
    poly_size definition = {power * top->degree, monomials_up_to(top->terms - 1, (double)power),
                            (double)power * coefficient_bits(top)};
    state->cost->operations += pow(top->terms, (double)power) * words_of(top) * words_of(top);
    state->cost->added_variables++;
    state->variable_count = FLINT_MIN(state->variable_count + 1, LIMIT_VARIABLES);
    top->degree = top->terms > 1 ? 1 : FLINT_MAX(top->degree, 1);
    top->low_degree = 0;
    top->terms = 1;
    top->magnitude = fmax(top->magnitude, 0);
    top->is_exact = false;
    top->added_variables = 1;
    memset(top->variables, 0, sizeof top->variables);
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
    if (top->is_exact) {
        fmpq_inv(top->value, top->value);
        settle_exact(top);
        return true;
    }
    double numerator_bits = coefficient_bits(top);
    top->magnitude = denominator_bits(top);
    top->unknown_bits = numerator_bits;
    fmpz_one(top->denominator);
    return true;
}

static void join_variables(bound *left, const bound *right) {
    for (int i = 0; i < SET_WORDS; i++)
        left->variables[i] |= right->variables[i];
    left->added_variables += right->added_variables;
}

static void measure_sum(bound *left, const bound *right) {
    if (left->is_exact && right->is_exact) {
        fmpq_add(left->value, left->value, right->value);
        settle_exact(left);
        return;
    }
    left->is_exact = false;
    left->degree = FLINT_MAX(left->degree, right->degree);
    left->low_degree = FLINT_MIN(left->low_degree, right->low_degree);
    left->terms += right->terms;
    left->magnitude = fmax(left->magnitude, right->magnitude) +
                      log2(1 + exp2(-fabs(left->magnitude - right->magnitude)));
    if (!fmpz_is_one(right->denominator))
        fmpz_lcm(left->denominator, left->denominator, right->denominator);
    left->unknown_bits += right->unknown_bits;
    forget_large_denominator(left);
    join_variables(left, right);
    if (left->terms > LIMIT_TERMS)
        tighten(left);
}

static void measure_product(bound *left, const bound *right) {
    if (left->is_exact && right->is_exact) {
        fmpq_mul(left->value, left->value, right->value);
        settle_exact(left);
        return;
    }
    left->is_exact = false;
    left->degree += right->degree;
    left->low_degree += right->low_degree;
    left->terms *= right->terms;
    left->magnitude += right->magnitude;
    fmpz_mul(left->denominator, left->denominator, right->denominator);
    left->unknown_bits += right->unknown_bits;
    forget_large_denominator(left);
    join_variables(left, right);
    if (left->terms > 1)
        tighten(left);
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
    power = FLINT_ABS(power);
    double times = (double)power;
    if (power == 0 || (base->is_exact && times * coefficient_bits(base) <= EXACT_VALUE_BITS)) {
        base->degree = base->low_degree = 0;
        fmpq_pow_si(base->value, base->value, power);
        settle_exact(base);
        return true;
    }
    base->is_exact = false;
    base->degree *= power;
    base->low_degree *= power;
    base->magnitude *= times;
    if (times * coefficient_log2(base->denominator) <= EXACT_DENOMINATOR_BITS) {
        fmpz_pow_ui(base->denominator, base->denominator, power);
        base->unknown_bits *= times;
    } else {
        base->unknown_bits = times * denominator_bits(base);
        fmpz_one(base->denominator);
    }
    if (base->terms > 1) {
        base->terms = monomials_up_to(base->terms - 1, times);
        tighten(base);
    }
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
        tighten(left);
    if (right->terms > 1)
        tighten(right);
    double left_terms = left->terms, right_terms = right->terms;
    poly_size added = size_of(right);
    if (kind == STEP_ADD)
        measure_sum(left, right);
    else if (kind == STEP_MULTIPLY)
        measure_product(left, right);
    else if (!measure_power(state, left, right, error))
        return false;
    pop(state);

    poly_size size = size_of(left);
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
        measure_number(top, step->number);
        if (top->is_exact)
            return true;
        poly_size size = size_of(top);
        state->cost->operations += words_of(top) * words_of(top);
        return poly_size_admit(state->cost, &size, 0, error);
    }
    case STEP_VARIABLE:
        top->degree = top->low_degree = 1;
        top->variables[step->index / FLINT_BITS] = UWORD(1) << (step->index % FLINT_BITS);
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

static void include_term(bound *sum, const flat_term *term) {
    sum->degree = FLINT_MAX(sum->degree, term->degree);
    sum->low_degree = FLINT_MIN(sum->low_degree, term->degree);
    for (int i = 0; i < term->variable_count; i++)
        sum->variables[term->variables[i] / FLINT_BITS] |= UWORD(1)
                                                           << (term->variables[i] % FLINT_BITS);
    ulong below = term->denominator;
    if (below == 1)
        return;
    ulong missing = below / n_gcd(below, fmpz_fdiv_ui(sum->denominator, below));
    if (missing > 1) {
        fmpz_mul_ui(sum->denominator, sum->denominator, missing);
        forget_large_denominator(sum);
    }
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
    run->low_degree = term.degree;
    double sizes = 0, factors = 0, count = 0;
    do {
        include_term(run, &term);
        sizes += term.numerator / (double)term.denominator;
        factors += term.factors;
    } while (++count < FLAT_RUN_TERMS && flat_term_read(&term, reader, state->variables));
    run->terms = count;
    run->magnitude = log2(sizes);
    state->cost->steps += 3 * factors;
    state->cost->operations += factors;
    measure_sum(run - 1, run);
    pop(state);
    poly_size size = size_of(state->stack + state->length - 1);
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
        tighten(state.stack);
        *measure = (poly_measure){text->relation, size_of(state.stack), state.divisor_column};
        cost->operations += state.stack->terms * words_of(state.stack) * words_of(state.stack);
        measured = poly_size_admit(cost, &measure->size, state.variable_count, error);
    }
    while (state.length > 0)
        pop(&state);
    flint_free(state.stack);
    return measured;
}
