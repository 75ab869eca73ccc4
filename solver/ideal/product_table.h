/* Where each monomial of one list times each of another lies among all their products.
 *
 * Monomials that differ only in the power of the last variable form a line. A multiple of a line
 * lies in a line, so the table needs only one entry for each pair of lines. */
#ifndef CRITD_SOLVER_IDEAL_PRODUCT_TABLE_H
#define CRITD_SOLVER_IDEAL_PRODUCT_TABLE_H

#include "solver/groebner/monomial_list.h"
#include "solver/linalg/modulus.h"

/* A list of monomials laid out line after line, with any gaps in a line filled. */
typedef struct {
    monomial_list heads;        /* of the lines, without the last variable */
    uint32_t *least, *greatest; /* power in each line */
    uint32_t *starts;           /* of the lines, then the width */
    uint32_t *lines, *places;   /* by monomial of the list */
    size_t width;
} line_layout;

typedef struct {
    line_layout first, second;
    bool by_places;   /* the second's lines are short, so the table has each of its places */
    size_t stride;    /* of the table */
    uint32_t *table;  /* by line of the first, then of the second: where their product starts */
    size_t width;     /* places for the products */
    uint32_t *places; /* of the products, in decreasing order */
} product_table;

/* Fills the empty `products`, in decreasing order. */
void product_table_init(product_table *result, monomial_list *products, monomial_table *table,
                        const monomial_list *first, const monomial_list *second);
void product_table_clear(product_table *products);

/* Adds to `sums` the `terms` of monomial `i` of the first list times the whole second one. Both
 * arrays go by places. */
void product_table_add(uint64_t *sums, const product_table *products, size_t i,
                       const residue *terms);

#endif
