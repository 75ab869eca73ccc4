/* Cutting reduced rows into blocks. Rows with like supports share a block; a row like no other gets
 * its own, which is then a sparse row. */
#ifndef CRITD_SOLVER_GROEBNER_CUT_H
#define CRITD_SOLVER_GROEBNER_CUT_H

#include "solver/groebner/basis.h"

/* The rows and columns of a matrix that make one block. */
typedef struct {
    uint32_t *rows, *columns; /* both increasing */
    size_t row_count, column_count;
} block_cut;

typedef struct {
    block_cut *items;
    size_t count;
} cut_list;

/* Groups the rows; each cut gets the columns in which one of its rows is not zero. */
void cuts_find(cut_list *cuts, row_set rows, size_t count, size_t width);
/* One cut of all their rows and columns.  */
void cuts_merge(cut_list *cuts, size_t width);
void cuts_clear(cut_list *cuts);

/* Copies the cut to the block. Returns false if one of its rows is not zero outside its columns. */
bool cut_fill(poly_block *block, const block_cut *cut, row_set rows, size_t width);

#endif
