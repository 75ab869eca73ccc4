/* One matrix of F4. A step that the budget does not cover leaves the basis as it is. */
#ifndef CRITD_SOLVER_GROEBNER_STEP_H
#define CRITD_SOLVER_GROEBNER_STEP_H

#include "solver/base/environment.h"
#include "solver/base/observations.h"
#include "solver/groebner/trace.h"

typedef struct {
    groebner_trace *trace;                 /* may be NULL */
    const solver_environment *environment; /* may be NULL */
    bool may_sample; /* as in f4_options, for rows that are sums of tails and generators */
} step_options;

/* Reduces the rows and makes elements of their echelon form. */
matrix_step step_reduce_rows(groebner_basis *basis, const row_list *rows, step_options options);

/* The same for independent rows that are paid for, whose symbolic matrix it takes over. */
void step_reduce_matrix(groebner_basis *basis, symbolic_matrix *symbolic, groebner_trace *trace);

/* Pays for the symbolic matrix and for reducing all its rows. */
bool step_is_affordable(const symbolic_matrix *symbolic, const groebner_basis *basis,
                        const solver_environment *environment);

/* The size of a symbolic matrix, if all rows give new elements. */
matrix_step step_size(const symbolic_matrix *symbolic);

/* Adds a block of zeros for each of the step's clusters, whose rows have these leads. */
void step_add_blocks(groebner_basis *basis, recorded_step *step, const monomial *leads);

/* Gives a reduced tail to every element whose block has a reducible monomial. The leads of those
 * that are not redundant must be minimal. */
void step_reduce_tails(groebner_basis *basis, step_options options);

#endif
