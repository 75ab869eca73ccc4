/* An echelon form with its rows by increasing pivot, and their leading ones taken out. */
#ifndef CRITD_SOLVER_GROEBNER_SORTED_ECHELON_H
#define CRITD_SOLVER_GROEBNER_SORTED_ECHELON_H

#include "solver/groebner/symbolic_matrix.h"
#include "solver/linalg/echelon.h"

typedef struct {
    echelon form;
    uint32_t *order;
    uint32_t *pivots;
    row_set tails;
} sorted_echelon;

/* Leaves `form` empty. */
void sorted_echelon_take(sorted_echelon *result, echelon *form);

/* Of the normal forms of the symbolic matrix's rows. It reads only the basis's modulus and blocks.
 */
void sorted_echelon_of_matrix(sorted_echelon *result, const symbolic_matrix *symbolic,
                              const groebner_basis *basis);
void sorted_echelon_clear(sorted_echelon *result);

#endif
