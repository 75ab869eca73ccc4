/* The criteria of Gebauer and Möller [GM88 in docs/references.md], which prune critical pairs. */
#ifndef CRITD_SOLVER_GROEBNER_PAIRS_H
#define CRITD_SOLVER_GROEBNER_PAIRS_H

#include "solver/groebner/symbolic_matrix.h"

typedef struct {
    uint32_t older, newer;
    monomial lcm;
} critical_pair;

/* Zero-initialise it, with `paired` the number of elements that are a Gröbner basis already. */
typedef struct {
    critical_pair *items;
    size_t count, capacity;
    size_t paired; /* elements whose pairs have been made */
} pair_set;

/* Makes the pairs of the basis' new elements, and marks the elements that those make redundant. */
void pairs_update(pair_set *pairs, groebner_basis *basis);

/* What that will take, in the units of work_budget. */
double pairs_update_work(const pair_set *pairs, const groebner_basis *basis);

/* NO_INDEX if there is no pair. */
uint32_t pairs_least_degree(const pair_set *pairs, const groebner_basis *basis);

/* Removes the pairs up to `degree`. Their S-polynomials go to `rows` unless that is NULL. */
void pairs_take(row_list *rows, pair_set *pairs, groebner_basis *basis, uint32_t degree);

void pairs_clear(pair_set *pairs);

#endif
