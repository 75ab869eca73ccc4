/* A problem after exact presolve. It keeps the problem's variables, takes strict inequalities as
 * weak ones and ignores `nonzero`, so its infimum is at most that of the problem. */
#ifndef CRITD_SOLVER_PRESOLVE_PROGRAM_H
#define CRITD_SOLVER_PRESOLVE_PROGRAM_H

#include "solver/interval/sparse.h"
#include "solver/problem/problem.h"

enum { NO_VARIABLE = -1 };

typedef struct {
    sparse_poly poly; /* is zero, or not negative */
    bool is_equation;
    bool is_strict; /* in the problem */
    expr written;   /* or EXPR_NONE */
    int defines;    /* the quotient or root whose equation it is, or NO_VARIABLE */
} program_row;

typedef struct {
    const critd_problem *problem;
    int variable_count, row_count;
    exact_range *bounds;
    sparse_poly objective;
    program_row *rows;
    bool is_infeasible;
    /* The problem's own constraints and `nonzero`, against which a point is verified. */
    sparse_poly *stated, *nonzero;
    sparse_poly *added_parts;
} program;

/* Whether doubles can hold the coefficients, and the sizes suit the search. */
bool program_is_searchable(const critd_problem *problem);

void program_init(program *p, const critd_problem *problem);
void program_clear(program *p);

/* The definition of a variable, or NULL for one of the user's. */
const added_variable *program_definition(const program *p, int variable);

/* The argument of an added variable, and after it the divisor. */
const sparse_poly *program_added_parts(const program *p, int variable);

/* Marks the variables of the strict inequalities and of `nonzero`. */
void program_mark_open_conditions(bool *occurs, const program *p);

/* Sets `step` if any two values of the objective differ by a multiple of it. */
bool program_objective_step(fmpq_t step, const program *p);

#endif
