/* Subsets of 0..n-1 as increasing arrays, in colexicographic order. */
#ifndef CRITD_SOLVER_BASE_SUBSETS_H
#define CRITD_SOLVER_BASE_SUBSETS_H

#include <stddef.h>

/* C(n, k); exact while it fits a double's mantissa. */
double subset_count(size_t n, size_t k);

void subset_first(size_t *subset, size_t k);
void subset_next(size_t *subset, size_t k);

/* For each member, the rank of the subset without it among subsets of size k - 1. */
void subset_ranks_without(size_t *ranks, const size_t *subset, size_t k);

#endif
