/* Builds a graph from the steps of a stack machine. Sums and products are flattened, constants are
 * folded, and equal subexpressions become one node. */
#ifndef CRITD_SOLVER_EXPR_BUILDER_H
#define CRITD_SOLVER_EXPR_BUILDER_H

#include "solver/expr/expr.h"

typedef struct expr_builder expr_builder;

/* The other functions take NULL for a builder that builds nothing. */
expr_builder *expr_builder_new(expr_graph *graph);
void expr_builder_free(expr_builder *builder);

void expr_push_number(expr_builder *builder, const fmpq_t value);
void expr_push_variable(expr_builder *builder, slong index);
/* These change the top value. */
void expr_negate(expr_builder *builder);
void expr_scale(expr_builder *builder, const fmpq_t factor);
void expr_raise(expr_builder *builder, slong exponent);
/* These join the top two. */
void expr_add(expr_builder *builder);
void expr_multiply(expr_builder *builder);
/* These remove the top one. The first gives its node, or EXPR_NONE without a builder. */
expr expr_pop(expr_builder *builder);
void expr_drop(expr_builder *builder);

#endif
