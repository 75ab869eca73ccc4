/* Where each monomial of one list times each of another lies among all their products. A multiple
 * of a run is a run, so the second list needs only one entry for each of its runs. */
#ifndef CRITD_SOLVER_IDEAL_PRODUCT_TABLE_H
#define CRITD_SOLVER_IDEAL_PRODUCT_TABLE_H

#include "solver/groebner/block.h"
#include "solver/groebner/monomial_list.h"

typedef struct {
    poly_block second; /* without rows */
    uint32_t *places;  /* by monomial of the first list, then by run of the second */
} product_table;

/* Fills the empty `products`, in decreasing order. */
void product_table_init(product_table *result, monomial_list *products, monomial_table *table,
                        const monomial_list *first, const monomial_list *second);
void product_table_clear(product_table *products);

/* Adds to `sums` the `terms` of monomial `i` of the first list times the whole second one. */
void product_table_add(uint64_t *sums, const product_table *products, size_t i,
                       const residue *terms);

#endif
