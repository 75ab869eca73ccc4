/* One matrix of F4. Each `trace` may be NULL. */
#ifndef CRITD_SOLVER_GROEBNER_STEP_H
#define CRITD_SOLVER_GROEBNER_STEP_H

#include "solver/base/observations.h"
#include "solver/groebner/trace.h"

/* Reduces the rows and makes elements of their echelon form. */
matrix_step step_reduce_rows(groebner_basis *basis, const row_list *rows, groebner_trace *trace);

/* The same for independent rows, whose symbolic matrix it takes over. */
void step_reduce_matrix(groebner_basis *basis, symbolic_matrix *symbolic, groebner_trace *trace);

/* The size of a symbolic matrix, if all rows give new elements. */
matrix_step step_size(const symbolic_matrix *symbolic);

/* Adds a block of zeros for each of the step's clusters, whose rows have these leads. */
void step_add_blocks(groebner_basis *basis, recorded_step *step, const monomial *leads);

/* Gives a reduced tail to every element whose block has a reducible monomial. The leads of those
 * that are not redundant must be minimal. */
void step_reduce_tails(groebner_basis *basis, groebner_trace *trace);

#endif
