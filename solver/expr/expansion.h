/* From an expression as written to its polynomial. */
#ifndef CRITD_SOLVER_EXPR_EXPANSION_H
#define CRITD_SOLVER_EXPR_EXPANSION_H

#include "solver/expr/expr.h"

void expr_expand(fmpq_mpoly_t poly, const expr_graph *graph, expr index,
                 const fmpq_mpoly_ctx_t ring);

#endif
