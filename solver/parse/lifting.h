/* Reciprocals, roots and absolute values as added variables. */
#ifndef CRITD_SOLVER_PARSE_LIFTING_H
#define CRITD_SOLVER_PARSE_LIFTING_H

#include "solver/parse/variables.h"
#include "solver/problem/problem.h"

/* Starts a problem whose ring has room for this many added variables. The table ends with the
 * parameters. */
void lifting_begin(critd_problem *problem, const variable_table *table, slong parameter_count,
                   slong room, ulong characteristic);

/* The variable for this function of `operand`: an earlier one if they are equal, or -1 if the ring
 * has no room. A quotient is the reciprocal of its operand. */
slong lifting_variable(critd_problem *problem, added_kind kind, ulong index,
                       const fmpq_mpoly_t operand, expr written);

/* Appends the constraints that define the added variables. They cannot be met where a divisor is
 * zero or an even root's argument is negative. */
void lifting_define(critd_problem *problem);

#endif
