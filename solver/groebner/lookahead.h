/* A step whose block is added before its rows are reduced. The row selection has found its leads
 * and its terms of top degree, and the next step needs no more for its own selection and symbolic
 * matrix. So that work, most of it serial, can run beside this step's arithmetic. */
#ifndef CRITD_SOLVER_GROEBNER_LOOKAHEAD_H
#define CRITD_SOLVER_GROEBNER_LOOKAHEAD_H

#include "solver/groebner/row_selection.h"
#include "solver/groebner/step.h"

typedef struct {
    recorded_step step;
    groebner_basis before; /* only a modulus, and blocks that later ones do not move */
    sorted_echelon rows;
} lookahead_step;

/* `symbolic` is for the row selection's chosen rows, and the row selection's outputs decrease.
 * Spoils the row selection. Takes over the symbolic matrix and returns true, unless the new
 * elements look sparse, or are too many to be held twice. */
bool lookahead_begin(lookahead_step *ahead, groebner_basis *basis, symbolic_matrix *symbolic,
                     row_selection *selection);

/* May run while the basis is used for symbolic matrices and row selections. */
void lookahead_compute(lookahead_step *ahead);

/* Gives the new elements their lower terms. `trace` may be NULL. */
void lookahead_finish(lookahead_step *ahead, groebner_basis *basis, groebner_trace *trace);

#endif
