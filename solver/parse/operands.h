/* A stack of polynomials, on which a written-out sum costs one sort in all. */
#ifndef CRITD_SOLVER_PARSE_OPERANDS_H
#define CRITD_SOLVER_PARSE_OPERANDS_H

#include <stdbool.h>

#include "solver/base/flint_compat.h"

typedef struct operand_stack operand_stack;

operand_stack *operands_new(const fmpq_mpoly_ctx_t ring);
void operands_free(operand_stack *stack);

/* Returns the new value, which is 1, for the caller to set. */
fmpq *operands_push_number(operand_stack *stack);
void operands_push_variable(operand_stack *stack, slong variable);
void operands_drop(operand_stack *stack);

/* These change the top value. */
void operands_negate(operand_stack *stack);
void operands_raise(operand_stack *stack, slong exponent);
/* If it is a lone term, divides its exponents by their greatest common divisor and returns that;
 * else 1. Its coefficient stays. */
slong operands_deflate(operand_stack *stack);
/* These join the top two. */
void operands_add(operand_stack *stack);
void operands_multiply(operand_stack *stack);

/* The top value, which the caller may change. The first gives NULL unless it is constant. */
fmpq *operands_constant(operand_stack *stack);
fmpq_mpoly_struct *operands_polynomial(operand_stack *stack);

#endif
