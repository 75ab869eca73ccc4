/* Rows of an F4 matrix, as sums of multiples of polynomials in blocks. */
#ifndef CRITD_SOLVER_GROEBNER_ROW_LIST_H
#define CRITD_SOLVER_GROEBNER_ROW_LIST_H

#include "solver/groebner/monomial.h"

typedef struct {
    uint32_t block, row;
} block_place;

/* One summand of a row: coefficient * multiplier * (a block's row, or 1 if the block is NO_INDEX).
 * A block's row has coefficient 1 or -1. */
typedef struct {
    uint32_t lane;
    block_place place;
    monomial multiplier;
    int32_t coefficient;
    bool tail_only; /* leave out the lead of an element */
} row_part;

/* Rows to reduce, as parts in order of lanes. Zero-initialise it. */
typedef struct {
    row_part *parts;
    size_t count, capacity;
    size_t lanes;
} row_list;

/* `part` begins a new row, or adds to the last one. Its lane is set here. */
void row_list_begin(row_list *rows, row_part part);
void row_list_extend(row_list *rows, row_part part);
/* Appends copies of those rows of `from` whose lanes are listed, in increasing order. */
void row_list_select(row_list *rows, const row_list *from, const uint32_t *lanes, size_t count);
void row_list_append_all(row_list *rows, const row_list *from);
void row_list_clear(row_list *rows);

#endif
