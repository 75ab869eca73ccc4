/* Subvarieties that together hold a variety, found by factoring the elements of Gröbner bases. It
 * is a cheap part of a decomposition: a piece may be reducible or not reduced. */
#ifndef CRITD_SOLVER_SAMPLE_COVER_H
#define CRITD_SOLVER_SAMPLE_COVER_H

#include "solver/sample/variety.h"

typedef struct {
    poly_list basis;
    slong dimension; /* positive */
} cover_piece;

/* Zero-initialise all but the first four members. */
typedef struct {
    geometry *space;
    const poly_list *nonzero; /* irreducible; what lies within their zeros may be left out */
    /* Gets the finite parts, and may take their answer's points. */
    void (*on_finite)(void *context, variety *finite);
    void *context;

    cover_piece *pieces; /* none lies within another */
    size_t length, capacity;
} cover;

void cover_add(cover *pieces, variety *zeros);
/* Covers the part outside the common zeros of `excluded`. The pieces lie within `zeros`, and those
 * that are infinite have no component within the excluded set. */
void cover_add_outside(cover *pieces, variety *zeros, const poly_list *excluded);
void cover_clear(cover *pieces);

#endif
