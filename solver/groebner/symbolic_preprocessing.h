/* Symbolic preprocessing [Faugere99 in docs/references.md]: all monomials that a reduction can
 * meet, and a reducer for each that has one. It goes by groups, so the support of a block is
 * multiplied once for each multiplier, however many of its rows use it. */
#ifndef CRITD_SOLVER_GROEBNER_SYMBOLIC_PREPROCESSING_H
#define CRITD_SOLVER_GROEBNER_SYMBOLIC_PREPROCESSING_H

#include "solver/groebner/symbolic_matrix.h"

typedef struct {
    mapped_span span; /* its map holds monomials */
    uint32_t wanted;  /* the start that the span is about to get */
    monomial multiplier;
    uint32_t next; /* another group with this multiplier, or NO_INDEX */
} reducer_group;

typedef struct {
    uint32_t group; /* NO_INDEX for an output */
    uint32_t row;
} column_reducer;

typedef struct {
    monomial_list columns;    /* the given outputs, then the others as they were found */
    column_reducer *reducers; /* beside the columns */
    size_t reducer_count;     /* of the columns that have one */
    reducer_group *groups;
    size_t group_count;
} preprocessing;

/* Writes a load for each part of the rows, with monomials in place of columns. The caller frees the
 * groups' maps. */
void symbolic_preprocessing(preprocessing *found, row_load *loads, groebner_basis *basis,
                            const row_list *rows, symbolic_options options);
void preprocessing_clear(preprocessing *found);

#endif
