/* Each step is taken on two stacks of equal values: one expanded, and one as written. */
#include "solver/parse/expand.h"

#include "solver/parse/lifting.h"
#include "solver/parse/operands.h"
#include "solver/parse/parser.h"
#include "solver/poly/modulo.h"

typedef struct {
    critd_problem *problem;
    operand_stack *operands;
    expr_builder *written;
    long column;         /* of the step */
    long suspect_column; /* of the first divisor that the characteristic divides */
    critd_error *error;
} expander;

static void watch_divisor(expander *state, const fmpq_t constant) {
    ulong characteristic = state->problem->characteristic;
    if (characteristic != 0 && state->suspect_column == 0 &&
        fmpz_fdiv_ui(fmpq_denref(constant), characteristic) == 0)
        state->suspect_column = state->column;
}

static bool reduce_coefficients(fmpq_mpoly_t poly, const expander *state) {
    ulong prime = state->problem->characteristic;
    if (prime == 0)
        return true;
    if (fmpz_fdiv_ui(fmpq_denref(poly->content), prime) == 0)
        return error_at(state->error, state->suspect_column, "division_by_zero",
                        "A denominator is a multiple of %lu, which is zero in GF(%lu).", prime,
                        prime);
    poly_reduce_modulo(poly, prime, state->problem->ring);
    return true;
}

/* After the expanded top value was changed to this constant. */
static bool rewrite_constant(expander *state, const fmpq_t constant) {
    expr_drop(state->written);
    expr_push_number(state->written, constant);
    return true;
}

static void raise_top(expander *state, slong exponent) {
    operands_raise(state->operands, exponent);
    expr_raise(state->written, exponent);
}

static void scale_top(expander *state, const fmpq_t factor) {
    fmpq_set(operands_push_number(state->operands), factor);
    operands_multiply(state->operands);
    expr_scale(state->written, factor);
}

/* Divides the top value by a coefficient of greatest size, with the sign of the leading one. So the
 * multiples of an expression share one added variable, which is well scaled. */
static void take_out_factor(fmpq_t factor, expander *state) {
    fmpq_mpoly_struct *poly = operands_polynomial(state->operands);
    _fmpz_vec_height(fmpq_numref(factor), poly->zpoly->coeffs, poly->zpoly->length);
    fmpq_mul(factor, factor, poly->content);
    fmpq_inv(factor, factor);
    scale_top(state, factor);
    fmpq_inv(factor, factor);
}

/* Replaces the top value by the variable for this function of it. */
static bool lift(expander *state, added_kind kind, ulong index, bool is_as_written) {
    fmpq_mpoly_struct *operand = operands_polynomial(state->operands);
    if (!reduce_coefficients(operand, state))
        return false;
    if (fmpq_mpoly_is_zero(operand, state->problem->ring))
        return error_at(state->error, state->column, "division_by_zero", "This divides by zero.");
    expr written = expr_pop(state->written);
    slong variable =
        lifting_variable(state->problem, kind, index, operand, is_as_written ? written : EXPR_NONE);
    if (variable < 0)
        return error_at(state->error, state->column, "too_large",
                        "With one for each different divisor, root and absolute value, the "
                        "problem is over the limit of %d variables.",
                        LIMIT_VARIABLES);
    operands_drop(state->operands);
    operands_push_variable(state->operands, variable);
    expr_push_variable(state->written, variable);
    return true;
}

/* 1/(c g^k) is (1/g)^k / c. */
static bool lift_reciprocal(expander *state) {
    if (state->problem->characteristic != 0)
        return lift(state, ADDED_QUOTIENT, 0, true);
    fmpq_t factor;
    fmpq_init(factor);
    fmpq_one(factor);
    slong exponent = operands_deflate(state->operands);
    take_out_factor(factor, state);
    bool lifted = lift(state, ADDED_QUOTIENT, 0, exponent == 1);
    if (lifted) {
        raise_top(state, exponent);
        fmpq_inv(factor, factor);
        scale_top(state, factor);
    }
    fmpq_clear(factor);
    return lifted;
}

static bool invert(expander *state) {
    fmpq *constant = operands_constant(state->operands);
    if (constant == NULL)
        return lift_reciprocal(state);
    if (fmpq_is_zero(constant))
        return error_at(state->error, state->column, "division_by_zero", "This divides by zero.");
    fmpq_inv(constant, constant);
    watch_divisor(state, constant);
    return rewrite_constant(state, constant);
}

static bool check_ordered(const expander *state, const char *what) {
    return state->problem->characteristic == 0 ||
           error_at(state->error, state->column, "unsupported",
                    "GF(%lu) has no order: %s needs the field Q.", state->problem->characteristic,
                    what);
}

static bool take_absolute_value(expander *state) {
    if (!check_ordered(state, "an absolute value"))
        return false;
    fmpq *constant = operands_constant(state->operands);
    if (constant != NULL) {
        fmpq_abs(constant, constant);
        return rewrite_constant(state, constant);
    }
    fmpq_t factor;
    fmpq_init(factor);
    fmpq_one(factor);
    take_out_factor(factor, state);
    bool lifted = lift(state, ADDED_ABSOLUTE, 0, true);
    fmpq_abs(factor, factor);
    if (lifted)
        scale_top(state, factor);
    fmpq_clear(factor);
    return lifted;
}

/* Leaves the constant alone unless its root is rational. */
static bool take_rational_root(fmpq_t constant, slong index) {
    fmpq_t root, power;
    fmpq_init(root);
    fmpq_init(power);
    fmpz_root(fmpq_numref(root), fmpq_numref(constant), index);
    fmpz_root(fmpq_denref(root), fmpq_denref(constant), index);
    fmpq_canonicalise(root);
    fmpq_pow_si(power, root, index);
    bool is_rational = fmpq_equal(power, constant);
    if (is_rational)
        fmpq_swap(constant, root);
    fmpq_clear(power);
    fmpq_clear(root);
    return is_rational;
}

static bool take_root(expander *state, slong index) {
    if (!check_ordered(state, "a root"))
        return false;
    fmpq *constant = operands_constant(state->operands);
    if (constant != NULL && fmpq_sgn(constant) < 0 && index % 2 == 0)
        return error_at(state->error, state->column, "invalid_value",
                        "This is an even root of a negative number, so it is not real.");
    if (constant != NULL && take_rational_root(constant, index))
        return rewrite_constant(state, constant);
    return lift(state, ADDED_ROOT, index, true);
}

static bool exponentiate(expander *state) {
    const fmpq *exponent = operands_constant(state->operands);
    slong power = fmpz_get_si(fmpq_numref(exponent)), index = fmpz_get_si(fmpq_denref(exponent));
    operands_drop(state->operands);
    expr_drop(state->written);
    if ((index > 1 && !take_root(state, index)) || (power < 0 && !invert(state)))
        return false;
    raise_top(state, FLINT_ABS(power));
    return true;
}

static void push_number(expander *state, const literal *number) {
    fmpq *value = operands_push_number(state->operands);
    literal_value(value, number);
    watch_divisor(state, value);
    expr_push_number(state->written, value);
}

static bool expand_step(void *context, const poly_step *step, critd_error *error) {
    expander *state = context;
    state->column = step->column;
    state->error = error;
    switch (step->kind) {
    case STEP_NUMBER:
        push_number(state, step->number);
        return true;
    case STEP_VARIABLE:
        operands_push_variable(state->operands, step->index);
        expr_push_variable(state->written, step->index);
        return true;
    case STEP_NEGATE:
        operands_negate(state->operands);
        expr_negate(state->written);
        return true;
    case STEP_ADD:
        operands_add(state->operands);
        expr_add(state->written);
        return true;
    case STEP_MULTIPLY:
        operands_multiply(state->operands);
        expr_multiply(state->written);
        return true;
    case STEP_INVERT:
        return invert(state);
    case STEP_ROOT:
        return take_root(state, step->index);
    case STEP_ABSOLUTE:
        return take_absolute_value(state);
    default:
        return exponentiate(state);
    }
}

bool poly_expand_text(fmpq_mpoly_t poly, expr *written, const condition *text,
                      const expansion_target *target, critd_error *error) {
    expander state = {.problem = target->problem,
                      .operands = operands_new(target->problem->ring),
                      .written = target->written};
    bool expanded =
        poly_parse(text, target->variables, (poly_listener){expand_step, &state, NULL}, error);
    if (expanded) {
        fmpq_mpoly_swap(poly, operands_polynomial(state.operands), target->problem->ring);
        *written = expr_pop(state.written);
        expanded = reduce_coefficients(poly, &state);
    }
    operands_free(state.operands);
    return expanded;
}
