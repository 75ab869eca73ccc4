/* Picks rows that give new leading monomials of one degree. It reduces only their terms of that
 * degree, which costs a small part of reducing them whole. */
#ifndef CRITD_SOLVER_GROEBNER_PROBE_H
#define CRITD_SOLVER_GROEBNER_PROBE_H

#include "solver/groebner/plan.h"
#include "solver/linalg/echelon.h"

typedef struct {
    plan_options top_degree; /* its outputs are all the irreducible monomials of the degree */
    size_t wanted;
    row_list chosen; /* rows whose top parts are independent */
    echelon form;
} degree_probe;

void probe_init(degree_probe *probe, plan_options top_degree, size_t wanted);
void probe_clear(degree_probe *probe);

/* Tries candidates in order until enough are chosen, and says whether they are. */
bool probe_offer(degree_probe *probe, groebner_basis *basis, const row_list *candidates);

#endif
