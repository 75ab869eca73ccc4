/* Exact generators as blocks of a basis, placed once and then filled in for each prime. */
#ifndef CRITD_SOLVER_IDEAL_LAYOUT_H
#define CRITD_SOLVER_IDEAL_LAYOUT_H

#include "solver/groebner/basis.h"
#include "solver/poly/poly_list.h"

typedef struct {
    block_place *places; /* for each generator */
    uint32_t *columns;   /* for each term of each, in order */
} generator_layout;

/* Adds blocks for the primitive parts of the generators, none of which is zero, and fills them. */
void layout_place(generator_layout *layout, groebner_basis *basis, const poly_list *generators,
                  const fmpq_mpoly_ctx_t ring);

/* Fills the same blocks of a basis made by basis_init_like. */
void layout_fill(groebner_basis *basis, const generator_layout *layout,
                 const poly_list *generators);

void layout_clear(generator_layout *layout);

#endif
