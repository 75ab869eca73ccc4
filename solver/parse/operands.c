/* A value is a lone term until something is added to it. A term keeps its powers of variables on a
 * second stack, so that a product of terms only has to join two neighbouring runs. */
#include "solver/parse/operands.h"

#include <string.h>

#include "solver/base/memory.h"
#include "solver/parse/term_list.h"

typedef struct {
    slong variable;
    ulong exponent;
} variable_power;

typedef struct {
    bool is_term;
    fmpq_t coefficient; /* of the term */
    size_t first_power; /* of the term; its run ends where the next value's begins */
    fmpq_mpoly_t sum;   /* any other value is this plus the pending terms */
    term_list pending;
} operand;

struct operand_stack {
    const fmpq_mpoly_ctx_struct *ring;
    operand *values;
    size_t length, initialised, capacity;
    variable_power *powers;
    size_t power_count, power_capacity;
    ulong *exponents; /* scratch */
};

operand_stack *operands_new(const fmpq_mpoly_ctx_t ring) {
    operand_stack *stack = array_zeroed(1, sizeof *stack);
    stack->ring = ring;
    stack->exponents = array_new(fmpq_mpoly_ctx_nvars(ring), sizeof(ulong));
    return stack;
}

void operands_free(operand_stack *stack) {
    for (operand *value = stack->values; stack->initialised-- > 0; value++) {
        fmpq_clear(value->coefficient);
        fmpq_mpoly_clear(value->sum, stack->ring);
        term_list_clear(&value->pending, stack->ring);
    }
    flint_free(stack->values);
    flint_free(stack->powers);
    flint_free(stack->exponents);
    flint_free(stack);
}

static operand *top_of(const operand_stack *stack) {
    return stack->values + stack->length - 1;
}

fmpq *operands_push_number(operand_stack *stack) {
    if (stack->length == stack->initialised) {
        stack->values =
            array_reserve(stack->values, &stack->capacity, ++stack->initialised, sizeof(operand));
        operand *fresh = stack->values + stack->length;
        fmpq_init(fresh->coefficient);
        fmpq_mpoly_init(fresh->sum, stack->ring);
        term_list_init(&fresh->pending, stack->ring);
    }
    operand *top = stack->values + stack->length++;
    top->is_term = true;
    top->first_power = stack->power_count;
    fmpq_one(top->coefficient);
    return top->coefficient;
}

void operands_push_variable(operand_stack *stack, slong variable) {
    operands_push_number(stack);
    stack->powers = array_reserve(stack->powers, &stack->power_capacity, stack->power_count + 1,
                                  sizeof *stack->powers);
    stack->powers[stack->power_count++] = (variable_power){variable, 1};
}

/* The term's run must be the last. */
static void move_term(term_list *list, operand_stack *stack, operand *term) {
    memset(stack->exponents, 0, fmpq_mpoly_ctx_nvars(stack->ring) * sizeof *stack->exponents);
    for (size_t i = term->first_power; i < stack->power_count; i++)
        stack->exponents[stack->powers[i].variable] += stack->powers[i].exponent;
    stack->power_count = term->first_power;
    term_list_push(list, term->coefficient, stack->exponents, stack->ring);
}

static void make_sum(operand_stack *stack, operand *value) {
    if (!value->is_term)
        return;
    fmpq_mpoly_zero(value->sum, stack->ring);
    move_term(&value->pending, stack, value);
    value->is_term = false;
}

static fmpq_mpoly_struct *canonical(operand_stack *stack, operand *value) {
    make_sum(stack, value);
    term_list_flush(value->sum, &value->pending, stack->ring);
    return value->sum;
}

fmpq_mpoly_struct *operands_polynomial(operand_stack *stack) {
    return canonical(stack, top_of(stack));
}

fmpq *operands_constant(operand_stack *stack) {
    operand *top = top_of(stack);
    if (top->is_term && fmpq_is_zero(top->coefficient))
        stack->power_count = top->first_power;
    if (top->is_term)
        return stack->power_count == top->first_power ? top->coefficient : NULL;
    if (!fmpq_mpoly_is_fmpq(canonical(stack, top), stack->ring))
        return NULL;
    fmpq_mpoly_get_fmpq(top->coefficient, top->sum, stack->ring);
    top->is_term = true;
    return top->coefficient;
}

void operands_drop(operand_stack *stack) {
    operand *top = top_of(stack);
    term_list_flush(top->sum, &top->pending, stack->ring);
    stack->power_count = top->first_power;
    stack->length--;
}

void operands_negate(operand_stack *stack) {
    operand *top = top_of(stack);
    if (top->is_term) {
        fmpq_neg(top->coefficient, top->coefficient);
    } else {
        fmpq_mpoly_neg(top->sum, top->sum, stack->ring);
        term_list_negate(&top->pending);
    }
}

void operands_raise(operand_stack *stack, slong exponent) {
    operand *base = top_of(stack);
    if (!base->is_term) {
        fmpq_mpoly_pow_ui(base->sum, canonical(stack, base), exponent, stack->ring);
        return;
    }
    fmpq_pow_si(base->coefficient, base->coefficient, exponent);
    for (size_t i = base->first_power; i < stack->power_count; i++)
        stack->powers[i].exponent *= exponent;
    if (exponent == 0)
        stack->power_count = base->first_power;
}

slong operands_deflate(operand_stack *stack) {
    const operand *top = top_of(stack);
    ulong divisor = 0;
    for (size_t i = top->first_power; i < stack->power_count; i++)
        divisor = n_gcd(divisor, stack->powers[i].exponent);
    if (divisor == 0)
        return 1;
    for (size_t i = top->first_power; i < stack->power_count; i++)
        stack->powers[i].exponent /= divisor;
    return (slong)divisor;
}

void operands_add(operand_stack *stack) {
    operand *right = top_of(stack), *left = right - 1;
    if (!left->is_term && right->is_term) {
        move_term(&left->pending, stack, right);
    } else {
        const fmpq_mpoly_struct *terms = canonical(stack, right);
        make_sum(stack, left);
        for (slong i = 0; i < fmpq_mpoly_length(terms, stack->ring); i++) {
            fmpq_mpoly_get_term_coeff_fmpq(right->coefficient, terms, i, stack->ring);
            fmpq_mpoly_get_term_exp_ui(stack->exponents, terms, i, stack->ring);
            term_list_push(&left->pending, right->coefficient, stack->exponents, stack->ring);
        }
    }
    stack->length--;
}

void operands_multiply(operand_stack *stack) {
    operand *right = top_of(stack), *left = right - 1;
    if (!left->is_term || !right->is_term) {
        canonical(stack, right);
        fmpq_mpoly_mul(left->sum, canonical(stack, left), right->sum, stack->ring);
    } else if (!fmpq_is_one(right->coefficient)) {
        fmpq_mul(left->coefficient, left->coefficient, right->coefficient);
    }
    stack->length--;
}
