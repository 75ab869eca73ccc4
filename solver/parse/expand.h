/* From the text of an expression to a polynomial. */
#ifndef CRITD_SOLVER_PARSE_EXPAND_H
#define CRITD_SOLVER_PARSE_EXPAND_H

#include "solver/expr/builder.h"
#include "solver/parse/condition.h"
#include "solver/parse/variables.h"
#include "solver/problem/problem.h"

typedef struct {
    const variable_table *variables;
    critd_problem *problem; /* from lifting_begin; gives the ring, and takes the added variables */
    expr_builder *written;  /* or NULL */
} expansion_target;

/* The text must have passed poly_measure_text. It can still fail on a divisor that turns out to
 * be zero in the field, or on a root that has no value there. Of a comparison, gives the f that
 * its relation speaks of. Over GF(p), coefficients are reduced to 0..p-1. */
bool poly_expand_text(fmpq_mpoly_t poly, expr *written, const condition *text,
                      const expansion_target *target, critd_error *error);

#endif
