/* Picks rows that give new leading monomials of one degree. It reduces only their terms of that
 * degree, which costs a small part of reducing them whole. */
#ifndef CRITD_SOLVER_GROEBNER_ROW_SELECTION_H
#define CRITD_SOLVER_GROEBNER_ROW_SELECTION_H

#include "solver/groebner/symbolic_matrix.h"
#include "solver/linalg/echelon.h"

typedef struct {
    symbolic_options top_degree; /* its outputs are all the irreducible monomials of the degree */
    size_t wanted;
    row_list chosen; /* rows whose top parts are independent */
    echelon form;
} row_selection;

void row_selection_init(row_selection *selection, symbolic_options top_degree, size_t wanted);
void row_selection_clear(row_selection *selection);

/* Tries candidates in order until enough are chosen, and says whether they are. */
bool row_selection_offer(row_selection *selection, groebner_basis *basis,
                         const row_list *candidates);

#endif
