/* Reduced row echelon forms that grow by batches of rows. */
#ifndef CRITD_SOLVER_LINALG_ECHELON_H
#define CRITD_SOLVER_LINALG_ECHELON_H

#include "solver/linalg/matrix.h"

/* The first `rank` rows have a leading 1 in their pivot column and 0 in the others' pivots. They
 * stay in the order in which they came. Zero-initialise, then call echelon_reset. */
typedef struct {
    size_t width;
    size_t pivot_limit; /* a row that is zero before this column counts as dependent */
    size_t rank;
    size_t rows_seen;
    residue *entries;
    uint32_t *pivots;  /* for each of the `rank` rows, its pivot column */
    uint32_t *origins; /* and its place among all the rows that were added */
    size_t entry_capacity, row_capacity;
    residue *factors; /* scratch */
    size_t factor_capacity;
} echelon;

void echelon_reset(echelon *form, size_t width, size_t pivot_limit);
void echelon_clear(echelon *form);

static inline residue *echelon_row(const echelon *form, size_t row) {
    return form->entries + row * form->width;
}

/* Room for `count` new rows, which the caller fills in whole and then absorbs. */
row_set echelon_new_rows(echelon *form, size_t count);

/* Keeps each new row that does not depend on earlier ones. */
void echelon_absorb(echelon *form, size_t count, const modulus *mod);

#endif
